"""Interest rates, returns, thousands, millions and pence."""

from datetime import date

import pytest

from tests.load.reading import by_day, read, refusal, source, xlsx


def values(folder, header, cells, kind, **options):
    rows = "".join(f"2024-01-{day:02};{cell}\n" for day, cell in enumerate(cells, 1))
    return list(read(folder, f"Date;{header}\n{rows}", kind, **options).values())


@pytest.mark.parametrize("kind", ["interest", "return"])
@pytest.mark.parametrize(
    ("header", "cells", "scale"),
    [
        ("X", ["1.5", "0", "-0.75"], "percent"),
        ("X", ["0.015", "0", "-0.0075"], "fraction"),
        ("X", ["1,5 %", "0", "-0,75%"], None),
        ("X", ["1.5%", "0%", "-0.75%"], "percent"),
        ("X in %", ["1.5", "0", "-0.75"], None),
    ],
)
def test_percentages_become_fractions(tmp_path, kind, header, cells, scale):
    assert values(tmp_path, header, cells, kind, scale=scale) == pytest.approx([0.015, 0, -0.0075])


@pytest.mark.parametrize("scale", [None, "percent"])
def test_a_workbooks_percent_format_is_a_sign(tmp_path, scale):
    book = xlsx("0.00%", Sheet=[["Date", "Return"], [date(2024, 1, 31), -0.012]])
    assert read(tmp_path, book, "return", scale=scale) == {"2024-01-31": -0.012}


@pytest.mark.parametrize(
    ("header", "cells", "kind", "scale", "words"),
    [
        ("Return", ["3.17", "-0.71"], "return", None, "`scale: percent`"),
        ("Return %", ["0.0317", "-0.0071"], "return", None, "`scale: percent`"),
        ("Return", ["3.17%", "-0.71"], "return", None, "no % sign"),
        ("Return", ["3.17", "-1.71"], "return", "fraction", "loss of 100 %"),
        ("Index", ["0.5", "-0.4"], "level", None, "`returns:`"),
        ("Index", ["0.5%", "0.4%"], "level", None, "`returns:`"),
        ("Index", ["0.5", "0.4"], "level", "percent", "`returns:`"),
        ("Return", ["0.5", "0.4"], "level", None, "`returns:`"),
        ("NAV", ["100"], "nav", "thousands", "does not apply"),
        ("Assets (CHF m)", ["125.5"], "assets", None, "`scale: millions`"),
        ("Assets (Mio)", ["125.5"], "assets", "thousands", "contradicts"),
    ],
)
def test_a_scale_is_never_guessed(tmp_path, header, cells, kind, scale, words):
    assert words in refusal(values, tmp_path, header, cells, kind, scale=scale).message


@pytest.mark.parametrize(
    ("header", "cell", "scale", "amount"),
    [
        ("Fund size", "125500000", None, 125_500_000),
        ("Fund size", "125.5", "millions", 125_500_000),
        ("Fund size (mio)", "125.5", None, 125_500_000),
        ("AuM in millions", "125.5", "millions", 125_500_000),
        ("Assets (CHF m)", "125.5", "millions", 125_500_000),
        ("Vermögen in TCHF", "125.5", None, 125_500),
        ("Net assets, CHF '000", "125.5", None, 125_500),
        ("Encours", "2 704,51 M", None, 2_704_510_000),
        ("Encours", "2 704,51 M€", "millions", 2_704_510_000),
        ("Vermögen", "CHF 1.2 Mrd.", None, 1_200_000_000),
    ],
)
def test_amounts_are_given_in_full(tmp_path, header, cell, scale, amount):
    assert values(tmp_path, header, [cell], "assets", scale=scale) == [amount]


def test_net_assets_beside_the_nav(tmp_path):
    assert read(tmp_path, "Date;NAV;Fund size\n2024-01-30;99;125500000\n", "assets") == {"2024-01-30": 125_500_000}


@pytest.mark.parametrize("table", ["NAV (GBp)\n2024-01-30;1250", "NAV;Ccy\n2024-01-30;1250;GBX"])
@pytest.mark.parametrize(("currency", "nav"), [("GBP", 12.5), ("GBX", 1250)])
def test_pence_come_in_the_currency_asked_for(tmp_path, table, currency, nav):
    reader, given = source(tmp_path, f"Date;{table}\n")
    assert by_day(reader.series(given, "nav", currency)) == {"2024-01-30": nav}


def test_each_stretch_is_in_the_currency_of_its_time(tmp_path):
    reader, given = source(tmp_path, "Date,NAV,Ccy\n2024-07-01,90,EUR\n2024-06-28,100,USD\n")
    assert "[{currency: USD, until: 2024-06-28}]" in refusal(reader.series, given, "nav", "EUR").message
    assert list(reader.series(given, "nav", "EUR", earlier=[("USD", date(2024, 6, 30))]).series) == [100, 90]
    assert "in USD" in refusal(reader.series, given, "nav", "EUR", earlier=[("CHF", date(2024, 6, 30))]).message
