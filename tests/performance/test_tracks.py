from datetime import date

import pandas as pd
import pytest
from pytest import approx

from reportgen import performance as p
from tests.support import series, wavy


def steps(values):
    """Daily levels that change only on the dates given."""
    return p.Levels(series(values).asfreq("D").ffill())


UP = steps({"2023-12-31": 100, "2024-01-15": 110, "2024-01-20": 121, "2024-02-15": 133.1, "2024-04-15": 146.41})
FLAT = steps({"2023-12-31": 50, "2024-04-30": 50})


@pytest.mark.parametrize(
    ("rhythm", "growth"),
    [("daily", 1.05**4), ("monthly", 1.105 * 1.05 * 1.05), ("quarterly", 1.1655 * 1.05), ("yearly", 1.23205)],
)
def test_rebalancing_rhythms(rhythm, growth):
    composite = p.Composite([(0.5, UP), (0.5, FLAT)], rhythm)
    assert composite.between("2023-12-31", "2024-04-15") == approx(growth - 1)


def test_weights_drift_within_a_period():
    assert p.Composite([(0.5, UP), (0.5, FLAT)]).between("2024-01-16", "2024-01-31") == approx(1.105 / 1.05 - 1)


def test_negative_weights_and_nesting():
    inner = p.Composite([(1.5, UP), (-0.5, FLAT)])
    assert inner.between("2023-12-31", "2024-01-31") == approx(0.315)
    assert p.Composite([(0.4, inner), (0.6, FLAT)]).between("2023-12-31", "2024-01-31") == approx(0.126)


def test_composite_needs_weights_that_add_up():
    with pytest.raises(ValueError, match="add up"):
        p.Composite([(0.5, UP), (0.4, FLAT)])


def test_a_gap_costs_only_the_periods_that_span_it():
    full = wavy("2023-12-29", "2024-06-28")
    holed = full[(full.index < "2024-03-10") | (full.index > "2024-04-10")]
    composite = p.Composite([(1, p.Levels(holed, "level of X"))])
    assert composite.between("2024-04-30", "2024-06-28") == approx(full["2024-06-28"] / full["2024-04-30"] - 1)
    with pytest.raises(p.Unavailable, match="no level of X on 2024-03-31"):
        composite.between("2024-01-31", "2024-06-28")


def test_a_wiped_out_composite_is_unavailable():
    with pytest.raises(p.Unavailable, match="loses all"):
        p.Composite([(-5, UP), (6, FLAT)]).between("2023-12-31", "2024-01-31")


def test_chain_keeps_earlier_values():
    old = p.Levels(series({"2004-12-31": 100, "2005-06-30": 110}))
    new = p.Levels(series({"2005-06-30": 5000, "2005-12-31": 4500}))
    chain = p.Chain([(old, date(2005, 6, 30)), (new, None)])
    assert chain.between("2004-12-31", "2005-06-30") == approx(0.10)
    assert chain.between("2004-12-31", "2005-12-31") == approx(-0.01)


def test_conversion():
    days = pd.to_datetime(["2024-01-31", "2024-02-29"])
    fund, eur_chf, eur_usd = (p.Levels(pd.Series(v, days)) for v in ([100, 110], [1.0, 0.9], [1.0, 1.1]))
    assert p.Converted(fund, [eur_chf], [eur_usd]).between(*days) == approx(-0.10)
