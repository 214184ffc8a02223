"""Made-up funds that are sound, and ways to damage their files."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from dateutil.easter import easter

from tests.support import HOUSE, csv, write

# Yearly: the index's volatility and return, the fund's tracking error, its payouts.
ASSETS = {"equity": (0.16, 0.07, 0.03, 0.025), "bond": (0.04, 0.02, 0.006, 0.025), "money": (0.002, 0.02, 0.0005, 0.02)}
RHYTHMS = ("daily", "weekly", "monthly")
FILES = ("nav", "index", "fx", "paid")


@dataclass(frozen=True)
class Range:
    """One fund: class A pays; class I, if there is one, does not. Series are named as their files."""

    about: str
    settings: str
    as_of: str
    series: dict
    house: str = "fx: {pair: EUR/CHF, rates: fx.csv}\n"

    def write(self, folder):
        files = {
            f"{name}.csv": csv(each, "date,amount" if name == "paid" else "date,value")
            for name, each in self.series.items()
        }
        return write(folder, {"reportgen.yaml": HOUSE + self.house, "funds/xyz.yaml": self.settings, **files})

    def changed(self, **series):
        return replace(self, series=self.series | series)

    def reworded(self, old, new):
        assert old in self.settings
        return replace(self, settings=self.settings.replace(old, new))


def sound(seed, asset=None, rhythm=None, indexed=None, sister=None, payouts=None, as_of=None, foreign=None):
    """What is not given is drawn. `payouts` is their number in a year."""
    rng = np.random.default_rng(seed)
    drawn = (
        rng.choice(list(ASSETS)),
        rng.choice(RHYTHMS),
        rng.random() < 0.7,
        rng.random() < 0.5,
        rng.choice([1, 1, 2, 4, 12]),
    )
    given = (asset, rhythm, indexed, sister, payouts)
    asset, rhythm, indexed, sister, payouts = (a if a is not None else b for a, b in zip(given, drawn, strict=True))
    end = pd.Timestamp("2023-12-31") + pd.offsets.MonthEnd(int(rng.integers(1, 25)))
    end = pd.Timestamp(as_of or end)
    days = pd.bdate_range(end - pd.offsets.MonthEnd(int(rng.integers(40, 75))) - pd.offsets.BDay(0), end)
    volatility, drift, tracking, income = ASSETS[asset]
    index, fx = _walk(rng, days, volatility, drift), _walk(rng, days, 0.06, 0)
    abroad = asset == "equity" and rng.random() < 0.5
    foreign = abroad if foreign is None else foreign
    gross = rng.uniform(0.9, 1.05) * (index + foreign * fx) + _walk(rng, days, tracking, 0)
    valued = _valued(_open(days, ["01-02", "08-01", "12-24", "12-31"], [39, 50]), rhythm, rng.integers(5))
    nav, paid = 100 * np.exp(gross - 0.01 * np.arange(len(days)) / 260), {}
    month, day = rng.integers(12), rng.integers(5, 26)
    for first in pd.date_range(days[0] + pd.Timedelta(days=90), end, freq="MS"):
        ex_date = first + pd.Timedelta(days=day + rng.integers(-2, 3)) + pd.offsets.BDay(0)
        if (first.month - month) % (12 // payouts) == 0 and ex_date <= end:
            paid[ex_date] = round(nav[ex_date] * income / payouts * rng.uniform(0.8, 1.2), 2)
            nav[ex_date:] *= 1 - paid[ex_date] / nav[ex_date]
    series = {
        "nav": nav[valued].round(2),
        "paid": pd.Series(paid),
        "index": (1000 * np.exp(index))[_open(days, ["07-04"], [])].round(2),
        "fx": np.exp(fx)[_open(days, [], [])].round(4),
        "other": (1000 * np.exp(gross))[valued].round(2),
    }
    age = f", max_nav_age: {35 if rhythm == 'monthly' else 14}" * (rhythm != "daily")
    benchmark = f"benchmark: {{name: Index, levels: index.csv, currency: {'EUR' if foreign else 'CHF'}}}"
    settings = (
        f"name: XYZ Fund\ncurrency: CHF\n{benchmark if indexed else 'no_benchmark_reason: None fits.'}\nclasses:\n"
        f"  - {{id: A, nav: nav.csv, distributions: paid.csv, also_in: EUR{age}}}\n"
    ) + f"  - {{id: I, nav: other.csv{age}}}\n" * bool(sister)
    traits = [name for name, given in (("indexed", indexed), ("foreign", foreign), ("sister", sister)) if given]
    about = " ".join([asset, rhythm, *traits, f"pays{payouts}"])
    return Range(about, settings, str(end.date()), series)


def _walk(rng, days, volatility, drift):
    """Logarithms, with fat tails and with calm and restless times."""
    mood = pd.Series(rng.normal(size=len(days) + 200)).ewm(alpha=0.03).mean().to_numpy()[200:]
    moves = rng.standard_t(6, len(days)) / 1.5**0.5 * np.exp(2.5 * mood - 0.1) * volatility / 260**0.5
    return pd.Series((moves + drift / 260).cumsum(), days)


def _open(days, fixed, after_easter):
    movable = [easter(year) + pd.Timedelta(days=n) for year in set(days.year) for n in (-2, 1, *after_easter)]
    closed = [100 * int(each[:2]) + int(each[3:]) for each in ("01-01", "05-01", "12-25", "12-26", *fixed)]
    return days[~np.isin(100 * days.month + days.day, closed) & ~days.isin(pd.to_datetime(movable))]


def _valued(days, rhythm, weekday):
    """A weekly valuation that falls on a holiday is made up for on the next day."""
    if rhythm == "weekly":
        due = pd.date_range(days[0], days[-1], freq=f"W-{['MON', 'TUE', 'WED', 'THU', 'FRI'][weekday]}")
        return days[days.searchsorted(due)]
    return days if rhythm == "daily" else days[np.append(days.month[1:] != days.month[:-1], True)]


def drop(rng, values, name):
    """A payout; or a week, half of the time at a month's end."""
    day = values.index[rng.integers(1, len(values))]
    if name == "paid":
        return values.drop(day)
    start = (day + pd.offsets.MonthEnd(0) if rng.random() < 0.5 else day) - pd.Timedelta(days=rng.integers(7))
    return values.drop(values[start : start + pd.Timedelta(days=6)].index)


def stop(rng, values, name):
    return values[: -rng.integers(1, 4 if name == "paid" else 12)]


def shift(rng, values, name):
    by = int(rng.choice([-1, 1]) * (rng.integers(3, 30) if name == "paid" else 1))
    step = pd.Timedelta(days=by) if rng.random() < 0.3 else pd.offsets.BDay(by)
    return values.set_axis(values.index + step)


def rescale(rng, values, name):
    """From some day on, or all of them."""
    start = rng.integers(len(values)) * (rng.random() < 0.7)
    return values * np.where(np.arange(len(values)) >= start, rng.choice([0.01, 0.1, 10, 100]), 1)


DAMAGES = (drop, stop, shift, rescale)


def moved(before, after):
    """The largest change in a figure that both give."""
    changes = [
        abs(value - other)
        for one, two in zip(before["classes"], after["classes"], strict=False)
        for part in ("periods", "risk")
        for key, figures in one[part].items()
        for name, value in figures.items()
        if name not in ("sharpe", "beta", "information_ratio") and isinstance(value, float)
        if isinstance(other := two[part].get(key, {}).get(name), float)
    ]
    return max(changes, default=0)
