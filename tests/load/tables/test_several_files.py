"""A source that is a list, a folder or a pattern."""

import pickle
from datetime import date

import pytest

from reportgen.load.files import Files
from reportgen.load.tables.reader import Column, NoRows, Reader
from reportgen.model.settings.source import Source
from tests.load.reading import by_day, refusal, xlsx
from tests.support import FUND, HOUSE, figures, findings, write

JANUARY, FEBRUARY = "date,nav\n2023-12-31,100\n2024-01-31,101\n", "date,nav\n2024-01-31,101\n2024-02-29,110\n"
VALUATIONS = [Column("date", "date"), Column("position", "text"), Column("value", "number")]


def reader_of(folder, *contents):
    return Reader(Files(write(folder, {f"nav/{n}.csv": content for n, content in enumerate(contents, 9)})))


@pytest.mark.parametrize("nav", ["nav", "nav/", "nav/*.csv", "[nav/b.csv, nav/a.csv]", "{file: [nav/a.csv, nav/b*]}"])
def test_the_ways_to_name_them(tmp_path, nav):
    litter = {"nav/~$b.csv": "x", "nav/Thumbs.db": "x", "nav/notes.pdf": "%PDF"}
    write(
        tmp_path, {"funds/xyz.yaml": FUND.replace("nav.csv", nav), "nav/a.csv": JANUARY, "nav/b.csv": FEBRUARY} | litter
    )
    assert figures(tmp_path, "2024-02-29")["classes"][0]["periods"]["ytd"]["return"] == pytest.approx(0.10)


@pytest.mark.parametrize(
    ("nav", "words"), [("nav/*.xlsx", "no file fits"), ("[nav/a.csv, nav/c.csv]", "no file 'nav/c")]
)
def test_a_name_that_finds_nothing(tmp_path, nav, words):
    write(tmp_path, {"funds/xyz.yaml": FUND.replace("nav.csv", nav), "nav/a.csv": JANUARY})
    assert [(each["line"], words in each["message"]) for each in findings(tmp_path, "2024-01-31")] == [(6, True)]


@pytest.mark.parametrize(
    "second",
    [
        FEBRUARY,
        "Datum;Kurs\n31.01.2024;101,0\n29.02.2024;110,0\n",
        xlsx(S=[["Date", "NAV"], [], [date(2024, 2, 29), 110]]),
    ],
    ids=["alike", "german", "xlsx"],
)
def test_each_value_keeps_its_file_and_line(tmp_path, second):
    quotes = reader_of(tmp_path, JANUARY, second).series(Source(file="nav"), "nav")
    assert by_day(quotes) == {"2023-12-31": 100, "2024-01-31": 101, "2024-02-29": 110}
    assert [str(quotes.where(n)) for n in range(3)] == ["nav/9.csv:2", "nav/9.csv:3", "nav/10.csv:3"]


@pytest.mark.parametrize("second", ["date,nav\n2024-01-31,101.5\n", "Datum;Kurs\n31.01.2024;101,5\n"])
def test_files_agree_or_the_last_wins(tmp_path, second):
    reader = reader_of(tmp_path, JANUARY, second)
    assert "101 in nav/9.csv:3 and 101.5 in nav/10.csv:2" in refusal(reader.series, Source(file="nav"), "nav").message
    quotes = reader.series(Source(file=["nav/10.csv", "nav/9.csv"], corrections="latest"), "nav")
    assert (by_day(quotes), str(quotes.where(1))) == ({"2023-12-31": 100, "2024-01-31": 101.5}, "nav/10.csv:2")


@pytest.mark.parametrize("row", ["2024-02-29,111", "2024-03-31,1o1", "2024-03-31,101,5"])
def test_a_mistake_names_its_own_file(tmp_path, row):
    reader = reader_of(tmp_path, JANUARY, f"{FEBRUARY}{row}\n")
    assert str(refusal(reader.series, Source(file="nav", corrections="latest"), "nav").where) == "nav/10.csv:4"


