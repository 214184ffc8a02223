"""mn 37-44: comparisons with indices."""

from collections.abc import Iterator

from reportgen.figures.classes import Measured
from reportgen.figures.periods import TRAILING, last_calendar_year
from reportgen.figures.series.benchmarks import UNHEDGED
from reportgen.model.findings import Finding, error, warning
from reportgen.model.text import Text
from reportgen.rules.subject import Subject, per_class


@per_class
def prospectus_benchmark(subject: Subject, measured: Measured) -> Iterator[Finding]:
    own, fund, shown = measured.share_class.settings, subject.fund.settings, measured.figures.benchmark
    named, where = own.prospectus_benchmark, own.at("prospectus_benchmark")
    if named is None:
        named, where = fund.prospectus_benchmark, fund.at("prospectus_benchmark")
    # An earlier month is compared with the index of its day; the prospectus names today's.
    latest = measured.share_class.benchmarks[-1].settings if shown else None
    if named and not (latest and _spellings(named) & _spellings(latest.name)):
        message = (
            f"The prospectus names '{named}', but class {own.id} shows {f'{latest.name!s}' if latest else 'no index'}. "
            "Set `benchmark` to the prospectus's, or give the class its own `prospectus_benchmark`."
        )
        yield error("sfama-37", message, where)


def price_index(subject: Subject) -> Iterator[Finding]:
    used = (benchmark for each in subject.figures.classes for benchmark in each.figures.benchmarks)
    for index in (index for benchmark in used for index in (benchmark, *benchmark.leaves())):
        if index.type == "price":
            message = (
                f"'{index.name}' is a price index: it leaves out dividends, which flatters the fund. "
                "Use its total-return version unless the prospectus names this one."
            )
            yield warning("sfama-37", message, index.at("type"))


@per_class
def same_periods(subject: Subject, measured: Measured) -> Iterator[Finding]:
    """An error for recent periods; a warning where only the early history lacks the benchmark."""
    last, shown = last_calendar_year(subject.as_of), measured.figures.benchmark
    recent = ["1m", "ytd", "1y", *(str(last - back) for back in range(3))]
    older = [*TRAILING, "inception", *(str(last - back) for back in range(3, 5))]
    for figures in (measured.figures, *measured.converted) if shown else ():
        periods = {key: figures.periods[key] for key in (*recent, *older) if key in figures.periods}
        lacking = [key for key, each in periods.items() if each.value is not None and each.benchmark is None]
        if shown and lacking:
            reason = periods[lacking[0]].reasons["benchmark"]
            message = (
                f"Class {figures.share_class} has no benchmark figure in {figures.currency} for "
                f"{', '.join(lacking)}: {reason}. {_remedy(measured, reason)}"
            )
            yield (error if lacking[0] in recent else warning)("sfama-38", message, shown.at())
            return


def _remedy(measured: Measured, reason: str) -> str:
    hedging = measured.measure.hedging
    if not hedging or not reason.startswith(UNHEDGED):
        return "Add the missing values."
    foreign = (code for link in measured.share_class.benchmarks for code in hedging.foreign(link.index))
    currencies = " and ".join(dict.fromkeys([hedging.currency, *foreign]))
    return f"Give the class a hedged `benchmark` of its own; or a `risk_free_rate` for each of {currencies}."


def composition_named(subject: Subject) -> Iterator[Finding]:
    for each in subject.figures.classes:
        for benchmark in each.figures.benchmarks:
            if (benchmark.custom or benchmark.components) and benchmark.composition_at is None:
                message = f"Say where investors find the composition of '{benchmark.name}': add `composition_at`."
                yield (error if benchmark is each.figures.benchmark else warning)("sfama-43", message, benchmark.at())


def reason_for_none(subject: Subject) -> Iterator[Finding]:
    settings = subject.fund.settings
    if settings.no_benchmark_reason is None and any(not each.figures.benchmark for each in subject.figures.classes):
        message = "A fund shown without a benchmark must say why. Add `benchmark` or `no_benchmark_reason`."
        yield error("sfama-44", message, settings.at())


def _spellings(name: Text) -> set[str]:
    return {" ".join(version.casefold().split()) for _, version in name.versions}
