"""A value keeps its date: in the figures, their footnotes and the JSON."""

import math
import statistics
from datetime import date

import numpy as np
import pytest
from pytest import approx

from reportgen.figures.as_json import period_json
from reportgen.figures.illustrations import illustration_figures
from reportgen.figures.series.stand_ins import Origin, is_stretched
from reportgen.model.period import Period
from reportgen.model.series.quotes import Quotes
from reportgen.model.text import Text
from reportgen.render.history_notes import benchmark_notes, history_notes, risk_notes
from tests.figures.funds import flat, folder, measured, without, words
from tests.support import wavy

INDEX = "benchmark: {name: Index, levels: index.csv}"
NAV = wavy("2021-12-31")


def test_a_hole_at_the_year_end_marks_both_years(tmp_path):
    nav = without(NAV, "2023-12-23", "2023-12-31")
    figures = measured(folder(tmp_path, nav=nav)).figures
    marked = [key for key, each in figures.periods.items() if each.stand_ins]
    assert marked == ["ytd", "1y", "2023", "2024", "rolling-1", "rolling-2", "2023-12", "2024-01"]
    assert not figures.periods["2024"].stand_ins[0].expected
    line = nav.index.get_loc("2023-12-22") + 2
    assert period_json(figures.periods["2024"])["stand_ins"] == [
        {"kind": "nav", "series": "A", "asked": "2023-12-31", "used": "2023-12-22", "file": "nav.csv", "line": line}
    ]
    assert history_notes(figures, figures.periods["2023"], words(tmp_path)) == [
        "No net asset value for 31.12.2023: that of 22.12.2023 is used."
    ]


def test_rates_that_stop_early_mark_only_what_is_converted(tmp_path):
    house = "fx: {pair: EUR/CHF, rates: fx.csv}"
    folder(tmp_path, "also_in: EUR", INDEX, house, nav=NAV, index=NAV, fx=flat(0.9, "2021-12-31", "2024-12-23"))
    result = measured(tmp_path)
    own, (converted,) = result.figures.periods["2024"], result.converted
    assert own.stand_ins == own.benchmark_stand_ins == converted.periods["2023"].stand_ins == ()
    for notes in (history_notes, benchmark_notes):
        assert notes(converted, converted.periods["2024"], words(tmp_path)) == [
            "No EUR/CHF rate for 31.12.2024: that of 23.12.2024 is used."
        ]


def test_a_component_that_is_late_when_its_composite_takes_over(tmp_path):
    parts = "[{name: a, weight: 50%, levels: nav.csv}, {name: b, weight: 50%, levels: b.csv}]"
    chain = f"benchmark: [{{name: Old, levels: nav.csv, until: 2024-06-14}}, {{name: Mix, components: {parts}}}]"
    periods = measured(
        folder(tmp_path, fund=chain, nav=NAV, b=without(NAV, "2024-06-11", "2024-06-14"))
    ).figures.periods
    assert [(str(each.name), each.used) for each in periods["2024"].benchmark_stand_ins] == [("b", date(2024, 6, 10))]
    assert periods["2023"].benchmark_stand_ins == periods["6m"].benchmark_stand_ins == ()


def test_a_weekly_fund_has_no_footnote_and_one_valued_in_mid_month_has(tmp_path):
    periods = measured(folder(tmp_path, nav=wavy(freq="W-THU", end="2024-11-30")), "2024-11-30").figures.periods
    assert not any(each.stand_ins for each in periods.values())
    mid = wavy(freq="D")[lambda values: values.index.day == 15]
    found = measured(folder(tmp_path, "max_nav_age: 20", nav=mid)).figures.periods["2024"].stand_ins
    assert [(each.used.day, each.expected) for each in found] == [(15, True), (15, True)]


@pytest.mark.parametrize(
    ("period", "used", "stretched"),
    [
        ("2024-08-31:2024-09-30", "2024-08-31:2024-09-20", False),
        ("2024-08-31:2024-09-30", "2024-08-31:2024-09-19", True),
        ("2024-08-31:2024-09-30", "2024-08-20:2024-09-30", True),
        ("2024-08-31:2024-09-30", "2024-08-16:2024-09-15", False),
        ("2024-08-31:2024-09-30", "2024-08-02:2024-09-02", True),
        ("2023-12-31:2024-12-31", "2023-12-31:2024-11-26", False),
        ("2023-12-31:2024-12-31", "2023-12-31:2024-11-25", True),
        ("2024-03-27:2024-03-31", "2024-03-27:2024-03-28", False),
    ],
)
def test_a_third_or_35_days(period, used, stretched):
    used = Period.parse(used)
    assert is_stretched(Period.parse(period), used.start, used.end) == stretched


