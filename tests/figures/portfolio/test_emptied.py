"""A portfolio that was empty for a time is compared only over the rest."""

import pytest

from tests.figures.portfolio.folders import END, MID, START, folder, levels, portfolio, rows, rules, strategy, whole
from tests.support import build, pdf_text

DAYS = (START, "2013-03-31", MID, "2013-09-30", END)
INDEX = "benchmark: {name: Index, levels: A.csv}\n"


def emptied(path, settings=INDEX, left=0):
    flows = [f"{DAYS[1]},A,{left - 110000}", f"{DAYS[3]},A,50000"]
    values = rows(DAYS, A=(100000, left, left, 50000 + left, 1.1 * (50000 + left)))
    return folder(path, values, flows, settings, levels(DAYS, A=(100, 108, 90, 80, 84)))


@pytest.mark.parametrize(("settings", "left"), [(INDEX, 0), (strategy(A=100), 0), (INDEX, 2)])
def test_the_benchmark_stands_still(tmp_path, settings, left):
    period = whole(emptied(tmp_path, settings, left))
    assert (period["twr"], period["benchmark"]) == pytest.approx((1.1 * 1.1 - 1, 1.08 * 1.05 - 1))
    assert period["excess"] == pytest.approx(0.076)
    assert period["empty"] == [{"from": DAYS[1], "until": DAYS[3]}]
    assert rules(tmp_path) == []


def test_the_attribution_explains_that_difference(tmp_path):
    period = whole(emptied(tmp_path, strategy(A=100)))
    assert (period["selection"], period["allocation"], period["attribution_residual"]) == pytest.approx((0.076, 0, 0))
    assert period["groups"]["A"]["benchmark"] == pytest.approx(0.134)


def test_no_benchmark_for_a_period_without_money_and_none_per_year(tmp_path):
    periods = portfolio(emptied(tmp_path), END, "--period", f"{MID}:{DAYS[3]}")["periods"]
    assert periods[f"{MID}:{DAYS[3]}"]["benchmark"] is None and periods["1y"]["benchmark_annualised"] is None


@pytest.mark.parametrize("known", [True, False])
def test_emptied_between_two_valuations(tmp_path, known):
    files = levels(DAYS, A=(100, 108, 90, 80, 84)) if known else levels(DAYS[::2], A=(100, 90, 84))
    path = folder(tmp_path, rows(DAYS[::2], A=(100, 0, 0)), [f"{DAYS[1]},A,-110"], INDEX, files)
    assert whole(path)["benchmark"] == pytest.approx(0.08 if known else -0.1)
    assert rules(path) == ([] if known else ["benchmark-invested"])


def test_the_report_says_so(tmp_path):
    assert build(emptied(tmp_path), END, "--doc", "portfolio", "--lang", "en").exit_code == 0
    text = pdf_text(tmp_path / f"output/{END}/portfolio_p_en.pdf")
    assert "Benchmark 13.4 %" in text and "+7.6" in text
    assert "1) Nothing was invested from 31.03.2013 to 30.09.2013. Portfolio and benchmark are compared" in text
    assert "2) The MWR also runs through the time without capital" in text and "the MWR is" not in text
