"""Chart geometry, in points. The macros in `charts.html` draw it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.render.charts.axes import CHARACTER_WIDTH, date_labels, round_scale
from reportgen.render.formats import Formats


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    anchor: str = "middle"


@dataclass(frozen=True)
class Chart:
    """Shapes are SVG path data: one path per series is far cheaper to render than an element per point."""

    width: float
    height: float
    grid: str
    zero: str
    labels: tuple[Label, ...]
    series: tuple[str, ...]  # the first is the subject, the second its benchmark
    area: str = ""
    events: str = ""
    event_labels: tuple[Label, ...] = ()


def line_chart(
    days: Sequence[date],
    series: Sequence[Sequence[float | None]],
    base: float,
    size: tuple[float, float],
    formats: Formats,
    events: Sequence[tuple[date, str]] = (),
) -> Chart:
    """Lines over time, with `base` as the zero line. None breaks a line. `events` are marked and labelled."""
    width, height = size
    values = [base, *(value for line in series for value in line if value is not None)]
    low = min(*values, max(values) - 1)  # a hundredth of a per cent must not fill the chart
    scale = round_scale(low, max(values), max(3, min(9, int(height / 20))))
    texts = [formats.number(tick, scale.decimals) for tick in scale.ticks]
    left, top, bottom = max(map(len, texts)) * CHARACTER_WIDTH + 4, 10 if events else 5, height - 13
    right, span = width - 1, (days[-1] - days[0]).days

    def x(day: date) -> float:
        return left + (day - days[0]).days / span * (right - left)

    def y(value: float) -> float:
        return scale.place(value, top, bottom)

    labels = [Label(left - 4, y(tick) + 2.3, text, "end") for tick, text in zip(scale.ticks, texts, strict=True)]
    grid = "".join(f"M{left:.1f} {y(tick):.1f}H{right:.1f}" for tick in scale.ticks)
    edge = -10.0
    for day, text in date_labels(days[0], days[-1], right - left, formats):
        half = len(text) * CHARACTER_WIDTH / 2
        centre = min(max(x(day), half), width - half)
        grid += f"M{x(day):.1f} {bottom:.1f}v3"
        if centre - half > edge + 2:
            labels.append(Label(centre, height - 2, text))
            edge = centre + half
    xs = [x(day) for day in days]
    paths = tuple(_path(xs, [None if value is None else y(value) for value in line]) for line in series)
    shown = sorted((day, text) for day, text in events if days[0] <= day < days[-1])
    return Chart(
        width,
        height,
        grid,
        zero=f"M{left:.1f} {y(base):.1f}H{right:.1f}",
        labels=tuple(labels),
        series=paths,
        area=f"{paths[0]}V{y(base):.1f}H{left:.1f}Z" if None not in series[0] else "",
        events="".join(f"M{x(day):.1f} {top - 1}V{bottom:.1f}" for day, _ in shown),
        event_labels=_side_by_side([(x(day), text) for day, text in shown], width),
    )


def bar_chart(
    series: Sequence[Sequence[float | None]],
    size: tuple[float, float],
    left: float,
    formats: Formats,
    inset: float = 0,
) -> Chart:
    """Fractions as bars in per cent, one group per equal column right of `left`, so that a table can sit below.

    With `inset`, each group ends that far from its column's right edge, like a right-aligned figure.
    """
    width, height = size
    values = [0, *(100 * value for bars in series for value in bars if value is not None)]
    scale = round_scale(min(values), max(values), max(3, min(6, int(height / 16))))
    column = (width - left) / len(series[0])
    bar = min(16, column * 0.66 / len(series))

    def y(value: float) -> float:
        return scale.place(value, 5, height - 5)

    group = len(series) * (bar + 1) - 1
    offset = max(0, column - inset - group) if inset else (column - group) / 2
    paths = tuple(
        "".join(
            f"M{left + i * column + offset + n * (bar + 1):.1f} {y(0):.1f}V{y(100 * value):.1f}h{bar:.1f}V{y(0):.1f}Z"
            for i, value in enumerate(bars)
            if value is not None
        )
        for n, bars in enumerate(series)
    )
    return Chart(
        width,
        height,
        grid="".join(f"M{left:.1f} {y(tick):.1f}H{width:.1f}" for tick in scale.ticks),
        zero=f"M{left:.1f} {y(0):.1f}H{width:.1f}",
        labels=tuple(Label(left - 4, y(t) + 2.3, formats.number(t, scale.decimals), "end") for t in scale.ticks),
        series=paths,
    )


def _path(xs: Sequence[float], ys: Sequence[float | None]) -> str:
    parts, drawing = [], False
    for x, y in zip(xs, ys, strict=True):
        if y is not None:
            parts.append(f"{' ' if drawing else 'M'}{x:.1f} {y:.1f}")
        drawing = y is not None
    return "".join(parts)


def _side_by_side(marks: Sequence[tuple[float, str]], width: float) -> tuple[Label, ...]:
    """Labels at their places, pushed apart where they would touch."""
    placed, edge = [], 0.0
    for x, text in marks:
        half = len(text) * CHARACTER_WIDTH / 2 + 1
        placed.append((max(x, edge + half), half, text))
        edge = placed[-1][0] + half
    labels, edge = [], width
    for x, half, text in reversed(placed):
        labels.append(Label(min(x, edge - half), 6.5, text))
        edge = labels[-1].x - half
    return tuple(reversed(labels))
