"""Month grids, and dates across the page."""

from datetime import date

import pytest

from reportgen.load.tables.reader import Column
from tests.load.reading import by_day, read, refusal, source, xlsx

MONTHS = {
    "en": "Jan;Feb;Mar;Apr;May;Jun;Jul;Aug;Sep;Oct;Nov;Dec",
    "fr": "janv.;févr.;mars;avr.;mai;juin;juil.;août;sept.;oct.;nov.;déc.",
    "de": "Januar;Februar;März;April;Mai;Juni;Juli;August;September;Oktober;November;Dezember",
    "cs": "leden;únor;březen;duben;květen;červen;červenec;srpen;září;říjen;listopad;prosinec",
    "numbers": "1;2;3;4;5;6;7;8;9;10;11;12",
}
GRID = f"Year;{MONTHS['en']}\n"
WINTER = {"2023-11-30": 100, "2023-12-31": 101.5, "2024-01-31": 102, "2024-02-29": 103}
ACROSS = "Fund;ISIN;31.12.2023;31.01.2024;YTD\nAlpha;CH01;100;110;10%\nBeta;CH02;200;190;-5%\n"


@pytest.mark.parametrize("months", MONTHS.values(), ids=MONTHS)
def test_years_down_and_months_across(tmp_path, months):
    rows = f"2024;102;103{';' * 10};9\n2023{';-' * 10};100;101,5;9\nMittel;5;5\n"
    reader, given = source(tmp_path, f"Stand;29.02.2024\n\n;{months};Total\n{rows}")
    quotes = reader.series(given, "nav")
    assert (by_day(quotes), quotes.lines.tolist()) == (WINTER, [5, 5, 4, 4])


def test_months_down_and_years_across(tmp_path):
    cells = {"Jan": ";102", "Feb": ";103", "Nov": "100;", "Dec": "101.5;"}
    rows = "".join(f"{month};{cells.get(month, ';')}\n" for month in MONTHS["en"].split(";"))
    reader, given = source(tmp_path, f"Month;2023;2024\n{rows}Total;1;2\n")
    quotes = reader.series(given, "nav")
    assert (by_day(quotes), quotes.lines.tolist()) == (WINTER, [12, 13, 2, 3])


def test_a_grid_of_returns_keeps_its_percent_format(tmp_path):
    book = xlsx("0.0%", Sheet=[["Year", *MONTHS["en"].split(";"), "YTD"], [2024, 0.012, -0.005, *[""] * 10, 0.007]])
    assert read(tmp_path, book, "return") == {"2024-01-31": 0.012, "2024-02-29": -0.005}


def test_a_grid_of_several_series(tmp_path):
    grid = f"Year;Who;{MONTHS['en']}\n2024;Fund;100\n;Index;200\n"
    assert read(tmp_path, grid, where={"Who": "Index"}) == {"2024-01-31": 200}
    assert "where: {Who: Fund}" in refusal(read, tmp_path, grid).message


def test_one_month_of_a_grid_can_still_be_named(tmp_path):
    assert read(tmp_path, GRID + "2023" + ";1" * 11 + ";7\n", value="Dec", date_format="%Y") == {"2023-12-31": 7}


@pytest.mark.parametrize(
    ("table", "line"),
    [
        (GRID + "2023;1;1\n2024;1;1o\n", 3),
        (GRID + "2022;1\n2O23;1\n2024;1\n", 3),
        (GRID + "2023;1\n224;1\n", 3),
        (GRID.replace(";", ",") + "2023" + ",1" * 13 + "\n", 2),
        ("Date;31.12.2023;31.01.2024\nNAV;100;1o1\n", 2),
        ("Date;31.12.2023;31.01.2024\nNAV;100;101\nDate;29.02.2024\nNAV;102\n", 3),
    ],
)
def test_mistakes_keep_their_line(tmp_path, table, line):
    assert refusal(read, tmp_path, table).line == line


@pytest.mark.parametrize("options", [{"value": "Beta"}, {"value": "CH02"}, {"where": {"ISIN": "CH02"}}])
def test_dates_across_the_page(tmp_path, options):
    reader, given = source(tmp_path, ACROSS, **options)
    quotes = reader.series(given, "nav")
    assert (by_day(quotes), quotes.lines.tolist()) == ({"2023-12-31": 200, "2024-01-31": 190}, [3, 3])


def test_the_row_that_is_plainly_wanted(tmp_path):
    book = xlsx(Sheet=[["", date(2024, 1, 31), date(2024, 2, 29)], ["NAV", 10.5, 11.0], ["Net assets (mio)", 2.0, 2.5]])
    assert read(tmp_path, book) == {"2024-01-31": 10.5, "2024-02-29": 11}
    assert read(tmp_path, book, "assets") == {"2024-01-31": 2e6, "2024-02-29": 2.5e6}
    assert "Several" in refusal(read, tmp_path, ACROSS).message


def test_valuations_across_the_page(tmp_path):
    reader, given = source(tmp_path, "Position;31.12.2023;31.01.2024\nBonds;100;110\nCash;5;6\n")
    table = reader.table(given, [Column("date", "date"), Column("position", "text"), Column("value", "number")])
    assert list(zip(table.columns["position"], table.columns["value"], strict=True))[1:3] == [
        ("Bonds", 110),
        ("Cash", 5),
    ]


@pytest.mark.parametrize(
    "table",
    [
        "Date;A;B;C;D\nLaunch;01.01.2010;01.01.2011;01.01.2012;01.01.2013\n31.01.2024;7;2;3;4\n",
        "Report;2024\nNo;Date;A\n" + "".join(f"{n};{n + 19}.01.2024;7\n" for n in range(1, 13)),
    ],
)
def test_an_ordinary_table_is_left_as_it_is(tmp_path, table):
    assert read(tmp_path, table, value="A")["2024-01-31"] == 7


def test_a_column_of_years_is_not_taken_for_values(tmp_path):
    refusal(read, tmp_path, "Month;Year;NAV\nJan;2024;100.5\nFeb;2024;101.5\nMar;2024;102.5\n")
