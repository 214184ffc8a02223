"""Yield, duration, rating and the like: only from holdings that state them for nearly all of the portfolio."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date

from reportgen.figures.holdings.largest import securities
from reportgen.figures.holdings.scales import notch
from reportgen.figures.holdings.values import HoldingsFigures, Statistic
from reportgen.model.holdings import NOTCHES, Holding, Inventory
from reportgen.model.settings.facts.holdings import FundType
from reportgen.model.settings.facts.ratios import KNOWN, Figure, RatioSettings
from reportgen.model.text import Text

_COVERED, _RATED = 0.9, 0.8  # of the securities' weight
_MATCHED = 0.25  # of the fund's weight, where only names tell what the benchmark holds too
_BOND = ("yield_to_maturity", "modified_duration", "effective_duration", "average_coupon", "average_rating")
_SHOWN: dict[FundType | None, tuple[str, ...]] = {
    None: (*_BOND, "active_share"),
    "equity": ("number_of_holdings", "active_share"),
    "bond": (*_BOND, "number_of_holdings"),
    "money_market": (
        *("yield_to_maturity", "weighted_average_maturity", "weighted_average_life", "average_rating"),
        "number_of_holdings",
    ),
    "multi_asset": ("number_of_holdings",),
    "real_estate": ("number_of_holdings",),
}
_DECIMALS = {"active_share": 1, "number_of_holdings": 0, "weighted_average_maturity": 0, "weighted_average_life": 0}


def statistics(
    held: Inventory, index: Inventory | None, fund_type: FundType | None, as_of: date
) -> tuple[Statistic, ...]:
    found = []
    for key in _SHOWN[fund_type]:
        if key == "active_share":
            value, theirs = _active_share(held, index) if index else None, None
            found += [] if value is None else [Statistic(key, value, theirs)]
        elif (own := _statistic(key, held, as_of)) is not None:
            found.append(Statistic(key, own, _statistic(key, index, as_of) if index else None))
    has_modified = any(each.key == "modified_duration" for each in found)
    return tuple(each for each in found if not (has_modified and each.key == "effective_duration"))


def with_statistics(holdings: HoldingsFigures | None, declared: Sequence[RatioSettings]) -> tuple[RatioSettings, ...]:
    """Ours, then the house's. A declared ratio replaces ours, also for the benchmark: the two methods may differ."""
    if holdings is None or holdings.type is None:
        return tuple(declared)
    ratios = {
        each.key: RatioSettings.model_construct(
            key=each.key,
            figure=_figure(each.key, each.value),
            benchmark=_figure(each.key, each.benchmark),
            date=holdings.date,
        )
        for each in holdings.statistics
    }
    if any(each.key == "number_of_properties" for each in declared):
        ratios.pop("number_of_holdings", None)
    further = [each for each in declared if each.key not in ratios]
    ratios |= {each.key: each for each in declared if each.key and each.key in ratios}
    return (*ratios.values(), *further)


def _figure(key: str, value: float | str | None) -> Figure | None:
    if value is None or isinstance(value, str):
        return None if value is None else Figure(Text.of(value.replace("-", "−")), "text")
    # A declared rate is printed with all its digits, so ours comes rounded.
    decimals = _DECIMALS.get(key, 2)
    return Figure(round(float(value) + 1e-12, decimals + 2 * (KNOWN[key] == "percent")), KNOWN[key], decimals)


def _statistic(key: str, held: Inventory, as_of: date) -> float | str | None:
    def days(end: date | None) -> int | None:
        return None if end is None else max(1, (end - (held.date or as_of)).days)

    def mean(value: Callable[[Holding], float | None], cash: float | None = None) -> float | None:
        return _mean(held, [value(each) for each in held.positions], cash, _COVERED)

    match key:
        case "number_of_holdings":
            return len(securities(held))
        case "average_rating":
            place = _mean(held, [notch(each) for each in held.groups("rating") or ()], None, _RATED)
            return None if place is None else NOTCHES[min(len(NOTCHES) - 1, max(0, int(place + 0.5 + 1e-9)))]
        case "weighted_average_maturity":
            return mean(lambda each: days(min(filter(None, (each.reset, each.maturity)), default=None)), cash=1)
        case "weighted_average_life":
            return mean(lambda each: days(each.maturity), cash=1)
        case "average_coupon":
            return mean(lambda each: each.coupon)
        case _:
            return mean(lambda each: getattr(each, key), cash=None if key == "yield_to_maturity" else 0)


def _mean(held: Inventory, values: Sequence[float | None], cash: float | None, enough: float) -> float | None:
    """By weight. `cash` stands in where a cash position states nothing."""
    total = weights = covered = 0.0
    for each, stated in zip(held.positions, values, strict=False):
        if (value := cash if stated is None and each.kind == "cash" else stated) is not None:
            total, weights = total + each.weight * value, weights + each.weight
            covered += abs(each.weight) * (each.kind == "security")
    invested = sum(abs(each.weight) for each in held.positions if each.kind == "security")
    return total / weights if covered and weights > 0 and covered >= enough * invested - 1e-9 else None


def _active_share(held: Inventory, index: Inventory) -> float | None:
    """Half the sum of the differences in weight. Cash counts as one position."""
    own, theirs = securities(held), securities(index)

    def names(each: Holding) -> list[str]:
        return ["".join(filter(str.isalnum, text.casefold())) for _, text in each.name.versions]

    by_isin = {each.isin: n for n, each in enumerate(theirs) if each.isin}
    by_code = {each.code: n for n, each in enumerate(theirs) if each.code}
    by_name = {(name, each.maturity): n for n, each in enumerate(theirs) for name in names(each)}
    differences = defaultdict[int, float](float, {n: -each.weight for n, each in enumerate(theirs)})
    certain = matched = 0.0
    for number, each in enumerate(own, len(theirs)):
        if each.isin and len(by_isin) >= _COVERED * len(theirs):
            twin, certain = by_isin.get(each.isin), certain + each.weight
        else:
            named = (by_name[name, each.maturity] for name in names(each) if (name, each.maturity) in by_name)
            twin = next(named, by_isin.get(each.isin, by_code.get(each.code)))
        differences[number if twin is None else twin] += each.weight
        matched += each.weight * (twin is not None)
    invested = sum(each.weight for each in own)
    if certain < _COVERED * invested and matched < _MATCHED * invested:
        return None
    cash = [sum(each.weight for each in side.positions if each.kind != "security") for side in (held, index)]
    return (sum(map(abs, differences.values())) + abs(cash[0] - cash[1])) / 2
