"""Benchmarks of rates, returns and spreads; hedged classes; risk-free rates."""

import math

import pandas as pd
import pytest
from pytest import approx

from reportgen.figures.audit.workings import audit
from reportgen.figures.growth import growth
from reportgen.model.findings import ReportError
from reportgen.performance.tracks import Levels
from reportgen.render.explanation import explanation
from reportgen.render.history_notes import benchmark_name, benchmark_notes, method_notes, risk_notes
from tests.figures.funds import flat, folder, measured, words, year
from tests.support import REAL, findings, needs_real, wavy

DAYS = 368  # from 29.12.2023 to 31.12.2024


@pytest.mark.parametrize(("day_count", "basis"), [("", 360), (", day_count: act/365", 365)])
def test_a_rate_and_its_spread_compound_from_fixing_to_fixing(tmp_path, day_count, basis):
    benchmark = f"benchmark: {{name: Cash, rates: {{file: r.csv, scale: percent}}, spread: 2%{day_count}}}"
    rates = {"2024-01-25": 1.6, "2024-01-26": -0.5, "2024-01-29": 7, "2024-02-01": 9}
    folder(tmp_path, fund=benchmark, nav=flat(100, "2024-01-25", "2024-01-31"), r=rates)
    figures = measured(tmp_path, "2024-01-31").figures
    expected = (1 + 0.036 / basis) * (1 + 0.015 * 3 / basis) * (1 + 0.09 * 2 / basis) - 1
    assert figures.periods["inception"].benchmark == approx(expected, abs=1e-14)
    assert method_notes(figures, words(tmp_path)) == [
        f"Cash: the interest rate is compounded from each fixing to the next (act/{basis}).",
        "Cash includes a spread of 2.00\u00a0% p.a.",
    ]


@needs_real
def test_saron_compounds_to_the_index_of_six(tmp_path):
    file = REAL / "series" / "six_saron.csv"
    saion = pd.read_csv(file, sep=";", skiprows=3, index_col=0).iloc[::-1, 4]
    saion.index = pd.to_datetime(saion.index, dayfirst=True)
    benchmark = f"benchmark: {{name: SARON, rates: {{file: {file}, value: 2, scale: percent}}}}"
    periods = measured(folder(tmp_path, fund=benchmark, nav=saion), "2020-10-14").figures.periods
    assert 1 + periods["inception"].benchmark == approx(1.0881283, abs=1e-7)
    assert periods["2019"].benchmark == approx(-0.0073641, abs=1e-7)
    assert max(abs(each.difference) for each in periods.values()) < 1e-8


def test_a_rate_that_is_fixed_monthly_holds_for_its_month(tmp_path):
    benchmark = "benchmark: {name: Cash, rates: {file: r.csv, scale: percent}}"
    folder(tmp_path, fund=benchmark, nav=flat(100), r=flat(3.6, "2023-06-01", "2024-10-01", "MS"))
    periods = measured(tmp_path).figures.periods
    assert periods["2024-10"].benchmark == approx(1.003 / 1.0029 * 1.003 - 1)
    assert periods["2024-10"].benchmark_stand_ins == () and periods["2024-11"].benchmark is None


def test_a_spread_on_an_index_that_is_a_price_index(tmp_path):
    benchmark = "benchmark: {name: SMI, levels: i.csv, spread: 2%, type: price}"
    figures = measured(folder(tmp_path, fund=benchmark, nav=year(1, 1), i=year(100, 110))).figures
    assert figures.periods["2024"].benchmark == approx(1.1 * 1.02 ** (DAYS / 365) - 1)
    assert benchmark_name(figures.benchmark, words(tmp_path)) == "SMI (price index)"
    assert method_notes(figures, words(tmp_path))[1].startswith("SMI is a price index")


RETURNS = "benchmark: {name: Funds, returns: {file: r.csv, scale: percent}}"


def test_monthly_returns_are_linked(tmp_path):
    returns = {"2024-01-31": 2, "2024-02-29": -1, "2024-03-31": 0.5}
    periods = measured(folder(tmp_path, fund=RETURNS, nav=flat(100), r=returns), "2024-03-31").figures.periods
    assert [periods[key].benchmark for key in ("2024-01", "1m", "ytd")] == approx(
        [0.02, 0.005, 1.02 * 0.99 * 1.005 - 1]
    )


@pytest.mark.parametrize(
    ("returns", "line", "text"),
    [
        ({"2024-01-31": 2, "2024-02-29": 1, "2024-04-30": 1}, 4, "one for each period"),
        ({"2024-01-01": 2, "2024-02-01": 1}, 2, "dated: month_start"),
        ({"2024-01-31": 2, "2024-02-29": -100}, 3, "-100"),
        ({"2024-01-08": 1, "2024-01-09": 1, "2024-01-10": 1, "2024-01-11": 1, "2024-01-18": 1}, 6, "each period"),
    ],
)
def test_returns_that_cannot_be_linked(tmp_path, returns, line, text):
    with pytest.raises(ReportError, match=f"r.csv:{line}: .*{text}"):
        measured(folder(tmp_path, fund=RETURNS, nav=flat(100), r=returns))


def test_a_successor_composite_starts_at_its_weights(tmp_path):
    parts = "[{name: a, weight: 50%, levels: a.csv}, {name: b, weight: 50%, levels: b.csv}]"
    chain = f"[{{name: Old, levels: b.csv, until: 2024-06-28}}, {{name: Mix, rebalance: yearly, components: {parts}}}]"
    a = {"2023-12-29": 100, "2024-06-28": 300, "2024-12-31": 360}
    folder(tmp_path, fund=f"benchmark: {chain}", nav=flat(100), a=a, b=flat(100))
    assert measured(tmp_path).figures.periods["2024"].benchmark == approx(0.10)


