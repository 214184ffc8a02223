"""The growth chart, the drawdown and the category."""

from datetime import date

import pandas as pd
from pytest import approx

from reportgen.figures.as_json import period_json
from reportgen.figures.growth import growth
from tests.figures.funds import flat, folder, measured, year
from tests.support import wavy

INDEX = "benchmark: {name: Index, levels: index.csv}"
DAYS = ("2024-12-24", "2024-12-27", "2024-12-30", "2024-12-31")


def chart(path, nav, index, years=5):
    return growth(measured(folder(path, fund=INDEX, nav=nav, index=index)).measure, years)


def test_both_lines_start_at_100_on_the_first_day(tmp_path):
    found = chart(tmp_path, dict(zip(DAYS, (50, 45, 55, 44), strict=True)), dict(zip(DAYS, (8, 9, 10, 6), strict=True)))
    assert found.days == tuple(map(date.fromisoformat, DAYS))
    assert (found.fund, found.benchmark) == (approx((100, 90, 110, 88)), approx((100, 112.5, 125, 75)))
    assert found.drawdown == approx((0, -0.1, 0, -0.2))


def test_a_long_history_is_cut_and_thinned_but_keeps_its_crash(tmp_path):
    nav = wavy()
    nav["2023-05-17"] = 50
    found = chart(tmp_path, nav, wavy(), 3)
    assert (found.days[0], found.days[-1]) == (date(2021, 12, 31), date(2024, 12, 31)) and len(found.days) <= 263
    shown = nav["2021-12-31":] / nav["2021-12-31"] * 100
    assert (min(found.fund), max(found.fund), found.fund[-1]) == approx((shown.min(), shown.max(), shown.iloc[-1]))


def test_a_benchmark_that_starts_late_joins_the_funds_line(tmp_path):
    nav, index = wavy(), wavy("2022-03-16", phase=1)
    found = chart(tmp_path, nav, index)
    joins = found.days.index(date(2022, 3, 16))
    assert set(found.benchmark[:joins]) == {None} and found.benchmark[joins] == approx(found.fund[joins])
    assert found.benchmark[-1] == approx(100 * nav["2022-03-16"] / nav["2019-12-31"] * index.iloc[-1] / index.iloc[0])


def test_a_monthly_index_is_one_line(tmp_path):
    index = pd.Series(range(100, 113), pd.date_range("2023-12-31", periods=13, freq="ME"))
    found = chart(tmp_path, wavy("2023-12-29", "2024-12-31"), index)
    assert (found.benchmark[0], found.benchmark[-1]) == approx((100, 112))
    assert list(found.benchmark) == sorted(set(found.benchmark))


def test_a_drawdown_counts_its_first_day(tmp_path):
    nav = flat(90)
    nav.iloc[0] = 100
    risk = measured(folder(tmp_path, fund=INDEX, nav=nav, index=nav * 2 - 100)).figures.risk["1y"]
    assert (risk.max_drawdown, risk.benchmark_max_drawdown) == approx((-0.1, -0.2))


def test_peers_are_converted(tmp_path):
    peers = ", ".join(f"{{name: P{n}, nav: p{n}.csv, currency: {'USD' if n else 'CHF'}}}" for n in range(4))
    files = {f"p{n}": year(100, 110 + n) for n in range(4)}
    fx = flat(1.0, end="2024-12-23").mask(lambda each: each.index > "2024-06-30", 0.9)
    house = "fx: {pair: USD/CHF, rates: fx.csv}"
    folder(tmp_path, "", f"category: {{peers: [{peers}]}}", house, nav=year(100, 105), fx=fx, **files)
    period = measured(tmp_path).figures.periods["2024"]
    assert period_json(period)["category"] == period.category
    assert period.category == approx((1.05 + 1.10 + 0.9 * (1.11 + 1.12 + 1.13)) / 5 - 1)
    assert [each.used for each in period.category_stand_ins] == [date(2024, 12, 23)] and period.stand_ins == ()
