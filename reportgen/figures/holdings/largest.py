"""The securities that are held, with their lots joined, and the largest of them."""

from collections import defaultdict
from heapq import nlargest

from reportgen.figures.holdings.groups import Groups
from reportgen.figures.holdings.values import Breakdown, Share
from reportgen.model.holdings import Holding, Inventory, Label

_PER_CLASS = 5
_CLASSES = 4


def securities(held: Inventory) -> list[Holding]:
    """Rows without an identifier are lots of one security only if nothing in the file tells them apart."""
    joined: dict[object, Holding] = {}
    for each in held.positions:
        if each.kind == "security":
            identity = each.isin or (each.name.versions, each.code or each.groups)
            first = joined.get(key := (identity, each.coupon, each.maturity))
            joined[key] = first._replace(weight=first.weight + each.weight) if first else each
    return list(joined.values())


def largest(joined: list[Holding], count: int) -> tuple[Share, ...]:
    return tuple(
        Share(each.name, each.weight, issuer=each.name, coupon=each.coupon, maturity=each.maturity)
        if each.maturity or each.coupon
        else Share(each.name, each.weight)
        for each in nlargest(count, joined, key=lambda each: each.weight)
    )


def largest_by_class(held: Inventory, joined: list[Holding]) -> tuple[Breakdown, ...]:
    """Of the largest asset classes. Nothing if a position among the ten largest would go unnamed."""
    column = next((n for n, each in enumerate(held.groupings) if each.key == "asset_class"), None)
    if column is None or not all(each.groups[column] for each in nlargest(10, joined, key=lambda each: each.weight)):
        return ()
    groups, members = Groups(), defaultdict[Label, list[Holding]](list)
    for each in joined:
        if label := each.groups[column]:
            members[groups.of(label)].append(each)
    order = nlargest(_CLASSES, members, key=lambda label: sum(each.weight for each in members[label]))
    return tuple(Breakdown(groups.named(label), largest(members[label], _PER_CLASS)) for label in order)
