"""A small chart of a series around the value that a finding is about."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass
from datetime import date
from itertools import pairwise
from pathlib import Path

import numpy as np

from reportgen.load.house import load_house
from reportgen.model.findings import Finding, ReportError
from reportgen.model.fund import ShareClass
from reportgen.model.series.quotes import Quotes
from reportgen.render.charts.axes import round_scale
from reportgen.web.folder import is_inside

WIDTH, HEIGHT = 560, 160
_AROUND = 25  # values on each side
_GAP = 4.5  # times the usual step: more than a long weekend

Point = tuple[float, float]


@dataclass(frozen=True)
class Chart:
    runs: list[list[Point]]  # the line is broken at a gap
    mark: Point
    day: date
    value: float
    span: tuple[date, date]
    ticks: list[tuple[float, float]]  # height, value
    decimals: int


def chart_for(root: Path, as_of: date, finding: Finding) -> Chart | None:
    owner = finding.fund or finding.portfolio
    if not owner or not finding.file or not finding.line or not is_inside(root, finding.file):
        return None
    with suppress(ReportError):
        house = load_house(root, [owner], as_of=as_of)
        found = [
            (quotes, position)
            for quotes in _series((house.funds, house.portfolios, house.rates), finding.share_class)
            for position in map(int, np.flatnonzero(quotes.lines == finding.line))
            if quotes.where(position).file == finding.file and len(quotes.lines) > 1
        ]
        if found:  # a line of a wide file holds several series
            return _chart(*max(found, key=lambda each: _jump(*each)))
    return None


def _series(node: object, share_class: str | None) -> Iterator[Quotes]:
    if isinstance(node, Quotes):
        yield node
    elif isinstance(node, tuple):
        for each in node:
            yield from _series(each, share_class)
    elif is_dataclass(node) and not (isinstance(node, ShareClass) and share_class not in (None, node.id)):
        yield from _series(tuple(getattr(node, each.name) for each in fields(node)), share_class)


def _jump(quotes: Quotes, position: int) -> float:
    now, before = quotes.series.iloc[position], quotes.series.iloc[max(0, position - 1)]
    return float(abs(now - before) / (abs(before) or 1))


def _chart(quotes: Quotes, position: int) -> Chart:
    first = max(0, position - _AROUND)
    part = quotes.take(slice(first, position + _AROUND + 1))
    values, ages = part.series.to_numpy(), (part.days - part.days[0]).astype(int)
    margin = float(np.ptp(values) or abs(values[0]) or 1) / 50
    scale = round_scale(float(values.min()) - margin, float(values.max()) + margin, 4)

    def height(value: float) -> float:
        return round(scale.place(value, 0, HEIGHT), 1)

    points = [(round(float(WIDTH * age / ages[-1]), 1), height(float(v))) for age, v in zip(ages, values, strict=True)]
    steps = np.diff(ages)
    cuts = [0, *(np.flatnonzero(steps > max(5, _GAP * np.median(steps))) + 1).tolist(), len(points)]
    runs = [points[start:end] for start, end in pairwise(cuts)]
    marked = points[position - first], quotes.day(position), float(quotes.series.iloc[position])
    return Chart(runs, *marked, (part.first, part.last), [(height(each), each) for each in scale.ticks], scale.decimals)
