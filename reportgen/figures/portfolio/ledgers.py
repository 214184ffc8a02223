"""A book's rows, summed into ledgers: the whole, or the groups of one column."""

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.model.portfolio import Labels
from reportgen.performance.dietz import Flags
from reportgen.performance.irr import Ints
from reportgen.performance.ledger import Ledger, Timing, open_ledger, without_dust
from reportgen.performance.lookup import Floats, Unavailable

# A group is an overlay while what else it holds is worth less than this share of its notionals.
_OVERLAY = 0.25


def whole_ledger(book: Book, timing: Timing | None = None) -> Ledger:
    """Transfers are no flows here, and a notional is no capital."""
    shape, column = (len(book.days), 1), np.zeros(len(book.day), np.intp)
    values, gross = _net(book.day, column, book.values, shape)
    days, day = np.unique(book.flow_days[book.external], return_inverse=True)
    flows = _net(day, np.zeros_like(day), book.amounts[book.external], (len(days), 1))[0]
    return open_ledger(book.days, values, days, flows, timing or book.settings.flow_timing, turnover=gross[:-1])


def group_ledger(book: Book, groups: Labels, currency: str | None = None) -> Ledger:
    """One account per name; code -1 leaves a row out. Costs are the whole's, so to a group they are flows."""
    count, group = len(groups.names), groups.codes
    shape, flow_group = (len(book.days), count), group[book.owner]
    value_rate, flow_rate = _rates(book, group >= 0, currency) if currency else (1.0, 1.0)
    worth, amounts = book.values * value_rate, book.amounts * flow_rate
    values, gross = _net(book.day, group, worth, shape)
    days, day = np.unique(book.flow_days[book.moving], return_inverse=True)
    flows = _net(day, flow_group[book.moving], amounts[book.moving], (len(days), count))[0]
    traded = _sum(book.step, flow_group, np.abs(amounts) * book.moving, shape)
    # A position that changes group moves at its market value, at the close that first shows the change.
    moved = np.flatnonzero(book.follows & (group != np.roll(group, 1)))
    closing = _net(
        np.concatenate([book.day[moved], book.day[moved], book.step[book.cost] + 1]),
        np.concatenate([group[moved], group[moved - 1], flow_group[book.cost]]),
        np.concatenate([worth[moved], -worth[moved], amounts[book.cost]]),
        shape,
    )[0]
    return open_ledger(
        book.days,
        values,
        days,
        flows,
        book.settings.flow_timing,
        closing=closing,
        notional=_notional(book, group, book.notional * value_rate, worth, values),
        turnover=np.maximum(gross, traded)[:-1],
    )


def _notional(book: Book, group: Ints, notional: Floats, worth: Floats, values: Floats) -> Floats:
    """Capital for an overlay only: where derivatives hedge the group's own holdings, these are its capital."""
    rows, valuations, base = np.flatnonzero(notional), book.portfolio.valuations, book.settings.currency
    if not len(rows):
        return np.zeros_like(values)
    day, own, amount, shape = book.day[rows], group[rows], notional[rows], values.shape
    # A cross is a purchase and a sale against the portfolio's currency, whose notionals cancel.
    cross = ~(valuations.buys.among("", base) | valuations.sells.among("", base))[book.rows[rows]]
    net, gross = _net(day, own, amount * ~cross, shape)
    crosses = _sum(day, own, amount * cross, shape)
    others = _sum(book.day, group, worth * ~book.derivative, shape)
    overlay = np.minimum(np.abs(others), np.abs(values)) < _OVERLAY * (gross + crosses)
    return np.where(overlay, np.where(gross > 0, net, crosses), 0)


def _rates(book: Book, rows: Flags, currency: str) -> tuple[Floats, Floats]:
    base = book.settings.currency
    on_days, on_flows = (book.rates.on(days, base, currency) for days in (book.days, book.flow_days))
    missing = np.append(
        book.days[book.day[rows & np.isnan(on_days)[book.day]]], book.flow_days[rows[book.owner] & np.isnan(on_flows)]
    )
    if len(missing):
        raise Unavailable(book.rates.why(missing.min(), base, currency))
    return np.nan_to_num(on_days)[book.day], np.nan_to_num(on_flows)


def _sum(rows: Ints, columns: Ints, amounts: Floats, shape: tuple[int, ...]) -> Floats:
    if (columns < 0).any():
        rows, columns, amounts = (each[columns >= 0] for each in (rows, columns, amounts))  # type: ignore[assignment]
    return np.bincount(rows * shape[1] + columns, amounts, shape[0] * shape[1]).astype(float).reshape(shape)


def _net(rows: Ints, columns: Ints, amounts: Floats, shape: tuple[int, ...]) -> tuple[Floats, Floats]:
    """The sums with and without sign."""
    gross = _sum(rows, columns, np.abs(amounts), shape)
    return without_dust(_sum(rows, columns, amounts, shape), gross), gross
