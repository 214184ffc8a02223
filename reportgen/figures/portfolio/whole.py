"""All the figures of one portfolio."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.figures.periods import standard_periods
from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.continuity import check_continuity
from reportgen.figures.portfolio.holdings import exposures, weights
from reportgen.figures.portfolio.measure import Measure
from reportgen.figures.portfolio.rates import Rates
from reportgen.figures.portfolio.risk import YEARS, risk_figures
from reportgen.figures.portfolio.values import Exposure, PeriodFigures, RiskFigures, Weight
from reportgen.figures.series.exchange import Exchange
from reportgen.figures.values import Dated
from reportgen.model.findings import Finding, raise_errors
from reportgen.model.period import Period
from reportgen.model.portfolio import Portfolio
from reportgen.model.settings.house import HouseSettings
from reportgen.performance.accounts import Reason
from reportgen.performance.lookup import MAX_AGE


@dataclass(frozen=True, eq=False)
class PortfolioFigures:
    portfolio: Portfolio
    as_of: date
    inception: date
    value: Dated | Reason  # the valuation that ends the periods
    periods: Mapping[str, PeriodFigures | Reason]
    weights: tuple[Weight, ...]
    exposures: tuple[Exposure, ...]
    risk: Mapping[str, RiskFigures]
    measure: Measure
    doubts: tuple[Finding, ...]

    @property
    def report_period(self) -> str:
        """The key of the period that the report analyses. A younger portfolio is analysed from its start."""
        key = self.portfolio.settings.report_period
        wanted = standard_periods(self.inception, self.as_of)[key]
        return key if wanted.start >= self.inception else "inception"

    @property
    def printed(self) -> dict[str, PeriodFigures]:
        """The periods that can be measured, without the single months and rolling years."""
        named = {key: each for key, each in self.periods.items() if "-" not in key or ":" in key}
        return {key: each for key, each in named.items() if isinstance(each, PeriodFigures)}


def portfolio_figures(
    portfolio: Portfolio,
    house: HouseSettings,
    exchange: Exchange,
    as_of: date,
    extra: Mapping[str, Period] | None = None,
) -> PortfolioFigures:
    """Raises ReportError where valuations and flows contradict each other: then no figure can be trusted."""
    extra = extra or {}
    # Allowing an older valuation does not make an old rate or index level any better.
    book = Book(portfolio, Rates(exchange, MAX_AGE), max([as_of, *(period.end for period in extra.values())]))
    raise_errors(doubts := check_continuity(book))
    inception = book.days[0].item()
    periods = {key: each for key, each in standard_periods(inception, as_of).items() if key != "launch_month"}
    measure = Measure(book, {**periods, **extra})
    day = measure.valuation(as_of)
    value = day if isinstance(day, Reason) else Dated(book.days[day].item(), float(measure.whole.ledger.values[day, 0]))
    held: tuple[Weight, ...] = ()
    currencies: tuple[Exposure, ...] = ()
    if isinstance(day, int) and isinstance(value, Dated) and value.value:
        held, currencies = weights(measure.groups, day, value.value), exposures(book, day, value.value)
    risk = {key: risk_figures(measure, as_of, key, portfolio.interest) for key in YEARS}
    return PortfolioFigures(
        portfolio, as_of, inception, value, measure.periods, held, currencies, risk, measure, tuple(doubts)
    )
