"""Values that are dated late or early, in pence, or of a reversed pair."""

import pandas as pd
import pytest
from pytest import approx

from reportgen.load.files import Files
from reportgen.load.house import load_house
from reportgen.load.series.quotes import read_quotes
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError
from reportgen.model.settings.source import Source
from tests.figures.funds import flat, folder, measured, year
from tests.support import csv


def redated(path, dated, days):
    (path / "x.csv").write_text(csv({day: 100 + n for n, day in enumerate(days.split())}))
    quotes = read_quotes(Reader(Files(path)), Source(file="x.csv", dated=dated), "nav")
    return " ".join(map(str, quotes.days))


@pytest.mark.parametrize(
    ("dated", "days", "meant"),
    [
        ("next_day", "2024-12-27 2024-12-30 2024-12-31 2025-01-03", "2024-12-23 2024-12-27 2024-12-30 2024-12-31"),
        ("next_day", "2024-06-11 2024-06-12 2024-06-13 2024-06-18", "2024-06-10 2024-06-11 2024-06-12 2024-06-17"),
        ("next_day", "2024-07-01 2024-08-02 2024-09-02", "2024-06-28 2024-07-31 2024-08-30"),
        ("next_day", "2024-03-19 2024-03-26 2024-04-02", "2024-03-18 2024-03-25 2024-03-28"),
        ("month_start", "2024-01-01 2024-02-01 2024-03-01", "2024-01-31 2024-02-29 2024-03-31"),
        ("month_start", "2024-01-01 2024-02-01 2024-02-16", "2024-01-31 2024-02-16"),
    ],
)
def test_values_get_their_day_of_valuation(tmp_path, dated, days, meant):
    assert redated(tmp_path, dated, days) == meant


def test_daily_values_are_not_dated_at_the_month_start(tmp_path):
    with pytest.raises(ReportError, match=r"x\.csv:3: .*both of 2024-01-31"):
        redated(tmp_path, "month_start", "2024-01-02 2024-01-03 2024-01-04")


def test_pence_wherever_a_currency_stands(tmp_path):
    paid = "date,amount,currency,nav_ex\n2024-04-22,500,,10000\n2024-09-02,2,GBP,\n"
    fund = "benchmark: {name: I, levels: i.csv, currency: GBp}\nrisk_free_rate: {GBX: 4%}"
    house = "fx: {pair: CHF/GBX, rates: fx.csv}"
    own = "distributions: paid.csv, also_in: [CHF, GBX]"
    result = measured(
        folder(tmp_path, own, fund, house, "GBX", nav=flat(10000), paid=paid, i=year(5, 6), fx=year(80, 100))
    )
    figures, (converted,) = result.figures, result.converted
    assert (figures.currency, result.measure.fund.settings.currency, figures.price.value) == ("GBP", "GBP", 100)
    assert (figures.periods["2024"].value, figures.periods["2024"].benchmark) == approx((1.05 * 1.02 - 1, 0.2))
    assert converted.periods["2024"].value == approx(1.05 * 1.02 * 0.8 - 1)
    assert figures.risk["1y"].risk_free_rate == 0.04
    day = pd.DatetimeIndex(["2023-12-29"]).to_numpy().astype("datetime64[D]")
    assert result.measure.exchange.on(day, "CHF", "GBP", 10) == approx([0.8])


@pytest.mark.parametrize(
    ("title", "doubted"),
    [
        (";Reference rate / 1 EUR = ... USD\nUnit;USD\n", True),
        ("USD per EUR\n\ndate;rate\n", True),
        ("date;EURUSD\n", True),
        ("1 USD = ... EUR\ndate;EUR/USD\n", False),
        ("EUR per USD\n\ndate;rate\n", False),
    ],
)
def test_a_pair_that_its_file_names_the_other_way_round(tmp_path, title, doubted):
    fx = title + "2023-12-29;1,1000\n2024-06-28;1,1500\n2024-12-31;1,2200\n"
    house = load_house(
        folder(tmp_path, "also_in: EUR", "", "fx: {pair: USD/EUR, rates: fx.csv}", "USD", nav=year(1, 1), fx=fx)
    )
    assert [(each.rule, each.line, each.doubt) for each in house.findings] == [("rate-direction", 1, True)] * doubted
