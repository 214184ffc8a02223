"""Finding the table and its columns. The layouts are vendors'; the figures are made up."""

import pytest

from tests.load.reading import by_day, read, refusal, source

EXPECTED = {"2024-01-30": 101.5, "2024-01-31": 102.25}
ISIN, OTHER = "CH0012345678", "LU0012345679"

LAYOUTS = {
    "no header": "2024-01-30,101.5\n2024-01-31,102.25",
    "no header, decimal comma": "30.01.2024;101,5\n31.01.2024;102,25\n",
    "no header, a title": "My fund\n31.01.2024\n\n30.01.2024;101,5\n31.01.2024;102,25\n",
    "no header, serials": "45321,101.5\n45322,102.25\n",
    "unknown headers": "Wann;Wieviel\n30.01.2024;101.5\n31.01.2024;102.25\n",
    "descending, value first": "NAV,Date\n102.25,2024-01-31\n101.5,2024-01-30\n",
    "sep line": "sep=|\nFund, A; B\nDate|VNI\n2024-01-30|101,5\n2024-01-31|102,25\n",
    "spaces": "Date        NAV\n2024-01-30  101,5\n2024-01-31  102,25\n",
    "empty rows and columns": ";;;\n;Datum;;NIW\n\n;30.01.2024;;101.5\n; ;;\n;31.01.2024;;102.25\n;;;\n",
    "details above": "Date:,2024-02-05\nLaunch,2004-02-13,NAV,100\n\nDate,NAV\n2024-01-30,101.5\n2024-01-31,102.25\n",
    "summary above": "Date,NAV,Change\n2024-02-05,103,1\n\nHistory\nDate,NAV\n2024-01-30,101.5\n2024-01-31,102.25\n",
    "text below": "Date,NAV\n2024-01-30,101.5\n2024-01-31,102.25\nAverage,101.9\n\nFee,1.5%\n© 2024 Bank, Zurich, CH\n",
    "units below the header": "Date;NAV\n;in CHF\n2024-01-30;101.5\n2024-01-31;102.25\n",
    "joined exports": "Date,NAV\n2024-01-30,101.5\nDate,NAV\n2024-01-31,102.25\n",
    "row numbers": ",Date,Fund\n0,2024-01-30,101.5\n1,2024-01-31,102.25\n",
    "no date header": ",Fund\n2024-01-30,101.5\n2024-01-31,102.25\n",
    "rows longer than the header": "Date;Last;Close\n30/01/2024;1;101.5;7;\n31/01/2024;1;102.25;7;\n",
    "openfunds": f"OFST020000,OFDY000036,OFDY000035,OFDY000060\n{ISIN},2024-01-30,101.5,9\n{ISIN},2024-01-31,102.25,9",
    "NAV beside adjusted": "Date;Adjusted;Total Return;Net Asset Value\n2024-01-30;1;2;101,5\n2024-01-31;1;2;102,25\n",
    "NAV with its change": "DATE;VALEUR LIQUIDATIVE (€);VL %\n30/01/2024;101,5;1\n31/01/2024;102,25;1\n",
    "bars": "Data,Ultimo,Apertura,Massimo,Vol.,Var. %\n30.01.2024,101.5,1,1,2M,1%\n31.01.2024,102.25,1,1,-,1%",
    "NAV date preferred": "Date,NAV Date,NAV\n2024-02-05,2024-01-30,101.5\n2024-02-05,2024-01-31,102.25\n",
    "ticker rows": "Price,Close,High\nTicker,X,X\nDate,,\n2024-01-30,101.5,103\n2024-01-31,102.25,103\n",
    "field rows": "Security,X\nStart Date,01/30/2024\nPeriod,D\n\nDate,PX_LAST\n1/31/2024,102.25\n1/30/2024,101.5\n",
    "notes in quotes": 'Date,NAV,Note\n2024-01-30,101.5,"a, ""b""\nc"\n2024-01-31,102.25,5" disk\n',
    "separators in quotes": 'Fund,Date,NAV\n"A, B",2024-01-30,101.5\n"A, B",2024-01-31,"102.25"\n',
    "comment lines": "# exported 2024-02-05, 10:00\n# unit: CHF\ndate,nav\n2024-01-30,101.5\n2024-01-31,102.25\n",
    "maturity beside": "Launch,Date,NAV\n2001-01-01,2024-01-30,101.5\n2001-01-01,2024-01-31,102.25\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_read_without_options(tmp_path, layout):
    assert read(tmp_path, LAYOUTS[layout]) == EXPECTED


@pytest.mark.parametrize("value", ["3", "BBB", "bbb", "Total Return", "222"])
def test_any_header_row_or_the_number_names_a_column(tmp_path, value):
    content = "VALOR;111;222\nSYMBOL;AAA;BBB\nTYPE;Price;Total Return\nDATE;Close;Close\n"
    assert (
        read(tmp_path, content + "31.01.2024;7;102.25\n30.01.2024;7;101.5\n29.01.2024;7;nan\n", value=value) == EXPECTED
    )


@pytest.mark.parametrize(
    ("content", "options", "line", "words"),
    [
        ("Date,Close,Adj Close\n2024-01-30,1,2\n", {}, 1, "2 'Close', 3 'Adj Close'. Name the right one with `value`"),
        ("Date,A,B\n2024-01-30,1,\n2024-01-31,1,2\n", {}, 1, "`value`"),
        ("Date,NAV CHF,NAV EUR\n2024-01-30,1,2\n", {}, 1, "`value`"),
        (",A,,B,\nDate,TR,NAV,TR,NAV\n2024-01-30,1,2,3,4\n", {"value": "B"}, 2, "4 'TR', 5 'NAV'"),
        ("Date,Volume\n2024-01-30,1\n", {}, 1, "`value`"),
        ("Date,NAV\n2024-01-30,1\n", {"value": "NAW"}, 1, "Did you mean 'NAV'?"),
        ("Date,NAV\n2024-01-30,1\n", {"value": "0"}, 1, "no column 0"),
        ("Date,A,Dates,B\n2024-01-30,1,2024-01-29,2\n", {"value": "B"}, 1, "`date`"),
        ("Date,NAV\n2024-01-30,101,5\n2024-01-31,102,25\n", {}, 2, "more cells"),
        ("Date,NAV\n2024-01-29,999.5\n2024-01-30,1,001.5\n2024-01-31,998.5\n", {}, 3, "more cells"),
        ("Date,NAV,Note\n2024-01-29,999.5,\n2024-01-30,1,001.5,\n2024-01-31,998.5,\n", {}, 3, "more cells"),
        ("Date,Open,Close,Low\n2024-01-29,1,2,3\n2024-01-30,2,3\n2024-01-31,1,2,3\n", {}, 3, "fewer cells"),
        ("Date,NAV\n2024-01-30,1\nSource: bank\n2024-01-31,2\n", {}, 3, "not a date"),
        ("Date,NAV\n2024-01-30,1\n2024-01-31,2\n2024-0", {}, 4, "'2024-0'"),
        ("2024-01-3x,1.5\n2024-01-30,1\n2024-01-31,2\n", {}, 1, "not a date"),
        ("2024-01-29,1.5x\n2024-01-30,1\n2024-01-31,2\n", {}, 1, "not a number"),
        ("Fund,Date,NAV\nTotal Return,2024-01-30,1\nTotal Return,,2\n", {}, 3, "no date"),
        ('Date,NAV,Note\n2024-01-29,1,"a\n2024-01-30,1,\n2024-01-31,2,b"\n', {}, 2, "quote"),
        ('Date,NAV,Note\n2024-01-29,1,\n2024-01-30,1,"a\n', {}, 3, "quote"),
        (f"ISIN,Date,NAV\n{ISIN},2024-01-30,1\n{OTHER},2024-01-31,2\n", {}, 3, f"where: {{ISIN: {ISIN}}}"),
        ("Date,Whg,NAV\n2024-01-30,CHF,1\n2024-01-31,EUR,2\n", {}, 3, "where: {Whg: CHF}"),
        ("Date,Class,NAV\n2024-01-30,A,1\n2024-01-30,B,2\n", {}, 3, "where: {Class: A}"),
        ("Date,Class,NAV\n2024-01-30,Alpha,1\n", {"where": {"class": "Alpa"}}, 1, "Did you mean 'Alpha'?"),
        ("Date,C,NAV\n2024-01-29,A,1\n2024-01-30 A 1\n2024-01-31,A,1\n", {"where": {"C": "A"}}, 3, "nothing in column"),
        ("Date,NAV\n", {}, 1, "no rows"),
        ("a," * 20_000, {}, None, "16,384 columns"),
        ("", {}, None, "no rows"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals_name_line_and_remedy(tmp_path, content, options, line, words):
    finding = refusal(read, tmp_path, content, **options)
    assert words in finding.message
    assert finding.line == line


def test_a_range_in_one_file_is_read_once_and_one_class_does_not_spoil_another(tmp_path):
    content = "class;date;nav\nA;30.01.2024;101,5\nB;30.01.2024;oops\nA;31.01.2024;102,25\n"
    reader, given = source(tmp_path, content, where={"class": "A"})
    assert by_day(reader.series(given, "nav")) == EXPECTED
    (tmp_path / "data").unlink()
    with reader.files.watch() as used:
        assert reader.series(given, "nav").lines.tolist() == [2, 4]
    assert used == {"data"}
    assert refusal(reader.series, given.model_copy(update={"where": {"class": "B"}}), "nav").line == 3


@pytest.mark.parametrize(
    "content",
    [
        "Date,Currency,NAV\n2024-01-30,EUR,1\n",
        "Date,NAV (EUR)\n2024-01-30,1\n",
        "Date,NAV\n,EUR\n2024-01-30,1\n",
        "Date,NAV\n2024-01-30,€ 1\n",
    ],
)
def test_a_stated_currency_must_be_the_one_wanted(tmp_path, content):
    reader, given = source(tmp_path, content)
    assert by_day(reader.series(given, "nav", "EUR")) == {"2024-01-30": 1}
    assert "in EUR, but are needed in CHF" in refusal(reader.series, given, "nav", "CHF").message


def test_pence_are_not_pounds_and_another_isin_is_another_class(tmp_path):
    reader, given = source(tmp_path, f"ISIN,Date,Ccy,NAV\n{ISIN},2024-01-30,GBp,1\n")
    assert "GBX" in refusal(reader.series, given, "nav", "EUR").message
    assert OTHER in refusal(reader.series, given, "nav", isin=OTHER).message


def test_an_adjusted_price_alone_gets_a_warning(tmp_path):
    reader, given = source(tmp_path, "Date,Adj Close\n2024-01-30,1\n")
    reader.series(given, "nav")
    assert ["count twice" in finding.message for finding in reader.findings] == [True]
