"""Flows so large that the TWR depends on when they count."""

from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.unvalued_flows import large_unvalued_flows
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.findings import Finding, Where, doubt, warning
from reportgen.rules.data.causes import latest

# A stated `flow_timing` is believed, unless it makes the return this much more extreme than the other would.
_UNLIKELY = 0.02


def large_flows(figures: PortfolioFigures) -> list[Finding]:
    unvalued = list(_unvalued(figures))
    days = figures.measure.book.days
    named = {int(days.searchsorted(np.datetime64(each.date))) - 1 for each in unvalued}
    return latest(unvalued) + latest(_decisive(figures, named))


def group_flows_valued(figures: PortfolioFigures) -> Iterator[Finding]:
    groups, named = figures.measure.groups, {each.day for each in large_unvalued_flows(figures.measure.whole)}
    if within := [each for each in large_unvalued_flows(groups.accounts) if each.day not in named]:
        message = (
            f"Flows of over 10 % of a group have no valuation, so those groups' TWR are rough estimates. Cases: "
            f"{len(within)}, the last in '{groups.names[within[-1].account]}'. Add the values of {within[-1].day}."
        )
        yield warning("group-flow-unvalued", message, figures.portfolio.settings.at("flows"))


def _unvalued(figures: PortfolioFigures) -> Iterator[Finding]:
    book = figures.measure.book
    for each in large_unvalued_flows(figures.measure.whole):
        day = each.day + timedelta(days=book.settings.flow_timing == "start")
        message = (
            f"The flow of {each.amount:.2f} on {day} is over 10 % of the portfolio and has no valuation, "
            f"so the TWR is a rough estimate. Add the values of {each.day}, and check `flow_timing`."
        )
        yield doubt("flow-unvalued", message, _largest(book, day), day)


def _decisive(figures: PortfolioFigures, named: set[int]) -> Iterator[Finding]:
    book, settings = figures.measure.book, figures.portfolio.settings
    stated, other = "flow_timing" in settings.model_fields_set, "start" if settings.flow_timing == "end" else "end"
    for each in figures.measure.decisive:
        if each.step not in named and not (stated and abs(each.own) - abs(each.other) < _UNLIKELY):
            message = (
                f"The flow of {each.amount:.2f} on {each.day} is so large that its timing decides the TWR: from "
                f"{book.days[each.step]} to {book.days[each.step + 1]} the return is {100 * each.own:.1f} % if it "
                f"counts at the {settings.flow_timing} of its day, and {100 * each.other:.1f} % with "
                f"`flow_timing: {other}`. {'Correct `flow_timing`, or waive this' if stated else 'Set the right one'}."
            )
            yield doubt("flow-timing", message, _largest(book, each.day), each.day)


def _largest(book: Book, day: date) -> Where:
    sizes = np.abs(book.amounts) * (book.external & (book.flow_days == np.datetime64(day)))
    return book.portfolio.flows.at(book.flow_rows[sizes.argmax()])
