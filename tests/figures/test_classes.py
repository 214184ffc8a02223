"""From a user's files to `figures --json`."""

import json
import math
import statistics
from itertools import pairwise

import pandas as pd
import pytest
from pytest import approx

from tests.support import FUND, HOUSE, REAL, csv, figures, needs_real, run, wavy, write

COMPARED = FUND.replace("no_benchmark_reason: No index fits.", "benchmark: {name: Index, levels: index.csv}")


def entry(folder, as_of, *arguments):
    return figures(folder, as_of, *arguments)["classes"][0]


def test_trailing_periods_start_where_the_fund_site_says(tmp_path):
    periods = entry(write(tmp_path, {"nav.csv": csv(wavy("2000-01-03", "2005-12-31"))}), "2005-10-17")["periods"]
    starts = [periods[key]["start"] for key in ("3m", "1y", "3y", "5y", "ytd")]
    assert starts == ["2005-07-15", "2004-10-15", "2002-10-17", "2000-10-17", "2004-12-31"]


def test_launch_year_is_no_calendar_year(tmp_path):
    periods = entry(write(tmp_path, {"nav.csv": csv({"2024-07-01": 100, "2024-12-31": 105})}), "2024-12-31")["periods"]
    assert (periods["inception"]["start"], periods["inception"]["return"]) == ("2024-07-01", approx(0.05))
    assert periods["inception"]["annualised"] is None
    assert "under a year" in periods["inception"]["reasons"]["annualised"]
    assert periods["1y"]["return"] is None
    assert "launched on 2024-07-01" in periods["1y"]["reason"]
    assert "2024" not in periods


def test_three_years_are_whole_months(tmp_path):
    nav = {day: 100 if day <= pd.Timestamp("2022-01-09") else 110 for day in pd.bdate_range("2021-06-01", "2024-12-31")}
    assert entry(write(tmp_path, {"nav.csv": csv(nav)}), "2024-12-31")["periods"]["3y"]["return"] == approx(0.10)


def test_benchmark_moves_on_days_without_a_nav(tmp_path):
    nav = {"2024-01-29": 100, "2024-01-31": 101}
    index = {"2024-01-29": 100, "2024-01-30": 102, "2024-01-31": 104.04}
    write(tmp_path, {"funds/xyz.yaml": COMPARED, "nav.csv": csv(nav), "index.csv": csv(index)})
    assert entry(tmp_path, "2024-01-31")["periods"]["inception"]["benchmark"] == approx(0.0404)


def test_benchmark_is_read_on_the_funds_dates(tmp_path):
    nav = {"2023-12-29": 100, "2024-01-30": 101}
    index = {"2023-12-29": 100, "2024-01-30": 102, "2024-01-31": 110}
    write(tmp_path, {"funds/xyz.yaml": COMPARED, "nav.csv": csv(nav), "index.csv": csv(index)})
    assert entry(tmp_path, "2024-01-31")["periods"]["1m"]["benchmark"] == approx(0.02)


def test_a_fund_that_is_its_benchmark(tmp_path):
    write(tmp_path, {"funds/xyz.yaml": COMPARED, "nav.csv": csv(wavy()), "index.csv": csv(wavy())})
    result = entry(tmp_path, "2024-12-31")
    assert all(period["return"] == period["benchmark"] for period in result["periods"].values())
    risk = result["risk"]["3y"]
    assert (risk["tracking_error"], risk["beta"], risk["information_ratio"]) == (0, approx(1), None)
    assert risk["volatility"] == risk["benchmark_volatility"]
    assert "tracking error is zero" in risk["reason"]


