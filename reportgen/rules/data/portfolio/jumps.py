"""Values that move without a flow, in a way that no market explains."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

import numpy as np
from numpy.typing import NDArray

from reportgen.figures.portfolio.moves import Moves
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.findings import Finding, doubt
from reportgen.rules.data.causes import latest
from reportgen.rules.data.series.steps import MONTH

Flags = NDArray[np.bool_]
Span = tuple[date, date]
_DAY, _MONTH = timedelta(days=1), timedelta(days=MONTH)


def jumps(figures: PortfolioFigures, causes: Sequence[Finding], lapses: Sequence[Span]) -> list[Finding]:
    """Leaves out what `causes` explain, and the `lapses` in which flows are known to be missing."""
    book = figures.measure.book
    if len(book.days) < 2:
        return []
    of_index = [each for each in causes if each.rule.startswith("benchmark-")]
    moves = Moves(figures.measure, ~_touched(book.days, [_reach(each, _MONTH) for each in of_index]))
    known = [_reach(each, _DAY) for each in causes if each.rule in ("rate-spike", "valuation-frozen")]
    known += [(each.date - _DAY, each.date) for each in causes if each.date and each.rule[:4] in ("flow", "posi")]
    explained = _touched(book.days, [*known, *lapses])
    explained[[each.step for each in figures.measure.decisive]] = True
    return latest(_findings(figures, moves, explained))


def _findings(figures: PortfolioFigures, moves: Moves, explained: Flags) -> Iterator[Finding]:
    book, valuations, found = figures.measure.book, figures.portfolio.valuations, moves.odd()
    for step in sorted(found):
        (what, row), before = found[step], found.get(step - 1)
        # A wrong value makes two jumps: out and back.
        if explained[step] or (before and book.position[before.row] == book.position[row] and not explained[step - 1]):
            continue
        source, day = book.rows[row], book.days[step + 1].item()
        message = (
            f"From {book.days[step]} to {day}, {what}. Look for a missing flow or a wrong value, first in "
            f"'{valuations.position[source]}'. If the move is real, waive this."
        )
        yield doubt("value-jump", message, valuations.at(source), day)


def _reach(cause: Finding, margin: timedelta) -> Span:
    if cause.date is None:
        return date.min, date.max
    lasting = cause.rule.endswith("-early")
    return cause.date - margin, date.max if lasting else cause.date + (_MONTH if "frozen" in cause.rule else margin)


def _touched(days: NDArray[np.datetime64], spans: Sequence[Span]) -> Flags:
    """The steps that overlap any of the spans."""
    touched = np.zeros(len(days) - 1, bool)
    for since, until in spans:
        touched |= (days[:-1] < np.datetime64(until)) & (days[1:] > np.datetime64(since))
    return touched
