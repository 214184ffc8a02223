"""Round axis values and date labels that do not collide."""

from dataclasses import dataclass
from datetime import date
from math import ceil, floor, log10

from reportgen.render.formats import Formats

# Of 7 pt text, on the generous side so that a wider house font fits too.
CHARACTER_WIDTH = 4.5


@dataclass(frozen=True)
class Scale:
    ticks: tuple[float, ...]
    decimals: int

    def place(self, value: float, top: float, bottom: float) -> float:
        return bottom - (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0]) * (bottom - top)


def round_scale(low: float, high: float, most: int) -> Scale:
    """At most `most` steps of 1, 2 or 5 times a power of ten that cover both values."""
    if high - low < 1e-6:
        low, high = low - 1, high + 1
    power = floor(log10((high - low) / most))
    steps = (factor * 10.0**exponent for exponent in range(power, power + 3) for factor in (1, 2, 5))
    for step in steps:
        first, last = floor(low / step + 1e-9), ceil(high / step - 1e-9)
        if last - first <= max(most, 2):
            break
    return Scale(tuple(n * step for n in range(first, last + 1)), max(0, -floor(log10(step) + 1e-9)))


def date_labels(first: date, last: date, width: float, formats: Formats) -> list[tuple[date, str]]:
    """Starts of years or months; the first and last day if there are too few of those."""
    months = range(first.year * 12 + first.month, last.year * 12 + last.month)
    for step in (1, 2, 3, 6, 12, 24, 60, 120, 240, 600):
        starts = [date(month // 12, month % 12 + 1, 1) for month in months if month % step == 0]
        labels = [(day, str(day.year) if step >= 12 else f"{formats.month(day.month)} {day.year}") for day in starts]
        room = width * step * 30.4 / (last - first).days
        if len(labels) >= 2 and room >= max(len(label) for _, label in labels) * CHARACTER_WIDTH + 12:
            return labels
    return [(day, formats.date(day)) for day in (first, last)]