def test_nested_composites_cost_in_proportion(tmp_path, monkeypatch):
    """By the days that are looked up, and the lines that explain prints."""
    read, original = [], Levels.growth
    monkeypatch.setattr(Levels, "growth", lambda self, a, b: read.append(len(a)) or original(self, a, b))

    def cost(depth):
        index = "levels: nav.csv"
        for level in range(depth):
            rhythm = ("monthly", "quarterly", "yearly")[level % 3]
            index = f"rebalance: {rhythm}, components: [{{name: I, weight: 100%, {index}}}]"
        read.clear()
        result = measured(folder(tmp_path, fund=f"benchmark: {{name: B, {index}}}", nav=wavy("2023-12-29")))
        period = result.figures.periods["3m"]
        assert period.benchmark == approx(period.value)
        lines = list(explanation(audit([(result.measure, {"3m": period})]), 1))
        return sum(read), len(lines)

    (days, lines), (more_days, more_lines) = cost(6), cost(18)
    assert more_days <= 3 * days and more_lines <= 5 * lines


def hedged(path, own="", rates="", benchmark="{name: World, levels: i.csv}"):
    files = {"nav": year(100, 105), "i": year(100, 110), "h": year(100, 106), "fx": year(1.0, 0.8), "e": year(1, 1.1)}
    house = "fx: [{pair: USD/CHF, rates: fx.csv}, {pair: EUR/CHF, rates: e.csv}]\n" + rates
    return folder(path, f"currency: CHF, hedged: true, {own}", f"benchmark: {benchmark}", house, "USD", **files)


def test_a_hedged_class_has_its_own_benchmark(tmp_path):
    period = measured(hedged(tmp_path, "benchmark: {name: World hedged, levels: h.csv}")).figures.periods["2024"]
    assert (period.benchmark, period.hedge_approximated) == (approx(0.06), False)


def test_or_the_index_with_the_difference_in_interest(tmp_path):
    result = measured(hedged(tmp_path, "also_in: EUR", "risk_free_rate: {CHF: 1%, USD: 5%}"))
    expected, period = 1.1 * (1.01 / 1.05) ** (DAYS / 365), result.figures.periods["2024"]
    assert period.benchmark == approx(expected - 1) and growth(result.measure, 5).hedge_approximated
    assert result.converted[0].periods["2024"].benchmark == approx(expected / 1.1 - 1)
    assert benchmark_notes(result.figures, period, words(tmp_path))[0].startswith("Approximation of the hedged index")


def test_its_own_composite_is_hedged_part_by_part(tmp_path):
    parts = "[{name: a, weight: 50%, levels: h.csv}, {name: b, weight: 50%, levels: i.csv, currency: USD}]"
    own = f"benchmark: {{name: Mix, rebalance: yearly, components: {parts}}}"
    period = measured(hedged(tmp_path, own, "risk_free_rate: {CHF: 1%, USD: 1%}")).figures.periods["2024"]
    assert (period.benchmark, period.hedge_approximated) == (approx(0.08), True)


@pytest.mark.parametrize("rates", ["", "risk_free_rate: 1%", "risk_free_rate: {CHF: 1%}"])
def test_with_neither_it_is_not_compared_at_spot(tmp_path, rates):
    assert measured(hedged(tmp_path, rates=rates)).figures.periods["2024"].benchmark is None
    (found,) = (each for each in findings(tmp_path, "2024-12-31") if each["rule"] == "sfama-38")
    assert found["severity"] == "error" and "`risk_free_rate` for each of CHF and USD" in found["message"]


@pytest.mark.parametrize(
    ("fund", "house", "rate"),
    [("2%", "1%", 0.02), ("2%", "{CHF: 1%}", 0.02), ("{EUR: 2%}", "{CHF: 1%, EUR: 3%}", 0.01)],
)
def test_the_funds_risk_free_rate_beats_the_houses(tmp_path, fund, house, rate):
    folder(tmp_path, "", f"risk_free_rate: {fund}", f"risk_free_rate: {house}", nav=wavy("2023-06-30"))
    figures = measured(tmp_path).figures
    assert figures.risk["1y"].risk_free_rate == rate
    assert risk_notes(figures, words(tmp_path))[1] == f"Risk-free rate: {rate * 100:.2f}\u00a0% p.a."


def test_a_risk_free_series(tmp_path):
    nav, rates = wavy("2021-06-30"), flat(3.6, "2021-06-25", freq="W-FRI")
    rates[:"2023-12-28"] = 0
    house = "risk_free_rate: {CHF: {file: r.csv, scale: percent}, EUR: 2%}"
    figures = measured(folder(tmp_path, house=house, nav=nav, r=rates)).figures
    one, three = figures.risk["1y"], figures.risk["3y"]
    assert (one.risk_free_rate, three.risk_free_rate) == approx((1.0007**52 - 1, 1.0007 ** (52 / 3) - 1))
    assert one.sharpe == approx(math.log(nav["2024-12-27"] / nav["2023-12-29"] / 1.0007**52) / one.volatility)
    assert risk_notes(figures, words(tmp_path))[1].endswith("3.71\u00a0% (1\u00a0year), 1.22\u00a0% (3\u00a0years).")
