"""Traces prices, indices, composites and chains back to the lines of their files."""

from bisect import bisect_right
from datetime import date
from itertools import count
from math import fsum, isnan, prod

import numpy as np

from reportgen.figures.audit.values import Conversion, Kind, Leg, Number, Point
from reportgen.figures.exchange import Exchange
from reportgen.figures.measure import Measure
from reportgen.model.fund import Index
from reportgen.model.quotes import Quotes
from reportgen.model.text import Text
from reportgen.performance.tracks import Composite, Track

BASE = 100.0


def read(kind: Kind, name: Text, quotes: Quotes, day: date) -> Number:
    """The last value up to `day`. That it is fresh enough is known: the figure exists."""
    latest = quotes.latest(day)
    assert latest is not None
    return Number(kind, name, *latest, quotes.at(day))


def leg(opening: Number, closing: Number, start: date, end: date, conversions: tuple[Conversion, ...] = ()) -> Leg:
    before = prod((each.opening.value / each.per) ** (-1 if each.inverted else 1) for each in conversions)
    after = prod((each.closing.value / each.per) ** (-1 if each.inverted else 1) for each in conversions)
    value = closing.value * after / (opening.value * before) - 1
    return Leg(opening.name, start, end, opening, closing, conversions, (before, after), value)


def conversions(exchange: Exchange, source: str, target: str, start: date, end: date) -> tuple[Conversion, ...]:
    found = []
    for rate, inverted in exchange.route(source, target) or ():
        name = Text.of(f"{rate.base}/{rate.quote}" + (f" ({rate.per:g} {rate.base})" if rate.per != 1 else ""))
        opening, closing = (read("rate", name, rate.quotes, day) for day in (start, end))
        found.append(Conversion(opening, closing, rate.per, inverted))
    return tuple(found)


class Benchmarks:
    """Works out benchmark returns from `since` on. Periods and classes share the levels of a composite."""

    def __init__(self, since: date) -> None:
        self.since = since
        self.points: list[Point] = []
        self.serial = count(1)
        self._blends: dict[tuple[Index, str, int], _Blend] = {}

    def links(self, measure: Measure, start: date, end: date) -> tuple[Leg, ...]:
        assert measure.benchmark
        links, opens = [], start
        for benchmark, (track, *_) in zip(measure.share_class.benchmarks, measure.benchmark.links, strict=True):
            closes = min(end, benchmark.settings.until or end)
            if opens < closes:
                links.append(self.leg(measure, benchmark.index, track, self.since, opens, closes))
                opens = closes
        return tuple(links)

    def leg(self, measure: Measure, index: Index, track: Track, since: date, start: date, end: date) -> Leg:
        if index.levels is not None:
            opening, closing = (read("level", index.settings.name, index.levels, day) for day in (start, end))
            rates = conversions(measure.exchange, index.currency, measure.currency, start, end)
            return leg(opening, closing, start, end, rates)
        assert isinstance(track, Composite)
        key = (index, measure.currency, measure.max_age)
        if key not in self._blends:
            self._blends[key] = _Blend(self, measure, index, track, since)
        return leg(self._blends[key].level(start), self._blends[key].level(end), start, end)


class _Blend:
    """A composite's levels, from its last rebalancing up to `since`."""

    def __init__(self, owner: Benchmarks, measure: Measure, index: Index, track: Composite, since: date) -> None:
        self.owner, self.measure, self.index, self.track = owner, measure, index, track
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
                parts.append((share, self.owner.leg(self.measure, index, track, self.resets[0], reset, day)))
            value = fsum(share.value * part.value for share, part in parts)
        level = BASE if base is None or value is None else base.value * (1 + value)
        self.levels[day] = number = Number("blend", settings.name, day, level, settings.at(), self.series)
        self.owner.points.append(Point(number, self.measure.currency, base, tuple(parts), value))
