"""What the chart needs. No rule for advertising applies to it."""

from collections.abc import Iterator

from reportgen.figures.classes import Measured
from reportgen.figures.priips.calendar_years import chart_years, lived_years
from reportgen.model.findings import Finding, doubt, error
from reportgen.model.period import Period
from reportgen.rules.eu.priips import once_for_classes
from reportgen.rules.subject import RuleSet, Subject


@once_for_classes
def every_year(subject: Subject, measured: Measured) -> Iterator[Finding]:
    """A blank year must not hide a result, and an old class must not pass for a new one."""
    years, settings = chart_years(measured), measured.share_class.settings
    blank = [year for year in lived_years(measured) if not years.get(year)]
    results = zip(blank, measured.measure.periods([Period.years(year) for year in blank]), strict=True)
    paused = ("suspended", "dormant")
    lacking = {year: each for year, each in results if not any(event.kind in paused for event in each.events)}
    if lacking:
        listed, reason = ", ".join(map(str, lacking)), next(iter(lacking.values())).reasons["value"]
        message = f"The chart has no bar for {listed}, though the class existed: {reason}. Add the missing values."
        where = settings.at("prices" if measured.share_class.on_exchange else "nav")
        yield (doubt if years else error)("priips-years", message, where)


@once_for_classes
def benchmark_beside(subject: Subject, measured: Measured) -> Iterator[Finding]:
    years = chart_years(measured) if measured.figures.benchmark else {}
    if lacking := {year: each for year, each in years.items() if each and each.benchmark is None}:
        listed, reason = ", ".join(map(str, lacking)), next(iter(lacking.values())).reasons["benchmark"]
        message = f"The chart has no bar of the benchmark for {listed}: {reason}."
        yield doubt("priips-benchmark", message, measured.share_class.benchmarks[-1].settings.at())


RULES = {"*": RuleSet((every_year, benchmark_beside), frozenset({"priips-years"}))}
