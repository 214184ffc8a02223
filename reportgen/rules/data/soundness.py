"""Checks each series of a fund against itself, then its classes against the other facts."""

from collections.abc import Iterator

from reportgen.figures.classes import Measured
from reportgen.figures.series.exchange import Exchange
from reportgen.model.findings import Finding
from reportgen.rules.data.against.compared import Compared
from reportgen.rules.data.against.comparison import compare
from reportgen.rules.data.causes import once_per_cause
from reportgen.rules.data.direction import reversed_pairs
from reportgen.rules.data.fund_series import (
    benchmark_series,
    comparison_series,
    conversion_series,
    interest_series,
    own_series,
)
from reportgen.rules.data.payouts import lacks_payouts
from reportgen.rules.data.series.check import check_series
from reportgen.rules.data.series.used import Used, once_each
from reportgen.rules.subject import Subject


def series_sound(subject: Subject) -> list[Finding]:
    classes = subject.figures.classes
    behind = {each: once_each(benchmark_series(each)) for each in classes}
    shared = list(_shared(subject, [used for each in behind.values() for used in each]))
    found = compare([_own(each) for each in classes], shared, lambda each: [used.steps for used in behind[each]])
    return once_per_cause(subject, [each for each in found if not _is_told(subject, each)])


def _own(measured: Measured) -> Compared:
    """The rule on splits speaks of their days."""
    nav, splits = own_series(measured), {each.effective for each in measured.measure.factors if each.split}
    return Compared(measured, nav, [f for f in check_series(nav) if f.rule != "nav-spike" or f.date not in splits])


def _is_told(subject: Subject, finding: Finding) -> bool:
    """Whether the reader, or a rule on what is missing altogether, names its cause."""
    read = [each for each in subject.house.findings if each.file == finding.file]
    if finding.rule == "rate-direction":
        return any(each.rule == finding.rule for each in read)
    if finding.doubt and finding.rule.endswith("-spike"):
        return any(each.rule == "file-cut" and each.line == finding.line for each in read)
    return any(
        (finding.rule == "nav-early" and each.figures.price is None)
        or (finding.rule == "nav-fall" and lacks_payouts(each))
        for each in subject.figures.classes
        if each.share_class.id == finding.share_class
    )


def _shared(subject: Subject, of_benchmarks: list[Used]) -> Iterator[Finding]:
    """A break in a benchmark, or in a rate that converts it or a whole class, is an error."""
    classes = subject.figures.classes
    series = [*of_benchmarks, *(used for each in classes for used in conversion_series(each))]
    strict = {used.quotes for used in series}
    series += [*(used for each in classes for used in interest_series(subject, each)), *comparison_series(subject)]
    unbroken = set()
    for used in once_each(series):
        yield from check_series(used, refuse_breaks=used.quotes in strict)
        if used.kind == "rate" and not used.steps.breaks:
            unbroken.add(used.quotes)
    rates = subject.house.rates
    yield from reversed_pairs(Exchange(rates), [each for each in rates if each.quotes in unbroken], subject.as_of)
