"""One day's weights, from those that the file states and from its market values. Each is held against the other."""

from dataclasses import dataclass, field

import numpy as np

from reportgen.load.holdings.amounts import Amounts, Floats
from reportgen.model.holdings import Kind

# Published weights are rounded, so a whole portfolio rarely adds up to exactly 100 %.
_WHOLE, _SETTLES = 0.01, 0.02
_DRIFT = 0.25  # of the rounding: net assets hold a little more or less than the rows
_ACCRUED = 0.05  # weights may include accrued interest where market values do not
_SURELY_PERCENT = 2.5  # no portfolio adds up to this many times itself


@dataclass(frozen=True, eq=False)
class Weighed:
    weights: Floats
    whole: bool
    value: float | None = None  # the net assets that the market values imply
    misfits: list[int] = field(default_factory=list)  # weights that their market values contradict
    summed: bool = False  # they are market values over their own sum


def net_assets_implied(weights: Floats, values: Floats) -> float | None:
    """By the largest weights, which rounding affects least."""
    both = np.flatnonzero((np.nan_to_num(weights) > 0) & (np.nan_to_num(values) > 0))
    largest = both[np.argsort(-weights[both])[:5]]
    return float(np.median(values[largest] / weights[largest])) if len(both) else None


def is_whole(total: float, slack: float = 0) -> bool:
    return 1 - _WHOLE - slack - 1e-9 <= total <= 1 + _WHOLE + 1e-9


def scales_possible(column: Amounts, rows: list[int], scale: str | None) -> tuple[int, ...]:
    """What all of the portfolio may be in this column."""
    if not (~column.signed[rows] & (np.nan_to_num(column.values[rows]) != 0)).any():
        return (1,)
    if scale:
        return (100,) if scale == "percent" else (1,)
    return (100,) if column.says_percent and column.formats_known else (100, 1)


def settled_scale(possible: tuple[int, ...], total: float) -> int | None:
    """Whether 0.5 is half or half a per cent is never guessed."""
    if len(possible) == 1:
        return possible[0]
    return 100 if total > _SURELY_PERCENT else 1 if abs(total - 1) <= _SETTLES else None


def reconciled(weights: Floats, values: Floats, unit: float, kinds: list[Kind]) -> Weighed:
    """Market values restore the digits that rounding took, if they agree with the weight of every security."""
    stated, half = np.nan_to_num(weights), unit / 2 + 1e-12
    is_security = np.array([kind == "security" for kind in kinds])
    implied = net_assets_implied(np.where(is_security, weights, np.nan), values)
    if implied is None:
        return Weighed(stated, is_whole(float(stated.sum()), min(0.05, half * int((stated == 0).sum()))))

    def beyond_rounding(assets: float) -> Floats:
        return np.where(is_security, np.nan_to_num(np.abs(values / assets - weights)), 0) - half

    total = float(np.nansum(values))
    is_all = total > 0 and not np.isnan(values[stated != 0]).any()
    if is_all and (beyond_rounding(total) <= _DRIFT * half).all():
        exact = np.nan_to_num(values / total)
        # A derivative may be weighted by its exposure, which no market value shows.
        is_exposure = np.array([kind == "derivative" for kind in kinds]) & (np.abs(exact - weights) > 2 * half)
        return Weighed(np.where(is_exposure, stated, exact), True, total)
    # The largest weight is rounded too, and so are the net assets that it implies.
    slack = half / float(stated[is_security].max())
    if misfits := np.flatnonzero(beyond_rounding(implied) > 0.001 + (_ACCRUED + slack) * np.abs(stated)).tolist():
        return Weighed(stated, is_whole(float(stated.sum())), misfits=misfits)
    shares = np.where([kind == "derivative" for kind in kinds], 0, np.nan_to_num(values / implied))
    filled = np.where(np.isnan(weights), shares, np.where(stated == 0, np.clip(shares, -half, half), stated))
    return Weighed(filled, is_whole(float(filled.sum())), implied)