def test_risk_against_the_standard_library(tmp_path):
    nav, index = wavy(), wavy(phase=0.4)
    files = {"funds/xyz.yaml": COMPARED + "risk_free_rate: 1%\n", "nav.csv": csv(nav), "index.csv": csv(index)}
    risk = entry(write(tmp_path, files), "2024-12-31")["risk"]["1y"]
    fridays = pd.date_range(end="2024-12-27", periods=53, freq="W-FRI")
    own, other = ([math.log(s[b] / s[a]) for a, b in pairwise(fridays)] for s in (nav, index))
    excess = [a - b for a, b in zip(own, other, strict=True)]
    volatility, tracking = (statistics.stdev(values) * 52**0.5 for values in (own, excess))
    year = nav["2023-12-29":]
    assert risk["volatility"] == approx(volatility)
    assert risk["tracking_error"] == approx(tracking)
    assert risk["information_ratio"] == approx(sum(excess) / tracking)
    assert risk["beta"] == approx(statistics.linear_regression(other, own).slope)
    assert risk["sharpe"] == approx((sum(own) - math.log(1.01)) / volatility)
    assert risk["max_drawdown"] == approx((year / year.cummax()).min() - 1)


def test_a_monthly_fund_is_sampled_by_month(tmp_path):
    nav = wavy(freq="BME")
    risk = entry(write(tmp_path, {"nav.csv": csv(nav)}), "2024-12-31")["risk"]["3y"]
    assert risk["sampling"] == "monthly"
    assert risk["volatility"] == approx(statistics.stdev((nav / nav.shift()).map(math.log).iloc[-36:]) * 12**0.5)
    assert risk["sharpe"] is None


def test_classes_in_their_own_currency_and_converted(tmp_path):
    house = HOUSE + "fx:\n- {pair: EUR/CHF, rates: eur.csv}\n- {pair: JPY/CHF, rates: jpy.csv, per: 100}\n"
    fund = COMPARED + "    also_in: [EUR]\n  - {id: B, currency: EUR, nav: b.csv, also_in: [JPY]}\n"
    values = {"nav": (100, 110), "b": (50, 51), "index": (100, 108), "eur": (1.0, 0.9), "jpy": (0.6, 0.75)}
    files = {f"{name}.csv": csv({"2023-12-29": a, "2024-12-31": b}) for name, (a, b) in values.items()}
    write(tmp_path, {"reportgen.yaml": house, "funds/xyz.yaml": fund, **files})
    found = [
        (
            c["class"],
            c["currency"],
            c["converted_from"],
            c["periods"]["2024"]["return"],
            c["periods"]["2024"]["benchmark"],
        )
        for c in figures(tmp_path, "2024-12-31")["classes"]
    ]
    assert found == [
        ("A", "CHF", None, approx(0.10), approx(0.08)),
        ("A", "EUR", "CHF", approx(1.1 / 0.9 - 1), approx(0.20)),
        ("B", "EUR", None, approx(0.02), approx(0.20)),
        ("B", "JPY", "EUR", approx(1.02 * 0.9 / 1.25 - 1), approx(1.08 / 1.25 - 1)),
    ]


def test_a_missing_rate_is_an_error(tmp_path):
    write(tmp_path, {"funds/xyz.yaml": FUND + "    also_in: [EUR]\n", "nav.csv": csv(wavy())})
    result = run("figures", tmp_path, "--as-of", "2024-12-31")
    assert result.exit_code == 1
    assert "funds/xyz.yaml:7: Class A needs rates from CHF to EUR" in result.stderr


def test_withholding_tax_counts_as_a_payout(tmp_path):
    files = {
        "funds/xyz.yaml": FUND + "    distributions: paid.csv\n",
        "nav.csv": csv({"2024-01-30": 100, "2024-01-31": 99.3}),
        "paid.csv": "date,amount,type\n2024-01-31,0.7,withholding_tax\n",
    }
    assert entry(write(tmp_path, files), "2024-01-31")["periods"]["inception"]["return"] == approx(0)


def test_exchange_prices_with_reinvestment_at_nav(tmp_path):
    files = {
        "funds/xyz.yaml": FUND + "    prices: prices.csv\n    distributions: paid.csv\n    reinvest_at_nav: true\n",
        "prices.csv": csv({"2024-01-30": 124, "2024-01-31": 120}),
        "nav.csv": csv({"2024-01-31": 100}),
        "paid.csv": "date,amount\n2024-01-31,4\n",
    }
    result = entry(write(tmp_path, files), "2024-01-31")
    assert result["periods"]["inception"]["return"] == approx(120 * 1.04 / 124 - 1)
    write(tmp_path, {"nav.csv": csv({"2023-12-31": 100})})
    assert "nav_ex" in run("figures", tmp_path, "--as-of", "2024-01-31").stderr


