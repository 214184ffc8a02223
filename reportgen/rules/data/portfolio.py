"""The data rules for a portfolio."""

from collections.abc import Callable, Iterable, Iterator
from datetime import timedelta

import numpy as np

from reportgen.figures.portfolio.unvalued_flows import large_unvalued_flows
from reportgen.figures.portfolio.values import PeriodFigures, Reason
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.findings import Finding, error, warning
from reportgen.model.period import last_weekday

# A balanced portfolio does not move this much within a month; a forgotten flow does.
_JUMP, _JUMP_DAYS = 0.25, 35
_LISTED = 5


PortfolioRule = Callable[[PortfolioFigures], Iterable[Finding]]


def valued_at_as_of(figures: PortfolioFigures) -> Iterator[Finding]:
    valuations, value, due = figures.portfolio.valuations, figures.value, last_weekday(figures.as_of)
    where = valuations.at(valuations.days.argmax())
    if isinstance(value, Reason):
        hint = "Bring the file up to date, choose another --as-of, or raise `max_valuation_age`."
        yield error("valuation-missing", f"There is {value.text}. {hint}", where)
    elif value.date and value.date < due:
        message = f"The last valuation is of {value.date}, before {due}; the report prints that date."
        yield warning("valuation-early", f"{message} Bring the file up to date if there is a later one.", where)


def flows_valued(figures: PortfolioFigures) -> Iterator[Finding]:
    book, flows, groups = figures.measure.book, figures.portfolio.flows, figures.measure.groups
    large = large_unvalued_flows(figures.measure.whole)
    for each in large[-_LISTED:]:
        day = each.day + timedelta(days=book.settings.flow_timing == "start")
        row = book.flow_rows[(np.abs(book.amounts) * (book.external & (book.flow_days == np.datetime64(day)))).argmax()]
        more = f" Earlier cases: {len(large) - _LISTED}." if len(large) > _LISTED and each is large[-1] else ""
        message = (
            f"The flow of {each.amount:.2f} on {day} is over 10 % of the portfolio and has no valuation, "
            f"so the TWR is a rough estimate. Add the values of {each.day}.{more}"
        )
        yield warning("flow-unvalued", message, flows.at(row), day)
    named = {each.day for each in large}
    if within := [each for each in large_unvalued_flows(groups.accounts) if each.day not in named]:
        message = (
            f"Flows of over 10 % of a group have no valuation, so those groups' TWR are rough estimates. Cases: "
            f"{len(within)}, the last in '{groups.names[within[-1].account]}'. Add the values of {within[-1].day}."
        )
        yield warning("group-flow-unvalued", message, book.settings.at("flows"))


def no_jump(figures: PortfolioFigures) -> Iterator[Finding]:
    days, returns = figures.measure.book.days, figures.measure.whole.steps.returns[:, 0]
    jumps = (np.abs(returns) > _JUMP) & (np.diff(days).astype(int) <= _JUMP_DAYS)
    for step in np.flatnonzero(jumps)[-_LISTED:]:
        message = (
            f"The portfolio's return from {days[step]} to {days[step + 1]} is {100 * returns[step]:.1f} %. "
            "Look for a missing flow or a wrong value; after a large flow, check `flow_timing`."
        )
        yield warning("value-jump", message, figures.portfolio.settings.at("valuations"), days[step + 1].item())


def returns_given(figures: PortfolioFigures) -> Iterator[Finding]:
    settings = figures.portfolio.settings
    for key in dict.fromkeys([figures.report_period, "inception"]):
        period = figures.periods[key]
        if isinstance(period, PeriodFigures) and isinstance(period.result.twr, Reason):
            message = f"The portfolio's TWR is withheld: {period.result.twr.text}. Check the values and flows."
            yield warning("return-withheld", message, settings.at("valuations"))


def benchmark_given(figures: PortfolioFigures) -> Iterator[Finding]:
    settings, period = figures.portfolio.settings, figures.periods[figures.report_period]
    if isinstance(period, PeriodFigures) and (settings.benchmark or settings.has_attribution):
        needed = [period.benchmark]
        if (
            settings.has_attribution
            and isinstance(period.attribution, Reason)
            and period.attribution is not period.result.twr
        ):
            needed.append(period.attribution)
        if reason := next((each for each in needed if isinstance(each, Reason)), None):
            message = f"The benchmark is incomplete from {period.start} to {period.end}: {reason.text}. Add the data."
            yield warning("benchmark-missing", message, settings.at("benchmark" if settings.benchmark else "strategy"))
    for index in figures.portfolio.indices():
        if index.settings.type == "price":
            message = (
                f"'{index.settings.name}' leaves out income, which the portfolio counts. Use its total return index."
            )
            yield warning("benchmark-price", message, index.settings.at("type"))


def costs_listed(figures: PortfolioFigures) -> Iterator[Finding]:
    settings, kinds = figures.portfolio.settings, figures.portfolio.flows.kind
    for key, kind in (("fees", "fee"), ("reclaimable_tax", "reclaimable_tax")):
        if getattr(settings, key) == "before" and kind not in kinds.names:
            message = f"`{key}: before` adds nothing back, as no flow has the kind `{kind}`. List them, or remove this."
            yield warning("cost-basis", message, settings.at(key))


def within_bands(figures: PortfolioFigures) -> Iterator[Finding]:
    lines = {line.group: line for line in figures.portfolio.settings.strategy}
    for each in figures.weights:
        if each.outside:
            message = f"'{each.group}' weighs {100 * each.weight:.2f} %, outside its band. The report marks this."
            yield warning("band", message, lines[each.group].at())


def overlays_declared(figures: PortfolioFigures) -> Iterator[Finding]:
    lines = {line.group: line for line in figures.portfolio.settings.strategy}
    for each in figures.weights:
        if each.group in lines and lines[each.group].hedge and each.value and not each.notional:
            message = f"'{each.group}' has a `hedge`, but no notional to measure it on. Fill the column `notional`."
            yield warning("overlay-notional", message, lines[each.group].at("hedge"))


PORTFOLIO_RULES: tuple[PortfolioRule, ...] = (
    valued_at_as_of,
    flows_valued,
    no_jump,
    returns_given,
    benchmark_given,
    costs_listed,
    within_bands,
    overlays_declared,
)
