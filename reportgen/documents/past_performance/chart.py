"""The geometry of the chart, in points: every bar has its figure, and every year its place."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.render.charts.axes import CHARACTER_WIDTH, round_scale
from reportgen.render.charts.geometry import Chart, Label
from reportgen.render.formats import Formats

_WIDTH, _HEIGHT, _TOP, _BOTTOM = 515, 330, 6, 312


@dataclass(frozen=True)
class YearChart:
    chart: Chart  # its `area` is the time before a material change
    figures: tuple[tuple[Label, ...], ...]  # by series
    years: tuple[Label, ...]


def year_chart(
    years: Sequence[int], series: Sequence[Sequence[float | None]], changed: date | None, formats: Formats
) -> YearChart:
    values = [0, *(100 * value for bars in series for value in bars if value is not None)]
    room = 0.06 * max(1, max(values) - min(values))  # for the figures at the bars' ends
    scale = round_scale(min(values) - room * (min(values) < 0), max(values) + room, 8)
    ticks = [formats.number(tick, scale.decimals) + formats.percent_sign for tick in scale.ticks]
    left = max(map(len, ticks)) * CHARACTER_WIDTH + 4
    column = (_WIDTH - left) / len(years)
    pitch = min(32, column * (0.47 if len(series) > 1 else 0.62))

    def y(value: float) -> float:
        return scale.place(value, _TOP, _BOTTOM)

    paths, figures = [], []
    for n, bars in enumerate(series):
        offset = left + column / 2 + (n - (len(series) - 1) / 2) * pitch
        placed = [(offset + i * column, value) for i, value in enumerate(bars) if value is not None]
        half = pitch / 2 - 1
        paths.append(
            "".join(f"M{x - half:.1f} {y(0):.1f}V{y(100 * v):.1f}H{x + half:.1f}V{y(0):.1f}Z" for x, v in placed)
        )
        figures.append(tuple(Label(x, y(100 * v) + (8.5 if v < 0 else -3), formats.points(v, 1)) for x, v in placed))
    area = ""
    if changed:
        passed = changed.year - years[0] + changed.timetuple().tm_yday / 365.25
        area = f"M{left:.1f} {_TOP}H{left + column * min(passed, len(years)):.1f}V{_BOTTOM}H{left:.1f}Z"
    chart = Chart(
        _WIDTH,
        _HEIGHT,
        grid="".join(
            _gridline(left, y(tick), [label for labels in figures for label in labels]) for tick in scale.ticks
        ),
        zero=f"M{left:.1f} {y(0):.1f}H{_WIDTH}",
        labels=tuple(Label(left - 4, y(at) + 2.3, text, "end") for at, text in zip(scale.ticks, ticks, strict=True)),
        series=tuple(paths),
        area=area,
    )
    axis = (Label(left + (i + 0.5) * column, _HEIGHT - 5, str(year)) for i, year in enumerate(years))
    return YearChart(chart, tuple(figures), tuple(axis))


def _gridline(left: float, y: float, figures: Sequence[Label]) -> str:
    """Broken where it would strike through a figure."""
    path = f"M{left:.1f} {y:.1f}"
    for label in sorted((each for each in figures if -1.5 < each.y - y < 6.5), key=lambda each: each.x):
        half = len(label.text) * CHARACTER_WIDTH / 2
        path += f"H{label.x - half:.1f}M{label.x + half:.1f} {y:.1f}"
    return f"{path}H{_WIDTH}"
