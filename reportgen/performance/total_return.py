"""Total return by adjustment factors (mn 9-21, 24)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from math import fsum, inf, prod

import numpy as np
import pandas as pd

from reportgen.model.series.events import Distribution, Split
from reportgen.performance.lookup import MAX_AGE, Days, Floats, Unavailable, to_date, unpack

Distributions = Iterable[Distribution] | pd.Series
Splits = Iterable[Split] | pd.Series


@dataclass(frozen=True)
class Factor:
    """One adjustment. It counts from `effective`, the first valuation on or after its `day`."""

    day: date
    effective: date
    factor: float
    split: Split | None = None
    payouts: tuple[Distribution, ...] = ()
    nav_ex: float | None = None  # the reinvestment price, in the units of the ex-date
    nav_ex_date: date | None = None  # the quote it was taken from; None if it was stated
    at_lower_nav: bool = False  # mn 24: taken from the NAVs, not the exchange prices


def adjustment_factors(
    nav: pd.Series,
    distributions: Distributions = (),
    splits: Splits = (),
    *,
    on_exchange: bool = False,
    reinvest_at_nav: bool = False,
    reinvestment_nav: pd.Series | None = None,
    max_age: int = MAX_AGE,
) -> list[Factor]:
    """One factor per split and per ex-date between the first and the last value of `nav`.

    With `on_exchange`, `nav` holds exchange prices. If `reinvest_at_nav` too, a payout is reinvested at
    its `nav_ex`, or the value of `reinvestment_nav`, where that is below the price.
    """
    days, values = unpack(nav, "the NAV")
    first, last = days[0].item(), days[-1].item()
    all_splits = _splits(splits)
    factors = [
        Factor(split.date, _first_from(days, values, split.date, [])[0], split.ratio, split=split)
        for split in all_splits
        if first < split.date <= last
    ]
    for ex_date, payouts in _by_ex_date(distributions).items():
        if not first < ex_date <= last:
            continue
        effective, price = _first_from(days, values, ex_date, all_splits)
        stated = _stated_nav(payouts)
        quoted_on: date | None = effective
        lower = False
        if on_exchange and reinvest_at_nav:
            nav_on, nav_ex = (None, stated) if stated else _nav_ex(reinvestment_nav, ex_date, all_splits, max_age)
            if lower := nav_ex < price:
                quoted_on, price = nav_on, nav_ex
        elif stated and not on_exchange:
            quoted_on, price = None, stated
        factor = (price + fsum(payout.amount for payout in payouts)) / price
        factors.append(Factor(ex_date, effective, factor, None, tuple(payouts), price, quoted_on, lower))
    return sorted(factors, key=lambda factor: factor.day)


def apply_factors(nav: pd.Series, factors: Iterable[Factor]) -> pd.Series:
    """The NAV times all factors up to each day."""
    days, values = unpack(nav, "the NAV")
    steps = np.ones(len(days))
    for factor in factors:
        steps[np.searchsorted(days, np.datetime64(factor.effective))] *= factor.factor
    return pd.Series(values * steps.cumprod(), index=pd.DatetimeIndex(days.astype("datetime64[s]")))


def total_return_index(nav: pd.Series, distributions: Distributions = (), splits: Splits = ()) -> pd.Series:
    """The worth of one first-day unit with all payouts reinvested, on each NAV date.

    `distributions` and `splits` may be Series of amounts and ratios by date.
    """
    return apply_factors(nav, adjustment_factors(nav, distributions, splits))


def _first_from(days: Days, values: Floats, day: date, splits: list[Split]) -> tuple[date, float]:
    """The first quote on or after `day`, in the units of `day`."""
    position = np.searchsorted(days, np.datetime64(day))
    found: date = days[position].item()
    return found, float(values[position]) * prod(s.ratio for s in splits if day < s.date <= found)


def _nav_ex(navs: pd.Series | None, day: date, splits: list[Split], max_age: int) -> tuple[date, float]:
    if navs is not None:
        days, values = unpack(navs, "the NAV")
        if day <= days[-1].item():
            found, value = _first_from(days, values, day, splits)
            if (found - day).days <= max_age:
                return found, value
    raise Unavailable(f"the payout of {day} may be reinvested at NAV, but there is no NAV for that day")


def _stated_nav(payouts: list[Distribution]) -> float | None:
    stated = {payout.nav_ex for payout in payouts if payout.nav_ex is not None}
    if len(stated) > 1 or not all(0 < nav < inf for nav in stated):
        raise ValueError(f"the payouts of {payouts[0].ex_date} need one positive NAV ex; found {stated}")
    return stated.pop() if stated else None


def _by_ex_date(distributions: Distributions) -> dict[date, list[Distribution]]:
    if isinstance(distributions, pd.Series):
        distributions = [Distribution(day, amount) for day, amount in _dated(distributions)]
    grouped = defaultdict(list)
    for payout in distributions:
        if not 0 <= payout.amount < inf:
            raise ValueError(f"the payout of {payout.ex_date} must not be negative; found {payout.amount}")
        if payout.amount:
            grouped[to_date(payout.ex_date)].append(payout)
    return grouped


def _splits(splits: Splits) -> list[Split]:
    if isinstance(splits, pd.Series):
        splits = [Split(day, ratio) for day, ratio in _dated(splits)]
    listed = [Split(to_date(split.date), split.ratio, split.where) for split in splits]
    if not all(0 < split.ratio < inf for split in listed):
        raise ValueError("a split's ratio must be positive")
    return listed


def _dated(series: pd.Series) -> list[tuple[date, float]]:
    known = series.dropna()
    return [(to_date(day), float(value)) for day, value in zip(known.index, known, strict=True)]
