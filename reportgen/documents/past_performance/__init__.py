"""The past-performance chart that accompanies a key information document (PRIIPs, Annex VIII): one per class."""

from reportgen.documents.kind import FundParts, Kind


def _parts() -> FundParts:
    from reportgen.documents.past_performance.rules import RULES
    from reportgen.documents.past_performance.writer import contents

    return FundParts(RULES, contents)


PAST_PERFORMANCE = Kind("past-performance", about="class", parts=_parts)