def test_files_may_lack_a_class_or_be_empty(tmp_path):
    header = "date,class,nav\n"
    reader = reader_of(tmp_path, header + "2024-01-31,A,1\n", header, "", header + "2024-02-29,A,2\n2024-02-29,B,3\n")
    assert by_day(reader.series(Source(file="nav", where={"class": "B"}), "nav")) == {"2024-02-29": 3}
    assert [(each.rule, each.file) for each in reader.findings] == [("file-empty", "nav/11.csv")]
    with pytest.raises(NoRows, match="no row has 'C'"):
        reader.series(Source(file="nav", where={"class": "C"}), "nav")


def test_a_column_may_start_late_but_its_end_is_said(tmp_path):
    reader = reader_of(tmp_path, "date,A\n2024-01-31,1\n", "date,B\n2024-02-29,2\n")
    assert (by_day(reader.series(Source(file="nav", value="B"), "nav")), reader.findings) == ({"2024-02-29": 2}, [])
    assert by_day(reader.series(Source(file="nav", value="A"), "nav")) == {"2024-01-31": 1}
    assert [each.file for each in reader.findings] == ["nav/10.csv"]


def test_every_class_counts_all_files_as_its_inputs(tmp_path):
    reader = reader_of(tmp_path, JANUARY, FEBRUARY)
    reader.series(Source(file="nav/*"), "nav")
    with reader.files.watch() as used:
        reader.series(Source(file="nav/*"), "nav")
    assert {"nav/9.csv", "nav/10.csv", "matched:nav/*"} <= used


def test_tables_overlap_by_date_or_by_a_key(tmp_path):
    header = "date,position,value\n"
    reader = reader_of(
        tmp_path, header + "2024-01-31,A,1\n2024-01-31,B,2\n", header + "2024-01-31,B,2\n2024-02-29,B,3\n"
    )
    table = reader.table(Source(file="nav"), VALUATIONS, by=["date", "position"])
    assert (list(table.columns["value"]), str(table.where(2))) == ([1, 2, 3], "nav/10.csv:3")
    message = refusal(reader.table, Source(file="nav"), VALUATIONS).message
    assert message.startswith("nav/9.csv:2 and nav/10.csv:2 differ for 2024-01-31.")
    assert list(reader.table(Source(file="nav", corrections="latest"), VALUATIONS).columns["value"]) == [2, 3]


def test_tables_without_dates_follow_each_other(tmp_path):
    reader = reader_of(tmp_path, "email\na@example.org\n", "email,name\nb@example.org,B\n")
    table = reader.table(Source(file="nav"), [Column("email", "text"), Column("name", "text", required=False)])
    assert table.columns.to_numpy().tolist() == [["a@example.org", ""], ["b@example.org", "B"]]


def test_a_list_reaches_a_worker(tmp_path):
    given = pickle.loads(pickle.dumps(Source(file=["nav/9.csv", "nav/10.csv"])))
    assert [part.file for part in reader_of(tmp_path, "", "").parts(given)] == ["nav/9.csv", "nav/10.csv"]


@pytest.mark.parametrize(
    "fx", ["{pair: EUR/CHF, rates: fx}", "{ecb: fx/*.csv}", "{ecb: [fx/1.csv, fx/2.csv, fx/3.csv]}"]
)
def test_navs_payouts_and_rates_by_the_month(tmp_path, fx):
    files = {
        "reportgen.yaml": f"{HOUSE}fx: [{fx}]\n",
        "funds/xyz.yaml": FUND.replace("nav.csv", "nav\n    distributions: paid\n    also_in: [EUR]"),
        "nav/1.csv": JANUARY,
        "nav/2.csv": FEBRUARY,
        "paid/1.csv": "date,amount\n2024-01-31,1.01\n",
        "paid/2.csv": "date,amount\n2024-01-31,1.01\n2024-02-29,2.2\n",
        "fx/1.csv": "Date,CHF\n2023-12-31,1.0\n2024-01-31,0.98\n",
        "fx/2.csv": "Date,CHF\n2024-02-29,0.96\n",
        "fx/3.csv": "Date,CHF\n",
    }
    found = figures(write(tmp_path, files), "2024-02-29")["classes"]
    growth = {each["currency"]: 1 + each["periods"]["ytd"]["return"] for each in found}
    assert growth == pytest.approx({"CHF": 1.1 * 1.01 * 1.02, "EUR": 1.1 * 1.01 * 1.02 / 0.96})
