"""Benchmarks, contribution, attribution and the split by risk."""

import numpy as np
import pandas as pd
import pytest

from tests.figures.portfolio.folders import (
    END,
    MID,
    START,
    folder,
    levels,
    percent,
    portfolio,
    rows,
    rules,
    strategy,
    whole,
)

YEAR, HALVES = (START, END), (START, MID, END)
EFFECTS = ("allocation", "selection", "interaction")


def test_composite(tmp_path):
    files = levels(YEAR, C=(8646, 8812), B=(1278, 1234), E=(2073, 2120))
    values = rows(YEAR, C=(1, 1), B=(1, 1), E=(1, 1))
    period = whole(folder(tmp_path, values, None, strategy(C=15, B=35, E=50), files))
    assert (period["benchmark"], period["groups"]["B"]["benchmark"]) == (percent("0.2166"), percent("-3.4429"))


@pytest.mark.parametrize(("rhythm", "result"), [("", 1.1 * 0.9 - 1), ("rebalance: yearly\n", 0.5 * 1.2 * 0.8 - 0.5)])
def test_rhythm(tmp_path, rhythm, result):
    values, files = rows(HALVES, A=(50, 60, 48), B=(50, 50, 50)), levels(HALVES, A=(100, 120, 96), B=(100, 100, 100))
    period = whole(folder(tmp_path, values, None, strategy(A=50, B=50) + rhythm, files))
    assert period["benchmark"] == pytest.approx(result)
    assert period["allocation"] == pytest.approx(-0.02 - result) and period["attribution_residual"] == 0


def test_rebalancing_on_a_sunday_leaves_no_residual(tmp_path):
    days = ("2013-06-27", "2013-06-28", "2013-07-01")
    values, files = rows(days, A=(50, 55, 44), B=(50, 50, 50)), levels(days, A=(100, 110, 88), B=(100, 100, 100))
    period = whole(folder(tmp_path, values, None, strategy(A=50, B=50) + "rebalance: monthly\n", files), days[2])
    assert (period["benchmark"], period["attribution_residual"]) == (pytest.approx(1.05 * 0.9 - 1), 0)


def test_contributions_are_linked(tmp_path):
    days = (END, "2014-12-31", "2015-12-31")
    values = rows(days, A=(200, 258, 269), B=(300, 294, 305), C=(500, 462, 456))
    path = folder(tmp_path, values, [f"{days[1]},A,50", f"{days[1]},C,-50"])
    periods = portfolio(path, days[2], "--period", f"{days[0]}:{days[2]}")["periods"]
    for key, answers in {"2014": "0.8000 -0.6000 1.2000", f"{days[0]}:{days[2]}": "1.8974 0.4753 0.6272"}.items():
        assert [each["contribution"] for each in periods[key]["groups"].values()] == list(map(percent, answers.split()))
    assert periods["inception"]["twr"] == percent("3.0000")


@pytest.mark.parametrize(
    ("model", "allocations"), [("brinson-fachler", (0.003, 0.003)), ("brinson-hood-beebower", (0.008, -0.002))]
)
def test_brinson(tmp_path, model, allocations):
    # Held 60/40 at 10 % and 1 %; planned 50/50 at 8 % and 2 %, which makes 5 %.
    values, files = rows(YEAR, E=(600, 660), B=(400, 404)), levels(YEAR, E=(100, 108), B=(100, 102))
    groups = whole(folder(tmp_path, values, None, strategy(E=50, B=50) + f"attribution: {model}\n", files))["groups"]
    assert [groups["E"][name] for name in EFFECTS] == pytest.approx([allocations[0], 0.01, 0.002])
    assert [groups["B"][name] for name in EFFECTS] == pytest.approx([allocations[1], -0.005, 0.001])


def test_frongello(tmp_path):
    # Halves of 10 % and 20 %, against 4 % and 5 %; all selection is E's in the first, and B's in the second.
    values = rows(HALVES, E=(50, 55, 57.75), B=(50, 55, 74.25))
    files = levels(HALVES, E=(100, 104, 109.2), B=(100, 104, 109.2))
    path = folder(tmp_path, values, [f"{MID},E,-3", f"{MID},B,3"], strategy(E=50, B=50), files)
    groups = whole(path)["groups"]
    assert (groups["E"]["selection"], groups["B"]["selection"]) == pytest.approx((0.06 * 1.05, 1.1 * 0.15))


