"""Flows so large that the time of day at which they count decides the TWR."""

from datetime import date
from typing import NamedTuple

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.ledgers import whole_ledger
from reportgen.figures.portfolio.unvalued_flows import LARGE
from reportgen.performance.accounts import Accounts
from reportgen.performance.dietz import step_returns

_DECISIVE = 0.005


class DecisiveFlow(NamedTuple):
    step: int
    day: date
    amount: float  # all of that day's flows
    own: float  # the step's return
    other: float  # and what it is with the other `flow_timing`


def decisive_flows(book: Book, whole: Accounts) -> list[DecisiveFlow]:
    """Oldest first; the largest of each step."""
    ledger, own = whole.ledger, whole.steps.returns[:, 0]
    large = np.abs(ledger.flows[:, 0]) > LARGE * np.abs(ledger.values[ledger.steps, 0])
    if not large.any():
        return []
    other = step_returns(whole_ledger(book, "start" if book.settings.flow_timing == "end" else "end")).returns[:, 0]
    found = []
    for step in np.intersect1d(ledger.steps[large], np.flatnonzero(np.abs(own - other) > _DECISIVE)).tolist():
        rows = book.external & (book.step == step)
        days, day = np.unique(book.flow_days[rows], return_inverse=True)
        amounts = np.bincount(day, book.amounts[rows])
        n = np.abs(amounts).argmax()
        found.append(DecisiveFlow(step, days[n].item(), float(amounts[n]), float(own[step]), float(other[step])))
    return found
