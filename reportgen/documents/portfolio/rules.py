"""What would spoil a portfolio's report, though its figures can be given."""

from collections.abc import Iterator

from reportgen.figures.portfolio.values import Reason
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.findings import Finding, error

SPOILED_BY = frozenset({"benchmark-missing", "return-withheld", "cost-basis"})


def period_measured(figures: PortfolioFigures) -> Iterator[Finding]:
    period = figures.periods[figures.report_period]
    if isinstance(period, Reason) and not isinstance(figures.value, Reason):
        message = f"The report's period cannot be measured: {period.text}. Add it, or set another `report_period`."
        yield error("valuation-missing", message, figures.portfolio.settings.at("report_period"))
