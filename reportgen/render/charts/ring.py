"""The geometry of a ring chart."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import cos, sin, tau

_HOLE = 0.6


def ring_chart(weights: Sequence[float], size: float) -> list[str]:
    """One path per weight, clockwise from the top; empty for a weight of nothing."""
    centre, total = size / 2, sum(weights) or 1
    outer, inner = centre - 1, centre * _HOLE

    def point(radius: float, turn: float) -> str:
        return f"{centre + radius * sin(tau * turn):.2f} {centre - radius * cos(tau * turn):.2f}"

    def arc(radius: float, start: float, end: float) -> str:
        # In two halves: a single arc cannot close a circle.
        to = (point(radius, turn) for turn in ((start + end) / 2, end))
        return "".join(f"A{radius:g} {radius:g} 0 0 {int(end > start)} {each}" for each in to)

    turns = pairwise(accumulate((weight / total for weight in weights), initial=0.0))
    return [
        f"M{point(outer, a)}{arc(outer, a, b)}L{point(inner, b)}{arc(inner, b, a)}Z" if b - a > 5e-4 else ""
        for a, b in turns
    ]
