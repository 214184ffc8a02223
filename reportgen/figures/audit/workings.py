"""Works each return out a second time, from the lines of its files, as the guideline's annex does."""

from collections.abc import Mapping, Sequence
from datetime import date
from math import fsum, isclose, prod

from reportgen.figures.audit.numbers import Route, leg, read, route
from reportgen.figures.audit.series import Benchmarks
from reportgen.figures.audit.values import Adjustment, Kind, Number, Trail, Working, product
from reportgen.figures.measure import Measure
from reportgen.figures.values import PeriodFigures
from reportgen.model.findings import ReportError, error
from reportgen.model.fund import ShareClass
from reportgen.model.series.events import Split
from reportgen.model.text import Text
from reportgen.performance.returns import link, years_in
from reportgen.performance.total_return import Factor


def audit(requests: Sequence[tuple[Measure, Mapping[str, PeriodFigures]]]) -> Trail:
    """A working for each period that has a return. Raises if one does not arrive at the published figure."""
    given = [(m, key, each) for m, periods in requests for key, each in periods.items() if each.value is not None]
    if not given:
        return Trail((), ())
    benchmarks = Benchmarks(min(each.start for _, _, each in given if each.start))
    workings = tuple(_working(*request, benchmarks) for request in given)
    return Trail(workings, tuple(benchmarks.points), benchmarks.steps)


def _working(measure: Measure, key: str, figures: PeriodFigures, benchmarks: Benchmarks) -> Working:
    share_class, start, end = measure.share_class.stated or measure.share_class, figures.start, figures.end
    assert start and end
    name = Text.of(share_class.id)
    opening, closing = (read(_quoted(share_class), name, share_class.prices, day) for day in (start, end))
    before, after = (
        (*_into_own(measure, day), *route(measure.exchange, share_class.currency, measure.currency, day))
        for day in (start, end)
    )
    adjustments = tuple(_adjustment(measure, each) for each in measure.factors if start < each.effective <= end)
    working = Working(
        share_class=share_class.id,
        currency=measure.currency,
        key=key,
        figures=figures,
        fund=leg((opening, closing), (start, end), (before, after)),
        adjustments=adjustments,
        factor=prod(each.factor for each in adjustments),
        links=() if figures.benchmark is None else benchmarks.links(measure, start, end),
        years=years_in(figures.period, start, end),
    )
    _confirm(working, figures.value, (1 + working.fund.value) * working.factor - 1)
    _confirm(working, figures.benchmark, link(each.value for each in working.links))
    return working


def _quoted(share_class: ShareClass) -> Kind:
    return "price" if share_class.on_exchange else "nav"


def _into_own(measure: Measure, day: date, currency: str | None = None) -> Route:
    """From `currency`, or the one in which the class was quoted that day."""
    share_class = measure.share_class
    return route(measure.exchange, currency or share_class.currency_on(day), share_class.currency, day)


def _adjustment(measure: Measure, factor: Factor) -> Adjustment:
    share_class = measure.share_class.stated or measure.share_class
    name, before = Text.of(share_class.id), share_class.settings.predecessor
    declared = {(each.date, each.ratio) for each in share_class.settings.splits}

    def ratio(split: Split) -> Number:
        # A takeover's exchange of units is held as a split on the day after the predecessor's last.
        kind: Kind = "split"
        if before and (split.date - before.until).days == 1 and (split.date, split.ratio) not in declared:
            kind = "exchange" if before.ratio else "implied_exchange"
        return Number(kind, name, split.date, split.ratio, split.where)

    if factor.split:
        return Adjustment(factor.day, factor.split.ratio, (ratio(factor.split),))
    stated = [each for each in share_class.distributions if each.ex_date == factor.day and each.amount]
    if factor.nav_ex_date is None:
        quote = next(Number("nav_ex", name, p.ex_date, p.nav_ex, p.where) for p in stated if p.nav_ex)
    elif factor.at_lower_nav and share_class.nav:
        quote = read("nav", name, share_class.nav, factor.nav_ex_date)
    else:
        quote = read(_quoted(share_class), name, share_class.prices, factor.nav_ex_date)
    splits = tuple(ratio(each) for each in share_class.splits if factor.day < each.date <= (quote.day or factor.day))
    payouts = tuple(Number(each.type, name, each.ex_date, each.amount, each.where) for each in stated)
    rates = tuple(_into_own(measure, factor.day, each.currency) for each in stated)
    quote_rates = _into_own(measure, quote.day or factor.day)
    nav_ex = quote.value * prod(each.value for each in splits) * product(quote_rates)
    paid = fsum(payout.value * product(each) for payout, each in zip(payouts, rates, strict=True))
    return Adjustment(factor.day, (nav_ex + paid) / nav_ex, splits, payouts, paid, quote, nav_ex, rates, quote_rates)


def _confirm(working: Working, published: float | None, derived: float) -> None:
    if published is not None and not isclose(1 + published, 1 + derived, rel_tol=1e-9):
        message = (
            f"Class {working.share_class}, {working.fund.start} to {working.fund.end}: the working gives "
            f"{derived:.8%} and the figure is {published:.8%}. Publish neither, and report this."
        )
        raise ReportError(error("internal", message))
