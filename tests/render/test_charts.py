from datetime import date, timedelta
from itertools import pairwise

import pytest

from reportgen.render.charts.axes import CHARACTER_WIDTH, round_scale
from reportgen.render.charts.geometry import line_chart
from reportgen.render.charts.ring import ring_chart
from reportgen.render.formats import Formats


@pytest.mark.parametrize(
    ("low", "high", "ticks"),
    [
        (93, 178, (80, 100, 120, 140, 160, 180)),
        (-7, 12, (-10, -5, 0, 5, 10, 15)),
        (100, 100, (99, 99.5, 100, 100.5, 101)),
    ],
)
def test_axis_values_are_round(low, high, ticks):
    assert round_scale(low, high, 5).ticks == pytest.approx(ticks)


@pytest.mark.parametrize("days", [1, 20, 45, 200, 400, 900, 3650, 20000])
def test_labels_never_collide_or_leave_the_chart(days):
    start = date(2001, 12, 28)
    events = [(start, "1)"), (start, "2)")]
    chart = line_chart([start, start + timedelta(days)], [[100, 130]], 100, (356, 150), Formats("fr"), events)
    for labels in ([label for label in chart.labels if label.anchor == "middle"], chart.event_labels):
        edges = [label.x + side * len(label.text) * CHARACTER_WIDTH / 2 for label in labels for side in (-1, 1)]
        assert len(labels) >= 2
        assert all(a <= b + 1e-9 for a, b in pairwise([0, *edges, 356]))


def test_a_gap_breaks_the_line():
    days = [date(2024, month, 1) for month in range(1, 6)]
    assert line_chart(days, [[1, 2, None, 3, 4]], 1, (300, 100), Formats("en")).series[0].count("M") == 2


def test_a_ring_runs_clockwise_from_the_top():
    quarter, nothing, rest = ring_chart([0.25, 0, 0.75], 100)
    assert quarter.startswith("M50.00 1.00A") and "99.00 50.00L80.00 50.00" in quarter
    assert nothing == "" and rest.startswith("M99.00 50.00A") and "50.00 1.00L50.00 20.00" in rest
