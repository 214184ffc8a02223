"""The weights by sector, rating and so on, beside the benchmark's and the strategy's."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from reportgen.figures.holdings.groups import Groups
from reportgen.figures.holdings.scales import NOT_RATED, bands, grade, natural_order
from reportgen.figures.holdings.values import CASH, DERIVATIVES, NEGLIGIBLE, Breakdown, Share, our_label
from reportgen.model.holdings import Grouping, Holdings, Inventory, Label, Target
from reportgen.model.settings.facts.holdings import FundType

Weights = dict[Label | None, float]

_ROWS, _MOST_ROWS = 8, 14
_UNCLASSIFIED = our_label("holdings.unclassified")
_LAST = (NOT_RATED.key, DERIVATIVES.key, CASH.key)
# What each type shows, as far as the file has it. Of `a|b`, the first.
_SHOWN: dict[FundType | None, tuple[str, ...]] = {
    None: ("asset_class", "sector", "country", "region", "currency", "rating", "maturity"),
    "equity": ("sector", "country|region", "currency"),
    "bond": ("rating", "maturity", "sector|instrument", "currency|country|region"),
    "money_market": ("maturity", "rating", "instrument|asset_class|sector"),
    "multi_asset": ("asset_class", "currency", "region|country"),
    "real_estate": ("use|sector", "region|country"),
}


def breakdowns(holdings: Holdings, held: Inventory, index: Inventory | None, as_of: date) -> tuple[Breakdown, ...]:
    def made(grouping: Grouping) -> Breakdown | None:
        groups, short = Groups(), holdings.type == "money_market"
        weights = _weights(held, grouping, groups, as_of, short)
        if not _says_something(weights, grouping, holdings.type):
            return None
        twin = next((each for each in index.groupings if _alike(each, grouping)), None) if index else None
        theirs = _weights(index, twin, groups, as_of, short) if index and twin else None
        targets = {groups.of(each.name): each for each in holdings.strategy if grouping.key == "asset_class"}
        shares, rest = _rows(weights, theirs if theirs and any(theirs) else None, targets, groups)
        return Breakdown(grouping.title or str(grouping.key), shares, rest, grouping.key)

    if holdings.chosen:
        return tuple(filter(None, (made(each) for each in held.groupings if each.asked)))
    found = {each.key: each for each in held.groupings if holdings.type or not each.derived}
    choices = ((made(found[key]) for key in keys.split("|") if key in found) for keys in _SHOWN[holdings.type])
    return tuple(filter(None, (next(filter(None, each), None) for each in choices)))


def _alike(one: Grouping, other: Grouping) -> bool:
    return (one.key, one.dated) == (other.key, other.dated) and (one.key is not None or one.title == other.title)


def _weights(held: Inventory, grouping: Grouping, groups: Groups, as_of: date, short: bool) -> Weights:
    column, band = held.groupings.index(grouping), bands(held.date or as_of, short)
    weights: Weights = defaultdict(float)
    for each in held.positions:
        label = each.groups[column]
        # Cash has a currency, and any group that the house gives it in a breakdown of its own.
        if each.kind != "security" and not (label and grouping.key in ("currency", None)):
            ours = CASH if each.kind == "cash" else DERIVATIVES
            label = label if label and label.key == ours.key and len(label.versions) > 1 else ours
        elif grouping.dated:
            label = band(each.maturity) if each.maturity else label
        elif grouping.key == "rating":
            label = grade(label)
        weights[label and groups.of(label)] += each.weight
    if abs(weights.get(DERIVATIVES, 1)) < NEGLIGIBLE:  # hedges that are worth next to nothing need no row
        weights[groups.of(CASH)] += weights.pop(DERIVATIVES)
    return {label: weight for label, weight in weights.items() if abs(weight) >= NEGLIGIBLE / 10}


def _says_something(weights: Weights, grouping: Grouping, fund_type: FundType | None) -> bool:
    named = [label for label in weights if label and label.key not in _LAST]
    if grouping.asked or not named:
        return bool(named)
    is_alone = len(named) == 1 and grouping.key in ("country", "region", "currency")
    return weights.get(None, 0) <= 0.5 and not (fund_type and is_alone)


def _rows(
    weights: Weights, theirs: Weights | None, targets: dict[Label, Target], groups: Groups
) -> tuple[tuple[Share, ...], float | None]:
    """And the weight that they leave out."""
    index = theirs or {}
    labels = [label for label in dict.fromkeys([*weights, *targets, *index]) if label]
    labels.sort(key=lambda label: (-abs(weights.get(label, 0)), -index.get(label, 0)))
    last = [label for key in _LAST for label in labels if label.key == key]
    named = [label for label in labels if label not in last]
    ordered = natural_order(named)

    def share(name: Label | None, members: list[Label | None]) -> Share:
        own, other = (sum(each.get(label, 0.0) for label in members) for each in (weights, index))
        return Share(name and groups.named(name), own, other if theirs else None, targets.get(name) if name else None)

    def table(count: int, unclassified: bool) -> Iterator[Share]:
        yield from (share(label, [label]) for label in (ordered or named)[:count])
        if unclassified:
            yield share(_UNCLASSIFIED, [None])
        has_blank = not unclassified and (None in weights or None in index)
        if others := [*(ordered or named)[count:], *[None] * has_blank]:
            yield share(None, others)
        yield from (share(label, [label]) for label in last)

    room = _MOST_ROWS if ordered or targets else _ROWS
    fewest = len(named) if len(named) + (None in weights) <= room else room - 1
    for count in range(fewest, _MOST_ROWS + 1):
        for unclassified in (False, True)[: 1 + (None in weights)]:
            rows = tuple(table(count, unclassified))
            if max(rows, key=lambda row: (row.weight, row.name is not None)).name:
                return rows, None
    rows = tuple(table(10, False))
    return tuple(row for row in rows if row.name), sum(row.weight for row in rows if not row.name)