@pytest.mark.parametrize("weights", ["holdings", "average_capital"])
def test_holdings_leave_a_residual_and_show_it(tmp_path, weights):
    april = ("2013-03-31", "2013-04-30")
    values, files = rows(april, A=(10000, 13550), B=(10000, 7090)), levels(april, A=(100, 104), B=(100, 101))
    settings = strategy(A=50, B=50) + f"attribution_weights: {weights}\n"
    period = whole(folder(tmp_path, values, ["2013-04-20,A,3000", "2013-04-20,B,-3000"], settings, files), april[1])
    # 5 % on 11,000 and 1 % on 9,000 make 3.2 %; on the opening holdings, 3 %.
    assert period["twr"] == pytest.approx(0.032)
    assert period["attribution_residual"] == pytest.approx(0.002 if weights == "holdings" else 0)
    assert period["allocation"] == pytest.approx(0 if weights == "holdings" else 0.05 * 0.03)


def test_groups_outside_the_strategy_or_not_held(tmp_path):
    values, files = rows(YEAR, A=(80, 84), Gold=(20, 22)), levels(YEAR, A=(100, 105), Bonds=(100, 101))
    path = folder(tmp_path, values, None, strategy(A=75, Bonds=25), files)
    groups = whole(path)["groups"]
    assert [groups["Gold"][name] for name in EFFECTS] == pytest.approx([0.2 * (0.10 - 0.04), 0, 0])
    assert [groups["Bonds"][name] for name in EFFECTS] == pytest.approx([-0.25 * (0.01 - 0.04), 0, 0])
    assert groups["Bonds"]["twr"] is None and rules(path) == ["strategy", "strategy"]


def test_a_gap_in_an_index_costs_only_the_periods_that_need_it(tmp_path):
    files = levels((MID, END), A=(100, 103))
    path = folder(tmp_path, rows(HALVES, A=(100, 100, 105)), None, strategy(A=100), files)
    periods = portfolio(path)["periods"]
    assert periods["2013"]["selection"] is None and f"A Index on {START}" in periods["2013"]["reasons"]["benchmark"]
    assert periods["6m"]["selection"] == pytest.approx(0.02)


def test_bands(tmp_path):
    settings = "strategy:\n  - {group: A, weight: 50%, max: 60%}\n  - {group: B, weight: 50%, min: 30%}\n"
    path = folder(tmp_path, rows(YEAR, A=(50, 70), B=(50, 30)), None, settings)
    assert [each["outside"] for each in portfolio(path)["weights"].values()] == [True, False]
    assert rules(path) == ["band"]


def test_gehrings_split(tmp_path):
    # The market makes 6.5 %; the portfolio 8.1 %, at a beta of 0.44 and 0.64 of the market's volatility.
    days = pd.date_range(START, END, freq="ME").date
    market, own = 0.02 * np.tile([1, -1], 6), 0.02 * np.tile([1, 1, -1, -1], 3)
    own = 0.44 * market + (0.64**2 - 0.44**2) ** 0.5 * own
    index, value = (
        100 * np.exp(np.append(0, np.cumsum(r + np.log(g) / 12))) for r, g in ((market, 1.065), (own, 1.081))
    )
    settings = "benchmark: {name: Market, levels: m.csv}\nrisk_free_rate: 4%\n"
    risk = portfolio(folder(tmp_path, rows(days, A=value), None, settings, levels(days, m=index)))["risk"]
    split = [risk["1y"][name] for name in ("risk_free", "market_risk", "specific_risk", "remainder")]
    assert split == pytest.approx([0.04, 0.011, 0.005, 0.025])
    assert (risk["1y"]["sampling"], risk["3y"]["remainder"]) == ("monthly", None) and risk["3y"]["reason"]


@pytest.mark.parametrize("rhythm", ["", "rebalance: yearly\n"])
def test_a_new_strategy_leaves_the_past_alone(tmp_path, rhythm):
    values, flows = rows(HALVES, A=(100, 55, 44), B=(None, 55, 60.5)), [f"{MID},A,-55", f"{MID},B,55"]
    files = levels(HALVES, A=(100, 110, 88)) | levels((MID, END), B=(100, 110))
    earlier = f"earlier_strategies: {{until: {MID}, weights: {{A: 100%}}}}\n"
    path = folder(tmp_path, values, flows, strategy(A=50, B=50) + earlier + rhythm, files)
    period, then = whole(path), portfolio(path, MID)
    assert period["benchmark"] == pytest.approx(1.1 * 0.95 - 1)
    assert [period[name] for name in (*EFFECTS, "attribution_residual")] == pytest.approx([0] * 4, abs=1e-12)
    assert (then["periods"]["ytd"]["benchmark"], then["weights"]["A"]["target"]) == (pytest.approx(0.1), 1)
