"""A series, and what the figures need of it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from typing import Literal

from reportgen.figures.series.exchange import Exchange
from reportgen.figures.series.stand_ins import Origin
from reportgen.model.fund import Benchmark, Index
from reportgen.model.period import last_weekday
from reportgen.model.series.quotes import Quotes
from reportgen.model.text import Text
from reportgen.rules.data.series.steps import DAILY, SHORT, Floats, Spans, Steps

Kind = Literal["nav", "benchmark", "rate", "interest", "peer", "category", "illustration", "valuation"]

RISK_DAYS = 5 * 366  # how far back the risk figures reach


@dataclass(frozen=True, eq=False)
class Used:
    kind: Kind  # the first word of its rules
    name: str  # as it starts a sentence
    quotes: Quotes
    start: date
    end: date  # nothing later is looked at
    needed: frozenset[date] = frozenset()  # the days on which printed figures read it
    adjusted: Floats | None = None  # the levels after payouts and splits
    returns: Quotes | None = None  # those from which the levels were compounded
    declared: Spans = ()  # spans in which it is known to have no values

    @cached_property
    def steps(self) -> Steps:
        return Steps.of(self.quotes, self.start, self.end, self.adjusted, self.kind != "interest").without(
            self.declared
        )

    @cached_property
    def origin(self) -> Origin:
        """Knows its holidays, as the footnotes do. A monthly level may bear the Sunday after the fund's Friday."""
        known = self.quotes.take(slice(self.quotes.position(self.end + timedelta(days=DAILY)) + 1))
        is_level = self.kind in ("benchmark", "illustration")
        return Origin(known, "level" if is_level else "nav", Text.of(self.name), self.end)

    def is_declared(self, after: date, before: date) -> bool:
        """Whether a time without values is one that the settings announce, give or take a valuation."""
        slack = timedelta(days=max(SHORT, self.steps.rhythm(self.steps.containing(after + timedelta(days=1)) or 0)))
        return any((start - after) <= slack and (before - end) <= slack for start, end in self.declared)

    def matters(self, first: date, last: date) -> bool:
        """Whether the values of these days show: in the risk figures, or at an end of a printed period."""
        return (self.end - last).days <= RISK_DAYS or self.is_needed(first, last)

    def is_needed(self, first: date, last: date) -> bool:
        return any(first <= day and last_weekday(day) <= last for day in self.needed)


def indices_used(benchmarks: Sequence[Benchmark], start: date, end: date, needed: Iterable[date]) -> Iterator[Used]:
    """Each plain index of a succession, for the time in which it is in force."""
    days = frozenset(needed)
    for benchmark in benchmarks:
        until = min(end, benchmark.settings.until or end)
        within = frozenset(day for day in (*days, until) if start <= day <= until)
        for leaf in benchmark.index.leaves() if start < until else ():
            yield index_used(leaf, start, until, within)
        start = max(start, until)


def index_used(leaf: Index, start: date, end: date, needed: frozenset[date]) -> Used:
    quotes = leaf.levels or leaf.rates
    assert quotes  # it is no composite
    kind: Kind = "benchmark" if leaf.levels else "interest"
    return Used(kind, f"'{leaf.settings.name}'", quotes, start, end, needed, returns=leaf.returns)


def rates_used(
    exchange: Exchange, source: str, target: str, start: date, end: date, needed: Iterable[date]
) -> Iterator[Used]:
    for rate, _ in exchange.route(source, target) or ():
        yield Used("rate", f"{rate.base}/{rate.quote}", rate.quotes, start, end, frozenset(needed))


def once_each(series: Iterable[Used]) -> list[Used]:
    """What several classes or groups draw on is checked once, for all that any of them needs."""
    found: dict[tuple[str, Quotes], Used] = {}
    for each in series:
        if other := found.get(key := (each.name, each.quotes)):
            start, end = min(each.start, other.start), max(each.end, other.end)
            each = replace(each, start=start, end=end, needed=each.needed | other.needed)
        found[key] = each
    return list(found.values())
