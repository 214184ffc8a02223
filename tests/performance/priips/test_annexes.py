import math
from datetime import date
from statistics import pstdev

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reportgen import performance as p
from tests.support import REAL, needs_real


def test_the_supervisors_example():
    var = p.value_at_risk(0.01224357, -0.351143435, 3.528489, 256)
    assert var == approx(-0.4053, abs=2e-4)
    assert p.var_equivalent_volatility(var, 1) == approx(0.1969, abs=2e-4)


@needs_real
def test_a_manufacturers_published_classes_and_stress_returns():
    rows, misses = list(pd.read_csv(REAL / "standards" / "ept_pimco_extract.csv").itertuples()), []
    for row in rows:
        periods = p.trading_periods(row.m0, row.rhp, 5)
        vev = p.var_equivalent_volatility(p.value_at_risk(row.sigma, row.skew, row.kurt, periods), row.rhp)
        assert vev == approx(row.vev, abs=1e-7)
        assert p.market_risk_class(vev) == row.mrm
        assert p.summary_risk_indicator(row.mrm, row.crm) == row.sri
        value = p.stress_value(row.stressed_vol, row.skew, row.kurt, periods, row.rhp)
        misses.append(abs(min(p.scenario_return(value, row.rhp), row.unfavourable_rhp) - row.stress_rhp))
    assert len(rows) == 27
    assert sum(miss <= 2e-7 for miss in misses) == 23
    assert round(max(misses), 4) == 7e-4


def test_moments_divide_by_their_count():
    # Centred: -1, -1, -1, 3 per cent. Second moment 3, third 6, fourth 21.
    moments = p.return_moments([0, 0, 0, 0.04])
    assert (moments.count, moments.deviation) == (4, approx(0.01 * 3**0.5))
    assert (moments.skew, moments.excess_kurtosis) == approx((6 / 3**1.5, 21 / 9 - 3))
    assert p.return_moments([0.001] * 9) == p.Moments(9, 0, 0, 0)


def test_classes_start_at_their_limits():
    limits = (0.005, 0.05, 0.12, 0.2, 0.3, 0.8)
    assert [p.market_risk_class(each) for each in limits] == [2, 3, 4, 5, 6, 7]
    assert [p.market_risk_class(each - 1e-9) for each in limits] == [1, 2, 3, 4, 5, 6]
    assert [p.market_risk_class(each, monthly=True) for each in (0.1, 0.9)] == [4, 7]
    assert [p.summary_risk_indicator(1, credit) for credit in range(1, 7)] == [1, 1, 3, 5, 5, 6]
    assert p.summary_risk_indicator(7, 6) == 7


@pytest.mark.parametrize(
    ("classes", "current", "expected"),
    [
        ([3, 3, 3, 4], None, 3),
        ([3, 4, 4, 4], 3, 4),
        ([3, 3, 4, 4], 3, 3),
        ([4, 4, 3, 3], None, 4),
        ([2] * 9 + [3] * 3, 2, 3),
    ],
)
def test_the_four_month_rule(classes, current, expected):
    assert p.class_in_force(classes, current) == expected


@pytest.mark.parametrize(
    ("frequency", "years", "length", "level"),
    [
        ("daily", 1, 21, 99),
        ("daily", 5, 63, 95),
        ("weekly", 1, 8, 99),
        ("weekly", 2, 16, 95),
        ("monthly", 0.5, 6, 99),
        ("monthly", 3, 12, 95),
    ],
)
def test_stressed_volatility(frequency, years, length, level):
    returns = np.random.RandomState(1).normal(0, 0.01, 100 + length).tolist()
    deviations = sorted(pstdev(returns[n : n + length]) for n in range(101))
    assert p.stressed_volatility(returns, years, frequency) == approx(deviations[level])


def test_the_stress_value_of_normal_returns():
    assert p.stress_value(0.01, 0, 0, 256, 1) == approx(math.exp(-0.16 * 2.326348 - 0.0128))
    assert p.stress_value(0.01, 0, 0, 625, 2.5) == approx(math.exp(-0.25 * 1.644854 - 0.03125))


def month_ends(growth):
    return pd.Series(np.cumprod([1, *growth]), pd.date_range(end="2025-12-31", periods=len(growth) + 1, freq="ME"))


def test_a_recent_fall_is_the_unfavourable_scenario_unscaled():
    found = p.performance_scenarios(month_ends([1.01] * 102 + [0.99] * 18), "2025-12-31", 5)
    assert found[5]["unfavourable"] == p.Scenario(approx(0.99**18), date(2024, 6, 30), date(2025, 12, 31))
    assert found[1]["unfavourable"].growth == approx(0.99**12)
    assert (found[5]["moderate"].growth, found[5]["favourable"].growth) == approx((1.01**60, 1.01**60))


def test_a_fall_of_under_a_year_counts_with_the_months_before_it():
    found = p.performance_scenarios(month_ends([1.01] * 117 + [0.9] * 3), "2025-12-31", 5)
    assert found[5]["unfavourable"].growth == approx(1.01**9 * 0.9**3)


@pytest.mark.parametrize(
    ("holding", "periods", "first"), [(0.25, [0.25], 2015), (7, [1, 7], 2013), (11, [1, 6, 11], 2009)]
)
def test_periods_and_window(holding, periods, first):
    found = p.performance_scenarios(month_ends(np.linspace(1.02, 1, 240)), "2026-01-15", holding)
    assert list(found) == periods
    assert found[holding]["favourable"].start == date(first, 12, 31)


def test_bad_input_is_refused():
    with pytest.raises(p.Unavailable, match="2015-12-31 has no value"):
        p.performance_scenarios(month_ends([1.01] * 119), "2025-12-31", 5)
    with pytest.raises(p.Unavailable, match="63 returns"):
        p.stressed_volatility([0.01] * 62, 5)
    for call in (
        lambda: p.return_moments([0.01, math.nan]),
        lambda: p.market_risk_class(math.nan),
        lambda: p.summary_risk_indicator(3, 0),
        lambda: p.class_in_force([]),
    ):
        with pytest.raises(ValueError):
            call()
