"""The returns of one portfolio with cash flows, from its first valuation to its last.

`values` are at the end of the day, after that day's flows; `flows` are positive into the portfolio.
"""

import numpy as np
import pandas as pd

from reportgen.performance.accounts import Accounts, Reason, Result
from reportgen.performance.ledger import Timing, open_ledger
from reportgen.performance.lookup import Days, Floats, Unavailable
from reportgen.performance.scale import scale_capital


def time_weighted_return(values: pd.Series, flows: pd.Series | None = None, timing: Timing = "end") -> float:
    """True where each flow has a valuation; else Modified Dietz returns, linked."""
    return _given(_result(values, flows, timing).twr)


def money_weighted_return(values: pd.Series, flows: pd.Series | None = None, timing: Timing = "end") -> float:
    """The internal rate of return, for the period and not per year."""
    return _given(_result(values, flows, timing).mwr)


def modified_dietz(values: pd.Series, flows: pd.Series | None = None, timing: Timing = "end") -> float:
    return _given(_result(values, flows, timing).modified_dietz)


def average_capital(values: pd.Series, flows: pd.Series | None = None, timing: Timing = "end") -> float:
    """The first value, and each flow for the share of the period that is left."""
    return _result(values, flows, timing).average_capital


def simple_dietz(values: pd.Series, flows: pd.Series | None = None) -> float:
    accounts = _accounts(values, flows, "end")
    return _given(accounts.simple_dietz(0, len(accounts.ledger.days) - 1)[0])


def interest_scale(values: pd.Series, flows: pd.Series | None = None, income: pd.Series | None = None) -> float:
    """The average capital on Gehring's scale (30/360), with income counted in from its day."""
    ledger = _accounts(values, flows, "end").ledger
    (flow_days, amounts), (income_days, earned) = _dated(flows, "flows"), _dated(income, "income")
    days = np.append(flow_days, income_days)
    steps = np.searchsorted(ledger.days, days) - 1
    return scale_capital(ledger.days, ledger.values[:, 0], steps, days, np.append(amounts, earned))


def _result(values: pd.Series, flows: pd.Series | None, timing: Timing) -> Result:
    accounts = _accounts(values, flows, timing)
    return accounts.results(0, len(accounts.ledger.days) - 1)[0]


def _accounts(values: pd.Series, flows: pd.Series | None, timing: Timing) -> Accounts:
    if timing not in ("end", "start"):
        raise ValueError(f"timing must be 'end' or 'start'; found {timing!r}")
    (days, levels), (flow_days, amounts) = _dated(values.dropna(), "values"), _dated(flows, "flows")
    if len(np.unique(days)) < len(days):
        raise ValueError("values has a date twice")
    if len(days) < 2:
        raise Unavailable("two valuations are needed")
    return Accounts(open_ledger(days, levels[:, None], flow_days, amounts[:, None], timing))


def _dated(series: pd.Series | None, name: str) -> tuple[Days, Floats]:
    if series is None or series.empty:
        return np.empty(0, "datetime64[D]"), np.empty(0)
    if pd.api.types.is_numeric_dtype(series.index):
        raise ValueError(f"{name} must be indexed by dates")
    days = pd.DatetimeIndex(series.index).tz_localize(None).to_numpy().astype("datetime64[D]")
    amounts = series.to_numpy(dtype=float)
    if np.isnat(days).any() or not np.isfinite(amounts).all():
        raise ValueError(f"{name} needs a date and a finite amount in every row")
    order = np.argsort(days, kind="stable")
    return days[order], amounts[order]


def _given(figure: float | Reason) -> float:
    if isinstance(figure, Reason):
        raise Unavailable(figure.text)
    return figure
