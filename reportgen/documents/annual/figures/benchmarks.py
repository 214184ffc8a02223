"""The benchmarks that an annual section must disclose (mn 41-43)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from reportgen.documents.annual.figures.returns import Returns
from reportgen.model.fund import Index
from reportgen.model.settings.series.benchmark import BenchmarkSettings, ComponentSettings


@dataclass(frozen=True)
class Part:
    settings: ComponentSettings
    currency: str
    depth: int  # its weight is a share of the nearest part above with less depth


@dataclass(frozen=True)
class Disclosure:
    settings: BenchmarkSettings
    since: date | None  # its first day, if it has a predecessor
    parts: tuple[Part, ...]
    classes: tuple[str, ...] = ()


def disclosures(returns: Iterable[Returns]) -> tuple[Disclosure, ...]:
    """The benchmarks in use, and the former ones that a printed figure draws on; newest first."""
    found: dict[Index, Disclosure] = {}
    for each in returns:
        share_class, current = each.measure.share_class, each.measure.current
        used = {position for period in each.figures.periods.values() for position in period.earlier_benchmarks}
        for position in sorted(used if current is None else {*used, current}, reverse=True):
            link = share_class.benchmarks[position]
            before = share_class.benchmarks[position - 1].settings.until if position else None
            new = Disclosure(link.settings, before and before + timedelta(days=1), tuple(_parts(link.index, 0)))
            known = found.get(link.index, new)
            found[link.index] = replace(known, classes=tuple(dict.fromkeys([*known.classes, share_class.id])))
    return tuple(found.values())


def _parts(index: Index, depth: int) -> Iterator[Part]:
    for settings, (_, component) in zip(index.settings.components, index.components, strict=True):
        yield Part(settings, component.currency, depth)
        yield from _parts(component, depth + 1)
