"""Suspension, dormancy, closure, and other currencies."""

from datetime import date

import pytest
from pytest import approx

from reportgen.documents.factsheet.view import factsheets
from reportgen.figures.as_json import class_json
from reportgen.figures.classes import FundFigures, class_figures
from reportgen.figures.growth import growth
from reportgen.figures.measure import Measure
from reportgen.load.house import load_house
from reportgen.model.findings import ReportError
from reportgen.model.period import Period
from reportgen.render.history_notes import history_events, history_notes, inception_title, method_notes, notices
from tests.figures.funds import flat, folder, measured, without, words
from tests.support import findings, wavy

NAV = wavy("2019-12-31")
NONE = "no_benchmark_reason: None fits."
FX = "fx: {pair: USD/CHF, rates: fx.csv}"


def errors(path, as_of):
    return [each["rule"] for each in findings(path, as_of) if each["severity"] == "error"]


def test_a_suspended_class_is_published_with_a_notice(tmp_path):
    folder(
        tmp_path, "suspended: {from: 2024-03-01, until: 2024-10-31, reason: Trading halt}", NONE, nav=NAV[:"2024-02"]
    )
    figures = measured(tmp_path, "2024-08-31").figures
    assert [key for key in ("1m", "ytd", "1y", "inception", "2023") if figures.periods[key].value] == ["2023"]
    assert figures.periods["1y"].reasons["value"] == "the class was suspended from 2024-03-01"
    assert (figures.price.date, figures.price.value) == (date(2024, 2, 29), NAV["2024-02-29"])
    assert notices(figures, words(tmp_path)) == [
        "Valuation has been suspended since 01.03.2024. Trading halt. "
        "The latest value is that of 29.02.2024; no performance is shown for later dates."
    ]
    assert class_json(figures)["events"] == [
        {"kind": "suspended", "from": "2024-03-01", "until": None, "reason": "Trading halt"}
    ]
    assert errors(tmp_path, "2024-08-31") == []
    assert measured(tmp_path, "2024-02-29").figures.events == ()


def test_a_suspension_over_the_year_end(tmp_path):
    nav = without(NAV, "2023-12-01", "2024-01-31")
    assert "sfama-27" in errors(folder(tmp_path, fund=NONE, nav=nav), "2024-11-30")
    assert errors(folder(tmp_path, "suspended: {from: 2023-12-01, until: 2024-01-31}", NONE), "2024-11-30") == []
    figures, _ = measured(tmp_path, "2024-11-30").figures, words(tmp_path)
    note = ["Valuation was suspended from 01.12.2023 to 31.01.2024."]
    assert figures.periods["2023"].value is None and history_notes(figures, figures.periods["2023"], _) == note
    assert figures.periods["1y"].value == approx(NAV["2024-11-29"] / NAV["2023-11-30"] - 1)
    assert (history_notes(figures, figures.periods["1y"], _), notices(figures, _)) == ([], [])
    assert method_notes(figures, _) == note


def test_a_short_suspension_explains_its_stand_in(tmp_path):
    folder(tmp_path, "suspended: {from: 2023-12-27, until: 2024-01-05}", nav=without(NAV, "2023-12-27", "2024-01-05"))
    (stand_in,) = measured(tmp_path).figures.periods["2023"].stand_ins
    assert (stand_in.used, stand_in.expected) == (date(2023, 12, 26), True)


def test_nothing_is_linked_across_a_dormant_time(tmp_path):
    nav = without(NAV, "2022-07-01", "2023-02-28")
    folder(tmp_path, "dormant: {from: 2022-07-01, until: 2023-02-28}", NONE, nav=nav)
    result = measured(tmp_path)
    periods = result.figures.periods
    keys = ("2021", "2022-06", "2022", "2023", "2024", "3y", "5y", "inception", "relaunch")
    assert [key for key in keys if periods[key].value is not None] == ["2021", "2022-06", "2024", "relaunch"]
    assert periods["relaunch"].value == approx(NAV.iloc[-1] / NAV["2023-03-01"] - 1)
    assert periods["5y"].reasons["value"] == "the class was dormant from 2022-07-01"
    assert "dormant from 01.07.2022 to 28.02.2023" in history_notes(result.figures, periods["5y"], words(tmp_path))[0]
    assert result.figures.risk["3y"].max_drawdown is None
    assert growth(result.measure, 5).days[0] == date(2023, 3, 1)
    assert [result.share_class.is_open(date(2022, month, 30)) for month in (6, 7)] == [True, False]
    assert errors(tmp_path, "2024-12-31") == []


