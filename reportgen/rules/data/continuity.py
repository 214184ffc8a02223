"""Gaps, frozen values and spikes, in NAVs, benchmarks and exchange rates."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from math import expm1

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, Where, error, warning
from reportgen.model.period import last_weekday
from reportgen.model.quotes import Quotes, Rate
from reportgen.rules.data.steps import Steps
from reportgen.rules.subject import Subject, per_class

_LATEST = 3  # warnings of one kind for one series


@per_class
def nav_continuous(subject: Subject, measured: Measured) -> Iterator[Finding]:
    steps, name = Steps.of_class(measured), f"Class {measured.share_class.id}"
    yield from _latest(_gaps("nav", name, steps, measured.measure.max_age))
    yield from _latest(_frozen("nav", name, steps))
    # A large spike is an error, which the rule on splits reports.
    events = {steps.containing(factor.day) for factor in measured.measure.factors if factor.split}
    small = [step for step in steps.spikes if step not in steps.breaks and not {step, step + 1} & events]
    yield from _latest(warning("nav-spike", *spike(name, steps, step)) for step in small)
    last = len(steps.moves) - 1
    if steps.ends_in_jump and last not in steps.breaks and last not in events and last - 1 not in steps.spikes:
        message = f"{name} moves by {expm1(steps.moves[last]):+.1%}, {steps.describe(last)}. Check the last value."
        yield warning("nav-spike", message, steps.quotes.at(steps.day(-1)), steps.day(-1))


def benchmarks_continuous(subject: Subject) -> Iterator[Finding]:
    for (name, levels), (start, end, max_age) in _levels_used(subject).items():
        steps = Steps.of(levels, start, end)
        yield from _latest(_gaps("benchmark", name, steps, max_age))
        yield from _latest(_frozen("benchmark", name, steps))
        small = [step for step in steps.spikes if step not in steps.breaks]
        yield from _latest(warning("benchmark-spike", *spike(name, steps, step)) for step in small)
        yield from _breaks("benchmark-spike", name, steps)
        if levels.last < last_weekday(end):
            effect = "Its return ends on that day" if (end - levels.last).days <= max_age else "It has no later return"
            message = f"{name} stops on {levels.last}, but is needed up to {end}. {effect}. Bring the file up to date."
            yield warning("benchmark-early", message, levels.at(end), levels.last)


def rates_continuous(subject: Subject) -> Iterator[Finding]:
    used: dict[Rate, date] = {}
    for measured in subject.figures.classes:
        share_class = measured.share_class
        foreign = [leaf.currency for link in share_class.benchmarks for leaf in link.index.leaves()]
        for currency in dict.fromkeys([*share_class.settings.also_in, *foreign]):
            for rate, _ in measured.measure.exchange.route(share_class.currency, currency) or ():
                used[rate] = min(used.get(rate, date.max), share_class.prices.first)
    for rate, start in used.items():
        yield from _breaks("rate-spike", f"{rate.base}/{rate.quote}", Steps.of(rate.quotes, start, subject.as_of))


def spike(name: str, steps: Steps, step: int) -> tuple[str, Where, date]:
    day, (before, value, after) = steps.day(step + 1), steps.values[step : step + 3]
    message = f"{name} is {value:.10g} on {day}, between {before:.10g} and {after:.10g}. Check that value."
    return message, steps.quotes.at(day), day


def _levels_used(subject: Subject) -> dict[tuple[str, Quotes], tuple[date, date, int]]:
    """Each index once for the fund, with the days for which any class needs it."""
    used: dict[tuple[str, Quotes], tuple[date, date, int]] = {}
    for measured in subject.figures.classes:
        prices, max_age = measured.share_class.prices, measured.measure.max_age
        start, valued = prices.first, prices.day(max(0, prices.position(subject.as_of)))
        for benchmark in measured.share_class.benchmarks:
            end = min(valued, benchmark.settings.until or valued)
            for leaf in benchmark.index.leaves() if start < end else ():
                if leaf.levels:
                    key = (f"'{leaf.settings.name}'", leaf.levels)
                    first, last, age = used.get(key, (start, end, max_age))
                    used[key] = (min(first, start), max(last, end), min(age, max_age))
            start = max(start, end)
    return used


def _breaks(rule: str, name: str, steps: Steps) -> Iterator[Finding]:
    for step in steps.breaks:
        if step in steps.spikes:
            yield error(rule, *spike(name, steps, step))
        elif step - 1 not in steps.spikes:
            day = steps.day(step + 1)
            message = f"{name} goes {steps.describe(step)}. If its base or unit changed, put all values on one."
            yield error(rule, message, steps.quotes.at(day), day)


def _gaps(kind: str, name: str, steps: Steps, max_age: int) -> Iterator[Finding]:
    for step in steps.holes(max_age):
        day = steps.day(step + 1)
        message = (
            f"{name} has no value between {steps.day(step)} and {day}. "
            "Figures that need one are left out. Add the missing rows, if there are any."
        )
        yield warning(f"{kind}-gap", message, steps.quotes.at(day), day)


def _frozen(kind: str, name: str, steps: Steps) -> Iterator[Finding]:
    for first, last in steps.frozen():
        day = steps.day(first)
        message = (
            f"{name} stays at {steps.values[first]:.10g} from {day} to {steps.day(last)}. "
            "Check that the value was not carried forward."
        )
        yield warning(f"{kind}-frozen", message, steps.quotes.at(day), day)


def _latest(findings: Iterable[Finding]) -> list[Finding]:
    """A long history must not bury the other findings."""
    found = list(findings)
    if len(found) <= _LATEST:
        return found
    first, *rest = found[-_LATEST:]
    return [replace(first, message=f"{first.message} Earlier cases: {len(found) - _LATEST}."), *rest]
