"""One block of settings from several: a table's cells, a fund's file, and the house's defaults."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from reportgen.load.range.keys import keys_of
from reportgen.model.findings import Finding, error
from reportgen.model.settings.base import Located, Settings
from reportgen.model.settings.facts.ratios import listed_ratios
from reportgen.model.settings.values import parse_currency, parse_day, parse_number, parse_percent

_TOLD_BY = {"classes": ("id", "isin"), "ratios": ("key",), "splits": ("date",)}
_SERIES = {"levels", "components", "rates", "returns"}  # a benchmark has one of them
_INSTEAD = {"benchmark": "no_benchmark_reason", "no_benchmark_reason": "benchmark"}


def copied(node: Any) -> Any:
    """Blocks may be shared, through YAML's aliases and as defaults."""
    if isinstance(node, list):
        return [copied(each) for each in node]
    if not isinstance(node, Located):
        return node
    block = Located(node.where, node.cell)
    for key, value in node.items():
        block.take(node, key)
        block[key] = copied(value)
    return block


def blocks_in(value: Any) -> list[Located]:
    return [each for each in _listed(value) if isinstance(each, Located)]


def add(into: Located, other: Located, model: type[Settings] | None, findings: list[Finding], path: str = "") -> None:
    """A value that both give must be the same. `other` is used up."""
    for key in other:
        inner = spec.model if (spec := keys_of(model).get(key)) else None
        name = f"{path}.{key}" if path else key
        if key not in into:
            into.take(other, key)
        elif key in _TOLD_BY and inner and None not in (into[key], other[key]):
            into[key] = _joined(key, into[key], other[key], inner, findings)
        elif _same(into[key], other[key]):
            continue
        elif (ours := _block(into, key, inner)) is not None and (theirs := _block(other, key, inner)) is not None:
            into[key] = ours
            add(ours, theirs, inner, findings, name)
        else:
            here = f"{other.cells[key]}: " if other.cells.get(key) else ""
            there = f"{into.at(key)} ({into.cells[key]})" if into.cells.get(key) else into.at(key)
            message = f"{here}`{name}` is {_shown(other[key])} here, but {_shown(into[key])} in {there}. Keep one."
            findings.append(error("settings", message, other.at(key)))


def fill(into: Located, defaults: Located | None, model: type[Settings]) -> None:
    """A default is taken whole, or completes a block that names no data."""
    own = {key for key, value in into.items() if value is not None}
    if defaults is None:
        return
    block = copied(defaults)
    for key in (key for key in block if key in keys_of(model)):  # the others are reported once, for the house
        inner = keys_of(model)[key].model
        given, default = into.get(key), _block(block, key, inner)
        if key not in into:
            nameless = key == "benchmark" and default is not None and "name" not in default
            if _INSTEAD.get(key) not in own and not nameless:
                into.take(block, key)
        elif isinstance(given, Located) and default is not None and _lacks_data(key, given, inner):
            for part in [part for part in default if part not in given]:
                given.take(default, part)


def _lacks_data(key: str, block: Located, model: type[Settings] | None) -> bool:
    return not block.keys() & _SERIES if key == "benchmark" else "file" in keys_of(model) and "file" not in block


def _joined(key: str, ours: Any, theirs: Any, model: type[Settings], findings: list[Finding]) -> list[Any]:
    if key == "ratios":
        ours, theirs = listed_ratios(ours), listed_ratios(theirs)
    items = _listed(ours)
    if (
        key == "splits"
        and isinstance(theirs, Located)
        and isinstance(ours, Located)
        and not ours.keys() & theirs.keys()
    ):
        add(ours, theirs, model, findings)  # the two cells of one split
        return [ours]
    earlier = blocks_in(items)
    for item in _listed(theirs):
        if twin := next((each for each in earlier if isinstance(item, Located) and _twins(key, each, item)), None):
            earlier.remove(twin)
            add(twin, item, model, findings)
        else:
            items.append(item)
    return items


def _twins(key: str, one: Located, other: Located) -> bool:
    return any(one.get(each) and _same(one[each], other.get(each)) for each in _TOLD_BY[key])


def _block(parent: Located, key: str, model: type[Settings] | None) -> Located | None:
    """The value as one block, if it is one or is short for one."""
    value = parent[key][0] if isinstance(parent[key], list) and len(parent[key]) == 1 else parent[key]
    if isinstance(value, str) and model and isinstance(full := model.expand(value), dict):
        value = Located(parent.at(key))
        for name, part in full.items():
            value.put(name, part, parent.at(key), parent.cells.get(key, ""))
    return value if isinstance(value, Located) else None


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list) else [value]


def _same(one: Any, other: Any) -> bool:
    """`1.5%` is `1.50 %`."""
    if isinstance(one, list) or isinstance(other, list):
        return len(_listed(one)) == len(_listed(other)) and all(map(_same, _listed(one), _listed(other)))
    if one == other or not (isinstance(one, str) and isinstance(other, str)):
        return bool(one == other)
    parsers: tuple[Callable[[str], object], ...] = (parse_percent, parse_number, parse_day, parse_currency, _wording)
    for parse in parsers:
        with suppress(ValueError):
            return parse(one) == parse(other)
    return False


def _wording(text: str) -> object:
    return {"yes": ["true"], "no": ["false"]}.get(text, text.split())


def _shown(value: Any) -> str:
    if isinstance(value, list) and all(isinstance(each, str) for each in value):
        value = ", ".join(value)
    if isinstance(value, str):
        return f"'{value[:60]}{'...' * (len(value) > 60)}'"
    return "empty" if value is None else "given in several parts"
