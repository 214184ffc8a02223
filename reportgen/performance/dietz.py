"""Gain over average invested capital, and when that quotient has no meaning.

Between two valuations this is the true return if no flow falls between them, and else Modified Dietz.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from reportgen.performance.irr import Ints
from reportgen.performance.ledger import Ledger, without_dust
from reportgen.performance.lookup import Floats

Flags = NDArray[np.bool_]

# Capital is near zero below this share of what passes through the account; the second where it is an estimate.
_NEAR_ZERO, _NEAR_ZERO_ESTIMATED = 0.02, 0.1
# On such capital, a return up to this does no harm.
_HARMLESS = 0.01


class Fault(IntEnum):
    NONE = 0
    BASE = 1  # the capital is nil or near zero
    SIGN = 2  # the value changes sign


@dataclass(frozen=True, eq=False)
class Returns:
    """Each is by period and account."""

    returns: Floats  # NaN where there is a fault; 0 where nothing is held
    faults: NDArray[np.int8]
    gains: Floats
    flows: Floats
    capital: Floats  # on average over the time held
    spread_capital: Floats  # on average over the whole period
    held: Floats  # the share of the period
    estimated: Flags  # a flow falls between the valuations


def step_returns(ledger: Ledger) -> Returns:
    """From each valuation to the next."""
    clock, values = ledger.clock, ledger.values
    weights = (clock[1:][ledger.steps] - ledger.times) / np.diff(clock)[ledger.steps]
    added = np.diff(ledger.notional, axis=0)
    return _dietz(values[:-1], values[1:], added, ledger.steps, weights, ledger.flows, ledger.turnover)


def period_dietz(ledger: Ledger, first: int, last: int, simple: bool = False) -> Returns:
    """One row, from valuation `first` to `last`. `simple` takes every flow to fall in the middle."""
    rows, (start, end) = ledger.rows(first, last), ledger.clock[[first, last]]
    weights = (end - ledger.times[rows]) / (end - start)
    opening, closing = ledger.values[[first]], ledger.values[[last]]
    added = ledger.notional[[last]] - ledger.notional[[first]]
    turnover = ledger.turnover[first:last].min(axis=0, keepdims=True)
    weights = np.full_like(weights, 0.5) if simple else weights
    return _dietz(
        opening, closing, added, np.zeros(len(weights), np.intp), weights, ledger.flows[rows], turnover, simple
    )


def _dietz(
    opening: Floats,
    closing: Floats,
    added_notional: Floats,
    periods: Ints,
    weights: Floats,
    flows: Floats,
    turnover: Floats,
    whole_period: bool = False,
) -> Returns:
    used, starts = np.unique(periods, return_index=True)

    def by_period(reduce: np.ufunc, cells: Floats, empty: float = 0) -> Floats:
        result = np.full(opening.shape, float(empty))
        if len(used):
            result[used] = reduce.reduceat(cells, starts, axis=0)
        return result

    weight, moved = weights[:, None], flows != 0
    net, weighted = by_period(np.add, flows), by_period(np.add, flows * weight)
    largest = by_period(np.maximum, np.abs(flows))
    size = np.abs(opening) + np.abs(closing) + largest + turnover
    gains = without_dust(closing - opening - net, size)
    # An empty account's time starts with its first flow, and an emptied one's ends with its last.
    since = np.where(opening == 0, by_period(np.maximum, np.where(moved, weight, 0)), 1)
    until = np.where((closing == 0) & (largest > 0), by_period(np.minimum, np.where(moved, weight, 1), 1), 0)
    if whole_period:
        since, until = np.ones_like(since), np.zeros_like(until)
    held = since - until
    at_once = np.where((opening == 0) & (closing != 0), net, 0)
    capital = without_dust(opening + np.divide(weighted - until * net, held, out=at_once, where=held > 0), size)
    between = moved & (weight < since[periods]) & (weight > until[periods])
    estimated = by_period(np.maximum, between.astype(float)) > 0
    returns = np.divide(gains, capital, out=np.zeros_like(gains), where=capital != 0)
    passing = np.maximum(np.abs(opening), largest)
    floor = np.maximum(_NEAR_ZERO * turnover, np.where(estimated, _NEAR_ZERO_ESTIMATED, _NEAR_ZERO) * passing)
    thin = (np.abs(capital) <= floor) & (np.abs(gains) > _HARMLESS * np.abs(capital))
    reversed_ = (gains != 0) & (capital * np.where(opening == 0, closing, opening) < 0)
    turned = (opening * closing < 0) & (opening * (closing - added_notional) < 0)
    faults = np.where(turned, Fault.SIGN, np.where(thin | reversed_ | (returns < -1), Fault.BASE, Fault.NONE))
    return Returns(
        np.where(faults > 0, np.nan, returns),
        faults.astype(np.int8),
        gains,
        net,
        capital,
        opening + weighted,
        held,
        estimated,
    )
