"""Is the series what the settings say: levels, interest rates or returns?"""

import re

import numpy as np

from reportgen.model.findings import Finding, doubt
from reportgen.rules.data.series.steps import Floats
from reportgen.rules.data.series.used import Used

_LOW = 25  # few indices stand below this, and few rates or monthly returns in per cent above it
_FEWEST = 6
_RATES = re.compile(
    r"\b(saron|[e€]str|sofr|sonia|tona|eonia|euribor|libor|t-?bills?|fed funds|\w*zins\w*|taux|rate|yield)\b",
    re.I,
)
_CASH = re.compile(r"\b(cash|money market|geldmarkt\w*|mon[eé]ta(ire|rio)|overnight|deposit|festgeld)\b", re.I)
_FRACTION = 0.15  # no index stays below this, but rates written as fractions do
_WILD = 0.8  # a yearly volatility that no index has


def other_nature(used: Used) -> Finding | None:
    steps, values = used.steps, used.steps.values
    if len(steps.moves) < _FEWEST:
        return None
    if used.returns:
        values = np.expm1(steps.moves)
        found = _not_fractions(values, "returns", 0.15, 0.0005 * float(np.median(steps.gaps)) / 30)
    elif used.kind == "interest":
        found = _not_fractions(values, "interest rates", 0.5, 0.0006 if steps.gaps.sum() > 365 else 0)
    else:
        found = _not_levels(used) if used.kind in ("benchmark", "category", "illustration") else None
    if found is None:
        return None
    message = f"{used.name} has values from {values.min():.4g} to {values.max():.4g}, which {found}"
    return doubt(f"{used.kind}-unit", message, steps.at(0), facts=f"{used.quotes.file}: {found}")


def is_named_rate(used: Used) -> bool:
    """Its name says so, and its values agree: they are low, and fall as no accrued index does."""
    values = used.steps.values
    named = _RATES.search(used.name) and not re.search("high.yield|dividend|floating", used.name, re.I)
    return bool(named and values.max() < 10 and (values / np.maximum.accumulate(values)).min() < 0.9)


def _not_levels(used: Used) -> str | None:
    steps, index = used.steps, used.kind == "benchmark"
    if steps.values.max() >= _LOW:
        return None
    moves, values = steps.moves, steps.values
    size, years = np.sort(np.abs(moves)), steps.gaps.sum() / 365
    wild = np.sqrt((size[:-2] ** 2).sum() / years) > _WILD
    # A level stays near the one before it; a return has forgotten it.
    forgets = values.std() > 0 and np.diff(values).std() > values.std()
    if forgets and (wild or (len(moves) >= 24 and abs(values.mean() - 1) < 0.03 and values.std() > 0.005)):
        return "look like returns, not levels. " + ("Give them as `returns:`." if index else "Supply levels.")
    in_steps = size[-1] > 0.04 and size[len(size) * 3 // 4] < size[-1] / 50 and len(steps.breaks) != 1
    if wild or in_steps or values.max() < _FRACTION or is_named_rate(used) or _is_restless_cash(used):
        cure = "Give them as `rates:`, with `scale` and `day_count`." if index else "Supply levels."
        return f"look like interest rates, not levels. {cure}"
    return None


def _is_restless_cash(used: Used) -> bool:
    """An index of cash neither loses a tenth nor gains a third in a year."""
    steps = used.steps
    fall = (steps.values / np.maximum.accumulate(steps.values)).min()
    yearly = steps.moves.sum() / max(1, steps.gaps.sum() / 365)
    named = _CASH.search(used.name) and not re.search("cash.?flow", used.name, re.I)
    return bool(named and steps.values.max() < 10 and (fall < 0.9 or yearly > 0.3))


def _not_fractions(values: Floats, noun: str, usual: float, least: float) -> str | None:
    if np.median(np.abs(values)) > usual:
        return f"are too large for {noun}. For per cent, set `scale: percent`; give an index as `levels:`."
    if 0 < np.abs(values).max() < least:
        return f"are very small for {noun}. If the file holds fractions, set `scale: fraction`."
    return None
