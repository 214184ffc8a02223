"""The fund examples of the guideline and of the fund site's rules, and known traps."""

from datetime import date

import pandas as pd
import pytest
from pytest import approx

from reportgen import performance as p
from reportgen.model.period import Period, months_back
from tests.support import series, wavy

ANNEX = p.total_return_index(
    series({"2003-12-31": 350, "2004-12-31": 357, "2005-12-31": 340, "2006-12-31": 79, "2007-06-30": 81}),
    [
        p.Distribution(date(2004, 5, 3), 8, nav_ex=348),
        p.Distribution(date(2004, 5, 3), 10, "capital_gain", nav_ex=348),
        p.Distribution(date(2005, 5, 2), 8, nav_ex=335),
        p.Distribution(date(2006, 5, 2), 1.5, nav_ex=77),
    ],
    [p.Split(date(2006, 3, 1), 5)],
)


def whole(index):
    return index.iloc[-1] / index.iloc[0] - 1


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("2003-12-31", "2004-12-31", 7.2759),
        ("2004-12-31", "2005-12-31", -2.4876),
        ("2005-12-31", "2006-12-31", 18.4396),
        ("2006-12-31", "2007-06-30", 2.5316),
        ("2003-12-31", "2006-12-31", 23.8965),
    ],
)
def test_annex(start, end, expected):
    assert 100 * p.period_return(ANNEX, start, end).value == approx(expected, abs=1e-4)


def test_annex_per_annum_counts_months_not_days():
    assert 100 * p.period_return(ANNEX, "2003-12-31", "2006-12-31").annualised == approx(7.4038, abs=1e-4)
    assert p.period_return(ANNEX, "2006-12-31", "2007-06-30").annualised is None


def test_fund_site_payouts_and_index():
    nav = series({"2006-06-10": 100, "2007-03-11": 107, "2008-03-11": 115, "2008-11-03": 110})
    assert whole(p.total_return_index(nav, series({"2007-03-11": 3, "2008-03-11": 5}))) == approx(0.18, abs=1e-4)
    index = p.Levels(series({"2008-03-31": 4707.07, "2008-04-30": 4996.54}))
    assert index.between("2008-03-31", "2008-04-30") == approx(0.0615, abs=1e-4)


def test_fund_site_dates_without_a_nav():
    nav = wavy("2003-01-01", "2005-12-31").drop(pd.Timestamp("2003-11-11"))
    result = p.period_return(nav, "2003-11-11", "2005-12-25")
    assert (result.start, result.end) == (date(2003, 11, 10), date(2005, 12, 23))


@pytest.mark.parametrize("freq", ["D", "W-THU", "ME"])
def test_per_annum_does_not_depend_on_sampling(freq):
    days = pd.date_range("2020-12-31", "2022-12-31", freq=freq).union(pd.to_datetime(["2020-12-31", "2022-12-31"]))
    nav = pd.Series(100 + 21 * (days - days[0]).days / 730, index=days)
    assert p.period_return(nav, "2020-12-31", "2022-12-31").annualised == approx(0.10)


def test_other_periods_count_days():
    nav = series({"2020-01-15": 100, "2022-01-14": 121})  # 730 days
    assert p.period_return(nav, "2020-01-15", "2022-01-14").annualised == approx(0.10)


def test_first_value_counts_as_a_peak():
    nav = series({"2024-01-01": 100, "2024-01-02": 90, "2024-01-03": 75})
    assert p.period_return(nav, "2024-01-01", "2024-01-03").value == approx(-0.25)
    assert p.max_drawdown(nav) == approx(-0.25)


def test_two_payouts_on_one_day_make_one_factor():
    paid = [p.Distribution(date(2024, 1, 2), 2), p.Distribution(date(2024, 1, 2), 6, "capital_gain")]
    assert whole(p.total_return_index(series({"2024-01-01": 100, "2024-01-02": 92}), paid)) == approx(0)


@pytest.mark.parametrize("between", [{"2024-01-02": 98}, {}])
def test_payout_then_split(between):
    nav = series({"2024-01-01": 100, **between, "2024-01-03": 19.6})
    assert whole(p.total_return_index(nav, series({"2024-01-02": 2}), series({"2024-01-03": 5}))) == approx(0)


def test_payout_on_the_day_of_a_split_is_in_new_units():
    nav = series({"2024-01-01": 100, "2024-01-02": 19.6})
    assert whole(p.total_return_index(nav, series({"2024-01-02": 0.4}), series({"2024-01-02": 5}))) == approx(0)


def test_payout_belongs_to_the_period_of_its_nav():
    nav = series({"2022-12-30": 100, "2023-12-29": 100, "2024-01-03": 95})
    index = p.total_return_index(nav, series({"2023-12-31": 5}))
    assert index.tolist() == approx([100, 100, 100])


def test_payouts_outside_the_navs_change_nothing():
    nav = series({"2024-01-02": 100, "2024-01-03": 101})
    assert p.total_return_index(nav, series({"2024-01-02": 3, "2024-02-01": 4})).tolist() == [100, 101]


@pytest.mark.parametrize(
    ("nav_ex", "at_nav", "factor"), [(100, True, 1.04), (130, True, 124 / 120), (100, False, 124 / 120)]
)
def test_exchange_prices_reinvest_at_a_lower_nav(nav_ex, at_nav, factor):
    [found] = p.adjustment_factors(
        series({"2024-01-01": 124, "2024-01-02": 120}),
        series({"2024-01-02": 4}),
        on_exchange=True,
        reinvest_at_nav=at_nav,
        reinvestment_nav=series({"2024-01-02": nav_ex}),
    )
    assert found.factor == approx(factor)


def test_a_value_may_be_ten_days_old_but_not_eleven():
    nav = series({"2024-01-01": 100})
    assert p.value_on(nav, "2024-01-11") == (date(2024, 1, 1), 100)
    with pytest.raises(p.Unavailable, match="the last is of 2024-01-01"):
        p.value_on(nav, "2024-01-12")


@pytest.mark.parametrize("values", [[100, 0], [100, -1], [100, float("inf")]])
def test_impossible_levels_are_refused(values):
    with pytest.raises(ValueError, match="positive"):
        p.total_return_index(pd.Series(values, index=pd.date_range("2024-01-01", periods=2)))


def test_time_zones_keep_their_local_day():
    nav = pd.Series([100.0, 101], index=pd.date_range("2024-07-01", periods=2, tz="Europe/Zurich"))
    assert p.value_on(nav, "2024-07-01") == (date(2024, 7, 1), 100)


@pytest.mark.parametrize(
    ("day", "months", "expected"),
    [("2024-06-30", 3, "2024-03-31"), ("2025-02-28", 12, "2024-02-29"), ("2024-05-30", 3, "2024-02-29")],
)
def test_months_back(day, months, expected):
    assert months_back(date.fromisoformat(day), months) == date.fromisoformat(expected)
    assert Period(date(2024, 2, 29), date(2025, 2, 28)).whole_months == 12
