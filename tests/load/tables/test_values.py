"""Numbers and dates, in one style per column."""

from datetime import date

import pytest

from tests.load.reading import read, refusal, xlsx


def numbers(folder, *cells, **options):
    rows = "".join(f"{day}.01.2024;{cell}\n" for day, cell in enumerate(cells, 10))
    return list(read(folder, f"Datum;Kurs\n{rows}", **options).values())


def dates(folder, *cells, **options):
    found = read(folder, "Date;NAV\n" + "".join(f"{cell};{n}\n" for n, cell in enumerate(cells, 1)), **options)
    return sorted(found, key=found.get)


@pytest.mark.parametrize(
    "cell",
    [
        *("1'234.50", "1’234.50", "1 234,50", "1\xa0234,50", "1\u202f234,50", "1.234,50", "1,234.50", "1234,5"),
        *("CHF 1'234.50", "1.234,50 €", "$1,234.50", "1234.50EUR", "Fr. 1234.50", "+1234.5", " 1234.5 "),
        *("1.2345E+03", "1,2345e3", '="1234.5"', "1234.500000000000000000"),
    ],
)
def test_number_styles(tmp_path, cell):
    assert numbers(tmp_path, cell) == [1234.5]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["15.60"], [15.6]),
        (["1,234", "1,25"], [1.234, 1.25]),
        (["1,234", "999.5"], [1234, 999.5]),
        (["1.234", "999,5"], [1234, 999.5]),
        (["1,234", "0,987"], [1.234, 0.987]),
        (["1.234.567", "1.234"], [1234567, 1234]),
        (["100.–", "99.50"], [100, 99.5]),
        (["120.30000305175781"], [120.30000305175781]),
    ],
)
def test_the_column_settles_the_decimal_mark(tmp_path, cells, expected):
    assert numbers(tmp_path, *cells) == expected


@pytest.mark.parametrize("mark", ",.")
def test_three_digits_after_the_mark_need_the_setting(tmp_path, mark):
    cells = (f"1{mark}234", f"1{mark}250")
    assert "`decimal" in refusal(numbers, tmp_path, *cells).message
    assert numbers(tmp_path, *cells, decimal=mark) == [1.234, 1.25]
    assert numbers(tmp_path, *cells, decimal=",.".replace(mark, "")) == [1234, 1250]


def test_a_comma_separated_file_has_decimal_points_unless_it_shows_otherwise(tmp_path):
    assert read(tmp_path, "date,nav\n2024-01-31,101.125\n") == {"2024-01-31": 101.125}
    assert "`decimal" in refusal(read, tmp_path, 'date,nav,open\n2024-01-31,"1.125","1.120,5"\n').message
    assert "`decimal" in refusal(read, tmp_path, 'date,nav\n2024-01-31,"1,125"\n').message


@pytest.mark.parametrize(
    "cell",
    ["11,11.11", "0", "-5.5", "(5.5)", "1,5", "0,125", "12.5%", "1.5M", "1.5 Mio", "inf", "#REF!", "1e999", "1 2"],
)
def test_a_bad_value_is_named_with_line_and_column(tmp_path, cell):
    finding = refusal(numbers, tmp_path, "10.25", cell, "10.5", "10.75")
    assert (finding.file, finding.line) == ("data", 3)
    assert f"Column 2 'Kurs': '{cell}'" in finding.message


@pytest.mark.parametrize("cell", ["#N/A", "--", "nan", "", "N/A", "n.a.", "null", "#NV", ".", "#N/A N/A"])
def test_a_missing_value_is_no_value(tmp_path, cell):
    assert numbers(tmp_path, "10.5", cell, "11.5") == [10.5, 11.5]


def test_two_currencies_beside_amounts_are_refused(tmp_path):
    assert refusal(numbers, tmp_path, "CHF 10.5", "EUR 10.6", "CHF 10.7").line == 3


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-07-01", "2024-07-01T00:00+02:00", "2024-07-01 23:59:59.000Z", "2024/7/1", "20240701", "45474"),
        *("01.07.2024", "1.7.24", "1. 7. 2024", "01.07.2024 17:30 Uhr", "45474.75", "Mo, 01.07.2024"),
        *("1 juillet 2024", "1er juil. 2024", "1. Juli 2024", "01-lug-2024", "01/Jul/2024", "01-JUL-24", "01JUL2024"),
        *("July 1, 2024", "Monday, July 1st, 2024", "Jul 01, 2024 4:00 PM", "lundi 1 juillet 2024"),
    ],
)
def test_date_styles(tmp_path, cell):
    assert dates(tmp_path, cell) == ["2024-07-01"]