@pytest.mark.parametrize(
    ("own", "text"),
    [
        ("dormant: {from: 2024-02-01, until: 2024-01-01}", "lies before"),
        ("suspended: [{from: 2024-01-01}, {from: 2024-03-01}]", "has not ended"),
        ("earlier_currencies: [{currency: USD, until: 2024-01-31}, {currency: EUR, until: 2024-01-31}]", "same day"),
        ("distributions: {file: nav.csv, dated: next_day}", "Remove `dated`"),
        ("distributions: {file: nav.csv, scale: percent}", "Remove `scale`"),
        ("benchmark: {name: I, levels: nav.csv, day_count: act/365}", "is for interest `rates`"),
        ("benchmark: {name: I, levels: nav.csv, rates: nav.csv}", "either"),
    ],
)
def test_settings_that_contradict_themselves(tmp_path, own, text):
    with pytest.raises(ReportError, match=text):
        measured(folder(tmp_path, own, nav=flat(1)))


def test_a_closed_class_can_be_measured(tmp_path):
    before = measured(folder(tmp_path, "closed: 2024-10-31", nav=NAV[:"2024-10"]), "2024-06-30").measure
    measure = Measure(before.fund, before.share_class, date(2024, 12, 31), before.exchange)
    assert measure.period(Period.parse("2023-12-31:2024-10-31")).value == approx(
        NAV["2024-10-31"] / NAV["2023-12-29"] - 1
    )
    assert class_figures(measure).periods["2024"].reasons["value"] == "the class was closed on 2024-10-31"


CHANGED = {
    "nav": "date,nav,currency\n2023-12-29,100,USD\n2024-03-28,98,USD\n2024-06-28,110,USD\n2024-12-31,108,CHF\n",
    "paid": "date,amount\n2024-03-28,4.9\n",
    "fx": {"2023-12-29": 0.8, "2024-03-28": 0.85, "2024-06-28": 0.9},
}
EARLIER = "earlier_currencies: {currency: USD, until: 2024-06-30}, distributions: paid.csv"


def test_earlier_navs_are_converted_at_each_days_rate(tmp_path):
    figures, _ = measured(folder(tmp_path, EARLIER, house=FX, **CHANGED)).figures, words(tmp_path)
    assert (figures.periods["2024"].value, figures.periods["6m"].value) == approx((108 * 1.05 / 80 - 1, 108 / 99 - 1))
    (note,) = history_notes(figures, figures.periods["2024"], _)
    assert note.startswith("Until 30.06.2024 the share class was denominated in USD")
    assert history_events(figures, _) == [(date(2024, 6, 30), note)]


@pytest.mark.parametrize(("day", "printed"), [("2024-06-28", None), ("2024-12-31", 5e6)])
def test_net_assets_in_an_earlier_currency_are_not_printed_as_todays(tmp_path, day, printed):
    own = f"{EARLIER}, net_assets: {{amount: 5000000, date: {day}}}"
    each = measured(folder(tmp_path, own, house=FX, **CHANGED))
    figures = FundFigures(each.measure.fund, each.measure.as_of, (each,))
    ((sheet, _),) = factsheets(figures, load_house(tmp_path).settings)
    assert (sheet.class_assets and sheet.class_assets.value) == printed


def test_a_month_before_the_change_is_as_it_was(tmp_path):
    figures = measured(folder(tmp_path, EARLIER, **CHANGED), "2024-06-30").figures
    assert (figures.currency, figures.events, figures.periods["ytd"].value) == ("USD", (), approx(1.1 * 1.05 - 1))


def test_a_change_of_currency_needs_every_rate(tmp_path):
    with pytest.raises(ReportError, match="USD on 2024-03-28, but there is no USD/CHF rate"):
        measured(folder(tmp_path, EARLIER, house=FX, **CHANGED | {"fx": {"2023-12-29": 0.8, "2024-06-28": 0.9}}))


def test_a_payout_is_converted_on_its_ex_date(tmp_path):
    paid = "date,amount,currency\n2024-04-22,5,USD\n2024-09-02,1,CHF\n2025-04-22,5,USD\n"
    fx = without(flat(0.8), "2024-04-18", "2024-04-22").mask(lambda each: each.index > "2024-04-22", 0.5)
    figures = measured(folder(tmp_path, "distributions: paid.csv", house=FX, nav=flat(100), paid=paid, fx=fx)).figures
    assert figures.periods["2024"].value == approx(1.04 * 1.01 - 1)
    assert [each.used for each in figures.periods["2024"].stand_ins] == [date(2024, 4, 17)]
    assert figures.periods["6m"].stand_ins == ()
    assert method_notes(figures, words(tmp_path)) == [
        "Distributions in USD are converted at the rate of their ex-date."
    ]
    with pytest.raises(ReportError, match=r"paid\.csv:2: .*no exchange rate from USD to CHF"):
        measured(folder(tmp_path, "distributions: paid.csv"))


def test_a_class_with_a_predecessor_has_one_launch(tmp_path):
    before = "predecessor: {name: Old, kind: merger, until: 2024-06-28, nav: old.csv}"
    figures = measured(folder(tmp_path, before, nav=flat(100, "2024-06-28"), old=flat(1000))).figures
    assert (figures.launch, figures.class_launch) == (date(2023, 12, 29), date(2024, 6, 28))
    assert inception_title(figures, words(tmp_path)) == "Since"
    assert inception_title(measured(folder(tmp_path)).figures, words(tmp_path)) == "Since launch"
