"""Traces indices, composites and chains back to the lines of their files."""

from bisect import bisect_right
from datetime import date
from itertools import count
from math import fsum, isnan

import numpy as np

from reportgen.figures.audit.compounding import Compounding
from reportgen.figures.audit.numbers import leg, read, route
from reportgen.figures.audit.values import BASE, Carry, Leg, Number, Point, Step
from reportgen.figures.measure import Measure
from reportgen.figures.series.benchmarks import IndexTrack
from reportgen.figures.series.stand_ins import Fixings, Quoted
from reportgen.model.fund import Index
from reportgen.model.text import Text
from reportgen.performance.lookup import to_days
from reportgen.performance.tracks import Composite, Track


class Benchmarks:
    """Works out benchmark returns from `since` on. Periods and classes share the levels that are derived."""

    def __init__(self, since: date) -> None:
        self.since = since
        self.points: list[Point] = []
        self.serial = count(1)
        self._blends: dict[tuple[object, ...], _Blend] = {}
        self._compounded: dict[tuple[object, ...], Compounding] = {}

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(each.steps[day] for each in self._compounded.values() for day in sorted(each.steps))

    def links(self, measure: Measure, start: date, end: date) -> tuple[Leg, ...]:
        assert measure.benchmark
        links, opens, since = [], start, self.since
        for benchmark, (track, *_) in zip(measure.share_class.benchmarks, measure.benchmark.links, strict=True):
            closes = min(end, benchmark.settings.until or end)
            if opens < closes:
                links.append(self.leg(measure, track, since, opens, closes))
                opens = closes
            since = max(since, benchmark.settings.until or since)
        return tuple(links)

    def leg(self, measure: Measure, track: Track, since: date, start: date, end: date) -> Leg:
        assert isinstance(track, IndexTrack)
        opening, closing = (self._level(measure, track, since, day) for day in (start, end))
        before, after = (
            tuple(rate for pair in track.conversions for rate in route(measure.exchange, *pair, day))
            for day in (start, end)
        )
        days, spread = (end - start).days, _spread(track.index)
        carry = [Carry((spread,), days)] if spread and track.spread else []
        for paid, (interest, rates) in enumerate(track.carry):
            if isinstance(rates, Fixings):
                numbers = tuple(self._accrued(rates, since, None).level(day) for day in (start, end))
            else:
                numbers = (Number("interest", Text.of(interest.currency), None, rates.rate, interest.where),)
            carry.append(Carry(numbers, days, bool(paid)))
        return leg((opening, closing), (start, end), (before, after), tuple(carry))

    def _level(self, measure: Measure, track: IndexTrack, since: date, day: date) -> Number:
        index, own = track.index, track.own
        if isinstance(own, Composite):
            held_in, hedging = track.conversions[0][0], measure.hedging
            key = (index, held_in, measure.max_age, hedging and (hedging.currency, hedging.base))
            if key not in self._blends:
                self._blends[key] = _Blend(self, measure, index, own, since, held_in)
            return self._blends[key].level(day)
        if isinstance(own, Fixings):
            return self._accrued(own, since, _spread(index)).level(day)
        assert isinstance(own, Quoted)
        if not index.returns:
            return read("level", index.settings.name, own.origin.quotes, own.origin.read_on(to_days([day]))[0].item())
        if (index, since) not in self._compounded:
            self._compounded[index, since] = Compounding(own.origin, since, next(self.serial), index.returns)
        return self._compounded[index, since].level(day)

    def _accrued(self, rates: Fixings, since: date, spread: Number | None) -> Compounding:
        if (key := (rates.origin.quotes, rates.origin.name, since, spread, rates.basis)) not in self._compounded:
            self._compounded[key] = Compounding(rates.origin, since, next(self.serial), None, spread, rates.basis)
        return self._compounded[key]


def _spread(index: Index) -> Number | None:
    settings = index.settings
    return Number("spread", settings.name, None, settings.spread, settings.at("spread")) if settings.spread else None


class _Blend:
    """A composite's levels, from its last rebalancing up to `since`."""

    def __init__(
        self, owner: Benchmarks, measure: Measure, index: Index, track: Composite, since: date, currency: str
    ) -> None:
        self.owner, self.measure, self.index, self.track, self.currency = owner, measure, index, track, currency
        resets = track.resets[max(0, int(track.resets.searchsorted(np.datetime64(since), side="right")) - 1) :]
        self.resets: list[date] = resets.tolist()
        # The series starts afresh after a gap in the data, which no published figure spans.
        self.fresh = [True, *map(isnan, track.growth(resets[:-1], resets[1:]).tolist())]
        self.series = next(owner.serial)
        self.levels: dict[date, Number] = {}
        self.reached = 0

    def level(self, day: date) -> Number:
        last = bisect_right(self.resets, day) - 1
        for position in range(self.reached, last + 1):
            self._add(self.resets[position], None if self.fresh[position] else self.resets[position - 1])
            self.reached = position + 1
        if day not in self.levels:
            self._add(day, self.resets[last])
        return self.levels[day]

    def _add(self, day: date, reset: date | None) -> None:
        settings, base, parts, value = self.index.settings, None, [], None
        if reset is not None:
            base = self.levels[reset]
            for (weight, index), (_, track) in zip(self.index.components, self.track.components, strict=True):
                share = Number("weight", index.settings.name, None, weight, index.settings.at("weight"))
                parts.append((share, self.owner.leg(self.measure, track, self.resets[0], reset, day)))
            value = fsum(share.value * part.value for share, part in parts)
        level = BASE if base is None or value is None else base.value * (1 + value)
        self.levels[day] = number = Number("blend", settings.name, day, level, settings.at(), self.series)
        self.owner.points.append(Point(number, self.currency, base, tuple(parts), value))
