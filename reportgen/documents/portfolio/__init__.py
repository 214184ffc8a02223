"""The report on a portfolio with cash flows."""

from reportgen.documents.kind import Kind, PortfolioParts


def _parts() -> PortfolioParts:
    from reportgen.documents.portfolio.rules import SPOILED_BY, period_measured
    from reportgen.documents.portfolio.writer import contents

    return PortfolioParts((period_measured,), SPOILED_BY, contents)


PORTFOLIO = Kind("portfolio", about="portfolio", parts=_parts, monthly=True)
