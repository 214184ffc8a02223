"""Each series is checked against itself, whatever it is a series of."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from tests.rules.data.checking import found, next_weekday, only_doubt, scaled, without
from tests.rules.data.ranges import sound

AS_OF = "2025-10-31"
BONDS = sound(1, "bond", "daily", indexed=True, sister=False, payouts=1, as_of=AS_OF)
ALONE = sound(1, "bond", "daily", indexed=False, sister=False, payouts=1, as_of=AS_OF)
NAV, INDEX, FX = (BONDS.series[name] for name in ("nav", "index", "fx"))
COMPARED = ALONE.changed(shown=INDEX)
PEERS = ", ".join(f"{{name: P{n}, nav: {file}.csv}}" for n, file in enumerate(["shown", "index", "other", "fx"]))
USES = {
    "nav": (ALONE, "nav"),
    "benchmark": (BONDS, "index"),
    "rate": (ALONE, "fx"),
    "peer": (COMPARED.reworded("classes:", f"category: {{peers: [{PEERS}]}}\nclasses:"), "shown"),
    "category": (COMPARED.reworded("classes:", "category: {levels: shown.csv}\nclasses:"), "shown"),
}
FAULTS = {
    "gap": lambda values: without(values, "2024-12-27", "2025-01-03"),
    "early": lambda values: values[:"2025-10-28"],
    "frozen": lambda values: values.mask(values.index > "2025-10-24", values["2025-10-24"]),
    "spike": lambda values: scaled(values, 1.1, "2025-06-30", "2025-06-30"),
    "dated": lambda values: values.set_axis(values.index + pd.Timedelta(days=1)),
}


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("kind", USES)
def test_each_fault_of_each_series_is_one_doubt(tmp_path, kind, fault):
    made, name = USES[kind]
    finding = only_doubt(tmp_path, made.changed(**{name: FAULTS[fault](made.series[name])}), f"{kind}-{fault}")
    assert finding["file"] == f"{name}.csv"


def test_a_break_in_an_illustration_is_a_doubt_and_no_error(tmp_path):
    made = COMPARED.reworded("classes:", "other_portfolios: [{name: Mandates, levels: shown.csv}]\nclasses:")
    only_doubt(tmp_path, made.changed(shown=scaled(INDEX, 0.1, "2023-03-06")), "illustration-spike", "2023-03-06")


def test_a_week_that_ends_no_period_is_only_a_warning(tmp_path):
    (finding,) = found(tmp_path, ALONE.changed(nav=without(NAV, "2025-03-10", "2025-03-14")))
    assert (finding["rule"], finding["doubt"], finding["date"]) == ("nav-gap", False, "2025-03-17")


def test_a_closure_that_comes_back_each_year_is_a_holiday(tmp_path):
    assert found(tmp_path, BONDS.changed(index=INDEX[(INDEX.index.month != 10) | (INDEX.index.day > 7)])) == []


def test_classes_that_stop_together_share_a_doubt_unless_one_is_waived(tmp_path):
    made = sound(1, "bond", "daily", sister=True, payouts=1, as_of=AS_OF)
    made = made.changed(**{name: made.series[name][:"2025-10-28"] for name in ("nav", "other")})
    assert only_doubt(tmp_path, made, "nav-early", "Class A", "class I")["class"] is None
    made = made.reworded("classes:", "waivers: {rule: nav-early, class: I, reason: Known.}\nclasses:")
    assert [(each["class"], each["waived"]) for each in found(tmp_path, made)] == [("A", None), ("I", "Known.")]


@pytest.mark.parametrize("key", ["dormant", "suspended"])
def test_a_long_gap_is_a_doubt_until_it_is_declared(tmp_path, key):
    paid = ALONE.series["paid"][:"2024-01-31"]
    made = ALONE.changed(nav=without(NAV, "2024-02-01", "2025-04-30"), paid=paid)
    assert (
        "`dormant`"
        in next(each for each in found(tmp_path, made) if each["rule"] == "nav-gap" and each["doubt"])["message"]
    )
    paid = without(ALONE.series["paid"], "2024-02-01", "2025-04-30")
    made = made.changed(paid=paid).reworded("also_in", f"{key}: {{from: 2024-02-01, until: 2025-04-30}}, also_in")
    assert found(tmp_path, made) == []


def test_a_class_may_start_again_at_any_price(tmp_path):
    made = ALONE.changed(nav=scaled(without(NAV, "2025-10-06", "2025-10-24"), 0.5, "2025-10-27"))
    assert found(tmp_path, made.reworded("also_in", "dormant: {from: 2025-10-06, until: 2025-10-24}, also_in")) == []


def test_a_missing_nav_is_not_cured_by_a_greater_age(tmp_path):
    (finding,) = found(tmp_path, ALONE.changed(nav=NAV[:"2025-10-10"]))
    assert finding["rule"] == "nav-missing" and "`suspended`" in finding["message"]
    assert "max_nav_age" not in finding["message"]


def test_a_weekly_index_beside_daily_navs_is_one_doubt(tmp_path):
    only_doubt(tmp_path, BONDS.changed(index=INDEX.asfreq("W-WED", "ffill")), "benchmark-gap", "stands in")


def test_monthly_navs_dated_the_next_day(tmp_path):
    made = sound(1, "equity", "monthly", indexed=False, sister=False, payouts=1, as_of=AS_OF)
    made = made.changed(nav=next_weekday(made.series["nav"]))
    only_doubt(tmp_path, made, "nav-dated", "`dated: next_day`")
    assert found(tmp_path, made.reworded("nav: nav.csv", "nav: {file: nav.csv, dated: next_day}")) == []


def test_monthly_navs_dated_a_day_early(tmp_path):
    made = sound(1, "equity", "monthly", indexed=False, sister=False, payouts=1, as_of=AS_OF)
    nav = made.series["nav"]
    only_doubt(tmp_path, made.changed(nav=nav.set_axis(nav.index - pd.offsets.BDay(1))), "nav-dated", "early")


@pytest.mark.parametrize(("shift", "word"), [(1, "late"), (-1, "early")])
def test_weekly_navs_that_avoid_the_days_beside_holidays(tmp_path, shift, word):
    made = sound(3095)
    nav = made.series["nav"]
    assert found(tmp_path, made) == []
    only_doubt(tmp_path, made.changed(nav=nav.set_axis(nav.index + pd.offsets.BDay(shift))), "nav-dated", word)


def test_holidays_that_come_a_day_late(tmp_path):
    only_doubt(tmp_path, ALONE.changed(fx=next_weekday(FX)), "rate-dated", "New Year", "late")


@pytest.mark.parametrize("seed", [3078, 3121], ids=["needed up to 29 December", "New Year on two weekends"])
def test_holidays_that_come_a_day_early(tmp_path, seed):
    made = sound(seed)
    fx = made.series["fx"]
    only_doubt(tmp_path, made.changed(fx=fx.set_axis(fx.index - pd.offsets.BDay(1))), "rate-dated", "early")


def test_a_mistyped_last_exchange_rate(tmp_path):
    only_doubt(tmp_path, ALONE.changed(fx=scaled(FX, 0.94, AS_OF)), "rate-spike", "last value")


POLICY = pd.Series(4 - 0.25 * (np.arange(len(INDEX)) // 200) + 0.002 * np.sin(np.arange(len(INDEX))), INDEX.index)
RETURNS = (2 + 500 * INDEX.pct_change().dropna()).abs() + 0.01


@pytest.mark.parametrize(
    ("values", "rule", "cure"), [(POLICY, "benchmark-unit", "`rates:`"), (RETURNS, "benchmark-spike", "`returns:`")]
)
def test_levels_that_are_none(tmp_path, values, rule, cure):
    (finding,) = found(tmp_path, BONDS.changed(index=values.round(4)))
    assert finding["rule"] == rule and cure in finding["message"]
    assert finding["doubt"] or finding["severity"] == "error"


@pytest.mark.parametrize(
    ("name", "first", "last"), [("Index", 0.045, 0.03), ("Cash 3M", 4.5, 3), ("Geldmarkt", 0.2, 4)]
)
def test_rates_that_move_smoothly_are_no_levels(tmp_path, name, first, last):
    made = BONDS.reworded("name: Index", f"name: {name}")
    rates = pd.Series(np.linspace(first, last, len(INDEX)), INDEX.index).round(6)
    only_doubt(tmp_path, made.changed(index=rates), "benchmark-unit", "`rates:`")
    accrued = pd.Series(1.02 ** (np.arange(len(INDEX)) / 260), INDEX.index).round(6)
    assert found(tmp_path, made.changed(index=accrued)) == []


def test_levels_that_are_named_a_rate_too_are_refused(tmp_path):
    (finding,) = found(tmp_path, BONDS.changed(index=POLICY.round(4)).reworded("name: Index", "name: SARON"))
    assert (finding["rule"], finding["severity"]) == ("benchmark-unit", "error")


def test_an_index_may_stand_low(tmp_path):
    assert found(tmp_path, BONDS.changed(index=(INDEX / 200).round(4))) == []


@pytest.mark.parametrize(
    ("values", "rule"),
    [(POLICY[:"2025-09-30"], "early"), (scaled(POLICY, 0.01, "2025-03-03"), "spike"), (POLICY * 100, "unit")],
)
def test_risk_free_rates(tmp_path, values, rule):
    made = replace(ALONE, house=ALONE.house + "risk_free_rate: {CHF: {file: rf.csv, scale: percent}}\n")
    only_doubt(tmp_path, made.changed(rf=values.round(5)), f"interest-{rule}")


def test_a_doubt_about_dates_does_not_hide_a_file_that_stops(tmp_path):
    findings = found(tmp_path, ALONE.changed(fx=next_weekday(FX)[:"2025-10-22"]))
    assert [each["rule"] for each in findings] == ["rate-dated", "rate-early"]


def test_a_suspension_whose_end_was_forgotten(tmp_path):
    made = ALONE.reworded("also_in", "suspended: {from: 2025-09-01}, also_in")
    assert found(tmp_path, made.changed(nav=NAV[:"2025-08-29"])) == []
    only_doubt(tmp_path, made.changed(nav=without(NAV, "2025-09-01", "2025-09-30")), "suspension-open", "`until`")
