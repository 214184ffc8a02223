"""Bars that lie in the rows of a table, so that a chart can run over pages. In per cent of the cell's width."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from reportgen.figures.portfolio.values import Figure, Weight, given


@dataclass(frozen=True)
class Shape:
    style: str  # a class in the stylesheet
    left: float
    width: float | None = None  # None for a mark, whose width the stylesheet sets


def bars(values: Sequence[Figure]) -> list[list[Shape]]:
    """From a common zero line."""
    return _spans([(0, value, "") if (value := given(each)) else None for each in values])


def waterfall(steps: Sequence[float], total: float, base: float) -> list[list[Shape]]:
    """From `base`, each step starts where the one before ended; `total` stands on zero again."""
    level, spans = base, [(0.0, base, "index")]
    for step in steps:
        spans.append((level, level + step, "down" if step < 0 else "up"))
        level += step
    return _spans([*spans, (0, total, "gain")])


def bands(weights: Sequence[Weight]) -> list[list[Shape]]:
    """The band, the strategic weight and the actual one. A band with one limit runs to the edge."""
    place = _scale(value for each in weights for value in (each.weight, each.target, each.min, each.max))
    rows = []
    for each in weights:
        shapes = []
        if each.min is not None or each.max is not None:
            low, high = 0 if each.min is None else place(each.min), 100 if each.max is None else place(each.max)
            shapes.append(Shape("band", low, round(high - low, 2)))
        if each.target is not None:
            shapes.append(Shape("target", place(each.target)))
        rows.append([*shapes, Shape("actual outside" if each.outside else "actual", place(each.weight))])
    return rows


def _spans(spans: Sequence[tuple[float, float, str] | None]) -> list[list[Shape]]:
    place = _scale(value for span in spans if span for value in span[:2])
    rows = []
    for span in spans:
        shapes = []
        if span:
            left, right = sorted(map(place, span[:2]))
            shapes.append(Shape(span[2] or ("down" if span[1] < 0 else "gain"), left, round(right - left, 2)))
        rows.append([*shapes, Shape("zero", place(0))])
    return rows


def _scale(values: Iterable[float | None]) -> Callable[[float], float]:
    known = [0, *(value for value in values if value is not None)]
    # Figures that all print as zero must not fill the width.
    low, span = min(known), max(max(known) - min(known), 1e-3)
    return lambda value: round(100 * (value - low) / span, 2)
