"""Where a return comes from: contributions, Brinson's effects, and Fama's split by risk.

Arrays have one row per sub-period and one column per group.
"""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reportgen.performance.lookup import Floats
from reportgen.performance.risk import beta, volatility

Model = Literal["brinson-fachler", "brinson-hood-beebower"]


class Effects(NamedTuple):
    allocation: Floats
    selection: Floats
    interaction: Floats


class RiskSplit(NamedTuple):
    """The four add up to the return."""

    risk_free: float
    market_risk: float
    specific_risk: float
    remainder: float


def link_contributions(contributions: ArrayLike, returns: ArrayLike) -> Floats:
    """Each sub-period's contributions grow with the portfolio's later `returns`, so they sum to its TWR."""
    return _weighted(contributions, _later(returns))


def link_effects(effects: ArrayLike, returns: ArrayLike, benchmark: ArrayLike) -> Floats:
    """Frongello: effects grow with the portfolio's earlier and the benchmark's later returns."""
    earlier = _later(np.asarray(returns, dtype=float)[::-1])[::-1]
    return _weighted(effects, earlier * _later(benchmark))


def brinson(
    weights: ArrayLike,
    returns: ArrayLike,
    strategy_weights: ArrayLike,
    strategy_returns: ArrayLike,
    model: Model = "brinson-fachler",
    notional_excess: ArrayLike = 0,
) -> Effects:
    """The effects of each group and sub-period.

    `notional_excess` is the part of an overweight that is an overlay's notional. It ties up no money, so
    Brinson-Fachler does not charge it the strategy's return.
    """
    if model not in ("brinson-fachler", "brinson-hood-beebower"):
        raise ValueError(f"the model must be brinson-fachler or brinson-hood-beebower; found {model!r}")
    target, index = np.asarray(strategy_weights, dtype=float), np.asarray(strategy_returns, dtype=float)
    over, ahead = np.asarray(weights, dtype=float) - target, np.asarray(returns, dtype=float) - index
    allocation = over * index
    if model == "brinson-fachler":
        allocation -= (over - np.asarray(notional_excess)) * (target * index).sum(axis=-1, keepdims=True)
    return Effects(allocation, target * ahead, over * ahead)


def split_return(
    value: float, market: float, risk_free_rate: float, samples: ArrayLike, market_samples: ArrayLike
) -> RiskSplit:
    """Fama's decomposition of a yearly return. The samples give the beta and the two volatilities."""
    slope, premium = beta(samples, market_samples), market - risk_free_rate
    total_risk = volatility(samples) / volatility(market_samples)
    remainder = value - risk_free_rate - total_risk * premium
    return RiskSplit(risk_free_rate, slope * premium, (total_risk - slope) * premium, remainder)


def _later(returns: ArrayLike) -> Floats:
    growth = 1 + np.asarray(returns, dtype=float)
    return np.append(np.cumprod(growth[:0:-1])[::-1], 1)


def _weighted(rows: ArrayLike, factors: Floats) -> Floats:
    # Not `@`: a threaded BLAS sums in an order that depends on the machine.
    return np.asarray(np.einsum("i,i...->...", factors, np.asarray(rows, dtype=float)))
