"""The performance section of an annual report: one per fund."""

from reportgen.documents.kind import FundParts, Kind


def _parts() -> FundParts:
    from reportgen.documents.annual.rules import RULES
    from reportgen.documents.annual.writer import contents

    return FundParts(RULES, contents)


ANNUAL = Kind("annual", about="fund", parts=_parts)
