"""Benchmark settings to indices with their levels."""

from collections.abc import Iterable

from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, collect, raise_errors
from reportgen.model.fund import Benchmark, Index
from reportgen.model.settings.benchmark import BenchmarkSettings, IndexSettings


def read_benchmarks(reader: Reader, chain: Iterable[BenchmarkSettings], currency: str) -> tuple[Benchmark, ...]:
    benchmarks, findings = [], list[Finding]()
    for settings in chain:
        with collect(findings):
            benchmarks.append(Benchmark(settings, read_index(reader, settings, currency)))
    raise_errors(findings)
    return tuple(benchmarks)


def read_index(reader: Reader, settings: IndexSettings, currency: str) -> Index:
    """`currency` is the default, which components inherit."""
    currency = settings.currency or currency
    if settings.levels:
        return Index(settings, currency, reader.series(settings.levels, "level", currency))
    components, findings = [], list[Finding]()
    for component in settings.components:
        with collect(findings):
            components.append((component.weight, read_index(reader, component, currency)))
    raise_errors(findings)
    return Index(settings, currency, components=tuple(components))