@pytest.mark.parametrize(("end", "code", "rule"), [("2024-12-19", 1, "nav-missing"), ("2024-12-27", 0, "nav-early")])
def test_navs_that_stop_early(tmp_path, end, code, rule):
    result = run("figures", write(tmp_path, {"nav.csv": csv(wavy(end=end))}), "--as-of", "2024-12-31", "--json")
    assert result.exit_code == code
    assert [finding["rule"] for finding in json.loads(result.stdout)["findings"]] == [rule]


def test_footnotes_follow_from_the_data(tmp_path):
    chain = "benchmark: [{name: Old, levels: old.csv, until: 2024-06-30}, {name: New, levels: new.csv}]"
    fund = FUND.replace("no_benchmark_reason: No index fits.", chain)
    files = {"nav.csv": csv(wavy()), "old.csv": csv(wavy(end="2024-06-30", phase=1)), "new.csv": csv(wavy(phase=2))}
    periods = entry(write(tmp_path, {"funds/xyz.yaml": fund, **files}), "2024-12-31")["periods"]
    marked = {key: "earlier_benchmarks" in periods[key] for key in ("2023", "2024", "2024-06", "2024-07", "6m")}
    assert marked == {"2023": True, "2024": True, "2024-06": True, "2024-07": False, "6m": False}
    before = entry(tmp_path, "2024-05-31")
    assert [each["name"] for each in before["benchmarks"]] == ["Old"]
    assert before["periods"]["2023"]["benchmark"] == periods["2023"]["benchmark"]
    assert "earlier_benchmarks" not in before["periods"]["2023"]


def test_a_composite_does_not_depend_on_how_far_its_files_reach(tmp_path):
    parts = "[{name: a, weight: 60%, levels: a.csv}, {name: b, weight: 40%, levels: b.csv}]"
    fund = FUND.replace(
        "no_benchmark_reason: No index fits.", f"benchmark: {{name: Mix, rebalance: yearly, components: {parts}}}"
    )
    a, b = wavy(), wavy(phase=2)
    write(tmp_path, {"funds/xyz.yaml": fund, "nav.csv": csv(wavy("2024-05-15")), "a.csv": csv(a), "b.csv": csv(b)})
    expected = 0.6 * a.iloc[-1] / a["2024-05-15"] + 0.4 * b.iloc[-1] / b["2024-05-15"] - 1
    assert entry(tmp_path, "2024-12-31")["periods"]["inception"]["benchmark"] == approx(expected)


def test_a_declared_launch_cuts_earlier_navs(tmp_path):
    nav = wavy()
    write(tmp_path, {"funds/xyz.yaml": FUND + "    launch: 2023-03-15\n", "nav.csv": csv(nav)})
    periods = entry(tmp_path, "2024-12-31")["periods"]
    assert periods["inception"]["return"] == approx(nav.iloc[-1] / nav["2023-03-15"] - 1)
    assert "2023" not in periods
    assert periods["3y"]["return"] is None


def spy_folder(folder):
    fund = f"""
    name: SPY
    currency: USD
    benchmark: {{name: S&P 500 TR, levels: {{file: {REAL}/index_SP500TR.xlsx, value: Close}}}}
    classes:
      - id: A
        nav: {{file: {REAL}/yahoo_SPY.csv, value: Close}}
        distributions: {{file: {REAL}/yahoo_SPY.csv, value: Dividends}}
        also_in: [CHF]
    """
    return write(
        folder, {"reportgen.yaml": HOUSE + f"fx: [{{ecb: {REAL}/ecb_eurofxref-hist.zip}}]", "funds/xyz.yaml": fund}
    )


@needs_real
def test_growth_of_a_real_fund(tmp_path):
    period = "2005-01-03:2026-05-01"
    found = entry(spy_folder(tmp_path), "2025-08-31", "--period", period)["periods"][period]
    assert 1 + found["return"] == approx(8.860562, abs=1e-6)
