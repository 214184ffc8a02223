"""Benchmarks of rates and returns, a risk-free series, and values that stand in for a day."""

import pandas as pd
import pytest

from tests.figures.portfolio.folders import END, START, folder, portfolio, rows, rules, whole
from tests.support import csv, wavy

MONTHS = [str(day.date()) for day in pd.date_range(START, END, freq="ME")]
RISING = [100, 101, 103, 102, 104, 105, 104, 106, 107, 106, 108, 109, 111]
VALUES = rows(MONTHS, A=RISING)
RATES = {"r.csv": csv(dict.fromkeys(pd.date_range(START, END), 1.0))}
SERIES = "{file: r.csv, scale: percent}"


@pytest.mark.parametrize("layout", ["benchmark: {}\n", "strategy: {{group: A, weight: 100%, benchmark: {}}}\n"])
@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (f"rates: {SERIES}, day_count: act/360, spread: 2%", (1 + 0.03 / 360) ** 365 - 1),
        ("returns: {file: m.csv, scale: percent}", 1.01**6 * 1.005**6 - 1),
        ("levels: i.csv, spread: 2%", 1.11 * 1.02 - 1),
    ],
)
def test_benchmarks(tmp_path, layout, index, expected):
    returns, levels = (dict(zip(MONTHS[-len(each) :], each, strict=True)) for each in ([1, 0.5] * 6, RISING))
    files = RATES | {"m.csv": csv(returns), "i.csv": csv(levels)}
    path = folder(tmp_path, VALUES, None, layout.format(f"{{name: Target, {index}}}"), files)
    assert whole(path)["benchmark"] == pytest.approx(expected) and rules(path) == []


@pytest.mark.parametrize("own", [True, False])
def test_a_risk_free_series(tmp_path, own):
    rate, files = f"risk_free_rate: {{CHF: {SERIES}}}\n", RATES | {"i.csv": csv(wavy(START, END))}
    settings = "benchmark: {name: I, levels: i.csv}\n" + rate * own
    path = folder(tmp_path, VALUES, None, settings, files, house="risk_free_rate: 5%\n" if own else rate)
    assert portfolio(path)["risk"]["1y"]["risk_free"] == pytest.approx((1 + 0.01 / 360) ** 365 - 1)


def test_a_risk_free_series_that_stops_is_a_doubt(tmp_path):
    files = {"r.csv": csv(dict.fromkeys(pd.bdate_range(START, "2013-10-31"), 1.0)), "i.csv": csv(wavy(START, END))}
    settings = f"benchmark: {{name: I, levels: i.csv}}\nrisk_free_rate: {{CHF: {SERIES}}}\n"
    assert rules(folder(tmp_path, VALUES, None, settings, files)) == ["interest-early"]


def test_a_monthly_index_beside_daily_values_makes_no_jump(tmp_path):
    daily = wavy(START, END)
    files = {"i.csv": csv(daily.resample("ME").last())}
    values = rows([str(day.date()) for day in daily.index], A=daily)
    path = folder(tmp_path, values, None, "benchmark: {name: I, levels: i.csv}\n", files)
    assert whole(path)["excess"] == pytest.approx(0) and rules(path) == []


def test_each_kind_of_stand_in_keeps_its_date(tmp_path):
    days = [str(day.date()) for day in pd.bdate_range(START, "2013-12-23")]
    values = [f"{row},USD" for row in rows(days, A=wavy(START, days[-1]))]
    files = {"fx.csv": csv(wavy(START, "2013-12-19", level=0.9)), "i.csv": csv(wavy(START, "2013-12-18"))}
    settings, house = "benchmark: {name: I, levels: i.csv}\n", "fx: [{pair: USD/CHF, rates: fx.csv}]\n"
    found = whole(folder(tmp_path, values, None, settings, files, ",currency", house=house))["stand_ins"]
    assert [(each["kind"], each["asked"], each["used"]) for each in found] == [
        ("valuation", END, "2013-12-23"),
        ("rate", "2013-12-23", "2013-12-19"),
        ("level", "2013-12-23", "2013-12-18"),
    ]


def test_valuations_dated_at_the_start_of_the_month(tmp_path):
    path = folder(tmp_path, rows([f"{month[:8]}01" for month in MONTHS], A=RISING))
    (path / "portfolios/p.yaml").write_text(
        "name: P\ncurrency: CHF\nvaluations: {file: values.csv, dated: month_start}\n"
    )
    assert portfolio(path)["periods"]["1m"]["twr"] == pytest.approx(111 / 109 - 1)
