"""The monthly factsheet: one per share class."""

from reportgen.documents.kind import FundParts, Kind


def _parts() -> FundParts:
    from reportgen.documents.factsheet.rules import RULES
    from reportgen.documents.factsheet.writer import contents

    return FundParts(RULES, contents)


FACTSHEET = Kind("factsheet", about="class", parts=_parts, monthly=True)