@pytest.mark.parametrize(
    "cell", ["2024-02", "02/2024", "02.2024", "Févr. 2024", "febbraio 2024", "2024M02", "2024 Feb"]
)
def test_a_month_means_its_end(tmp_path, cell):
    assert dates(tmp_path, cell) == ["2024-02-29"]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["27.03.2003", "03.08.2003"], ["2003-03-27", "2003-08-03"]),
        (["01/02/2024", "13/02/2024"], ["2024-02-01", "2024-02-13"]),
        (["01/02/2024", "02/13/2024"], ["2024-01-02", "2024-02-13"]),
        (["31/12/99", "3/1/00"], ["1999-12-31", "2000-01-03"]),
        (["15/01/24", "16/01/24"], ["2024-01-15", "2024-01-16"]),
        (["Dez 23", "Jan 24", "Mär 24", "Feb 24"], ["2023-12-31", "2024-01-31", "2024-03-31", "2024-02-29"]),
        (["Mar 5, 2024", "mar. 12 mars 2024"], ["2024-03-05", "2024-03-12"]),
    ],
)
def test_the_column_settles_the_order(tmp_path, cells, expected):
    assert dates(tmp_path, *cells) == expected


@pytest.mark.parametrize(
    ("cells", "date_format", "first"),
    [
        (["01/02/2024", "01/03/2024"], "%m/%d/%Y", "2024-01-02"),
        (["01/02/2024 00:00", "01/03/2024 00:00"], "%d/%m/%Y", "2024-02-01"),
        (["24-01-15", "24-01-16"], "%y-%m-%d", "2024-01-15"),
        (["24/01/15", "24/01/16"], "%y/%m/%d", "2024-01-15"),
        (["Déc 24", "Déc 25"], "%b %y", "2024-12-31"),
        (["2003", "2004"], "%Y", "2003-12-31"),
        (["202401", "202402"], "%Y%m", "2024-01-31"),
    ],
)
def test_unsettled_dates_need_the_setting(tmp_path, cells, date_format, first):
    assert "`date_format" in refusal(dates, tmp_path, *cells).message
    assert dates(tmp_path, *cells, date_format=date_format)[0] == first


@pytest.mark.parametrize("cell", ["02/13/2024", "30/02/2024", "15/02/20", "2024-02", "15/O2/2024", "45474", "", "oops"])
@pytest.mark.parametrize("place", range(4))
def test_a_damaged_date_is_an_error_wherever_it_stands(tmp_path, cell, place):
    cells = ["14/02/2024", "16/02/2024", "19/02/2024"]
    cells.insert(place, cell)
    assert refusal(dates, tmp_path, *cells).line == place + 2


def test_dates_that_a_spreadsheet_half_converted_are_refused(tmp_path):
    rows = [["Date", "NAV"], [date(2024, 11, 1), 1.5], [date(2024, 12, 1), 1.6], ["15/01/2024", 1.7]]
    assert "swapped" in refusal(read, tmp_path, xlsx(Sheet=rows)).message


def test_one_date_twice(tmp_path):
    assert read(tmp_path, "date,nav\n2024-01-31,10\n2024-01-31,10.0\n") == {"2024-01-31": 10}
    message = refusal(read, tmp_path, "date,nav\n2024-01-31,10\n2024-02-01,12\n2024-01-31,11\n").message
    assert "10 on line 2 and 11 on line 4" in message


@pytest.mark.parametrize("row", ["101.412;2137.00", "101,412;2137,00"])
def test_the_column_beside_shows_the_decimal_mark(tmp_path, row):
    assert read(tmp_path, f"Date;NAV;Other\n31.01.2024;{row}\n") == {"2024-01-31": 101.412}


@pytest.mark.parametrize("row", ["101.412;2137", "101,412;2137.00", "101.412;1.5;2,5"])
def test_unless_it_shows_none_or_another(tmp_path, row):
    assert "two ways" in refusal(read, tmp_path, f"Date;NAV;One;Other\n31.01.2024;{row}\n").message
