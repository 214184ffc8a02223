"""The performance scenarios with those of earlier months (PRIIPs, article 8(3)): one per class."""

from reportgen.documents.kind import FundParts, Kind


def _parts() -> FundParts:
    from reportgen.documents.scenarios.rules import RULES
    from reportgen.documents.scenarios.writer import contents

    return FundParts(RULES, contents)


SCENARIOS = Kind("scenarios", about="class", parts=_parts)