@pytest.mark.parametrize(("kind", "expected"), [("nav", True), ("level", False), ("rate", False)])
def test_its_rhythm_excuses_a_nav_and_no_series_that_is_read_beside_it(kind, expected):
    months = wavy(freq="ME")
    origin = Origin(Quotes(months, "x.csv", np.arange(len(months))), kind, Text.of("X"))
    assert origin.stand_in(date(2024, 6, 14)).expected == expected


def test_max_nav_age_does_not_make_a_quarter_a_month(tmp_path):
    nav = wavy(freq="QE")
    periods = measured(folder(tmp_path, "max_nav_age: 95", nav=nav)).figures.periods
    assert periods["1m"].value is None and "2024-09-30 to 2024-12-31" in periods["1m"].reasons["value"]
    assert periods["3m"].value == approx(nav.iloc[-1] / nav.iloc[-2] - 1)


def test_nor_does_it_stretch_an_index(tmp_path):
    folder(tmp_path, "max_nav_age: 95", INDEX, nav=NAV, index=NAV[:"2024-10-31"])
    year = measured(tmp_path).figures.periods["2024"]
    assert year.value is not None and year.benchmark is None and "2024-10-31" in year.reasons["benchmark"]


def test_a_monthly_index_beside_a_daily_fund(tmp_path):
    months = NAV.resample("ME").last()  # 30 November 2024 is a Saturday
    figures = measured(folder(tmp_path, fund=INDEX, nav=NAV, index=months), "2024-11-30").figures
    month, risk = figures.periods["1m"], figures.risk["1y"]
    assert (month.benchmark, month.benchmark_stand_ins) == (approx(NAV["2024-11-29"] / NAV["2024-10-31"] - 1), ())
    assert (risk.sampling, risk.benchmark_sampling) == ("weekly", "monthly")
    assert (risk.tracking_error, risk.beta, risk.benchmark_volatility) == (0, approx(1), None)
    assert "monthly values only" in risk_notes(figures, words(tmp_path))[1]


@pytest.mark.parametrize(("holed", "lost"), [("nav", "volatility"), ("index", "tracking_error")])
def test_risk_needs_samples_a_week_apart(tmp_path, holed, lost):
    files = {"nav": NAV, "index": NAV, holed: without(NAV, "2024-06-10", "2024-06-14")}
    risk = measured(folder(tmp_path, fund=INDEX, **files)).figures.risk["1y"]
    assert getattr(risk, lost) is None and "2024-06-14" in risk.reasons[lost]
    assert risk.max_drawdown is not None


@pytest.mark.parametrize("closed", ["nav", "index"])
def test_a_closure_that_comes_every_year_costs_no_risk_figure(tmp_path, closed):
    files = {"nav": NAV, "index": NAV, closed: NAV[(NAV.index.month != 10) | (NAV.index.day > 7)]}
    assert measured(folder(tmp_path, fund=INDEX, **files)).figures.risk["1y"].tracking_error is not None


def test_valued_twice_a_month(tmp_path):
    nav = wavy(freq="SME")
    figures = measured(folder(tmp_path, nav=nav)).figures
    ends = nav[nav.index.day > 15]
    assert figures.risk["1y"].volatility == approx(
        statistics.stdev((ends / ends.shift()).map(math.log)[-12:]) * 12**0.5
    )
    assert risk_notes(figures, words(tmp_path))[0].startswith("The fund is valued twice a month")
    assert "valued monthly" in risk_notes(measured(folder(tmp_path, nav=ends)).figures, words(tmp_path))[0]


def test_another_portfolio_keeps_its_dates_too(tmp_path):
    other = "other_portfolios: {name: Mandate, levels: m.csv, standard: GIPS}"
    folder(tmp_path, fund=other, nav=NAV, m=without(wavy("2014-12-31"), "2023-12-27", "2023-12-31"))
    (found,) = illustration_figures(measured(tmp_path).measure.fund.other_portfolios, date(2024, 12, 31))
    assert [year for year, _ in found.years] == [2020, 2021, 2022, 2023, 2024]
    assert [(each.asked, each.used) for each in found.stand_ins] == [(date(2023, 12, 31), date(2023, 12, 26))]
