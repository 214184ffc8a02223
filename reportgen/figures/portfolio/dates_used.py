"""The valuations and exchange rates of earlier days that a portfolio's own figures rest on."""

from collections import defaultdict
from datetime import date

import numpy as np
import pandas as pd

from reportgen.figures.portfolio.book import Book
from reportgen.figures.series.stand_ins import Origin
from reportgen.model.period import Period
from reportgen.model.series.quotes import Quotes
from reportgen.model.series.stand_in import StandIn


class DatesUsed:
    def __init__(self, book: Book, valued: list[int]) -> None:
        """`valued` are the valuations that start or end a period."""
        valuations = book.portfolio.valuations
        self.origin = Origin(_totals(book), "valuation", book.settings.name, book.rates.exchange.as_of)
        self._rates = defaultdict[date, list[StandIn]](list)
        held = book.labels(valuations.currency)
        for currency in sorted(set(held.names) - {book.settings.currency}):
            days = book.days[
                np.intersect1d(book.day[held.among(currency) & (book.values != 0)], np.array(valued, np.intp))
            ]
            for each in book.rates.stand_ins(days, currency, book.settings.currency):
                self._rates[each.asked].append(each)

    def stand_ins(self, period: Period, start: date, end: date) -> tuple[StandIn, ...]:
        own = filter(None, map(self.origin.stand_in, (period.start, period.end)))
        return tuple(dict.fromkeys([*own, *self._rates[start], *self._rates[end]]))


def _totals(book: Book) -> Quotes:
    """Positive, and before conversion, so that rates cannot move values that were carried forward."""
    valuations, rows = book.portfolio.valuations, np.zeros(len(book.days), np.intp)
    rows[book.day] = book.rows
    totals = np.bincount(book.day, np.abs(valuations.amounts[book.rows])).clip(0.01)
    files = None if valuations.files is None else valuations.files[rows]
    return Quotes(pd.Series(totals, pd.DatetimeIndex(book.days)), valuations.file, valuations.lines[rows], files)
