"""Benchmark settings to indices with their levels."""

from collections.abc import Iterable

from reportgen.load.series.quotes import read_quotes
from reportgen.load.series.returns import compounded
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, collect, raise_errors
from reportgen.model.fund import Benchmark, Index
from reportgen.model.series.pence import main_unit
from reportgen.model.settings.series.benchmark import BenchmarkSettings, IndexSettings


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
    held_in = main_unit(currency)[0]
    if settings.levels:
        return Index(settings, held_in, read_quotes(reader, settings.levels, "level", currency))
    if settings.rates:
        return Index(settings, held_in, rates=read_quotes(reader, settings.rates, "interest"))
    if settings.returns:
        returns = read_quotes(reader, settings.returns, "return")
        return Index(settings, held_in, compounded(returns), returns=returns)
    components, findings = [], list[Finding]()
    for component in settings.components:
        with collect(findings):
            components.append((component.weight, read_index(reader, component, currency)))
    raise_errors(findings)
    return Index(settings, held_in, components=tuple(components))
