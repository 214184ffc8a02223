"""What a workbook holds beside its values."""

import io
import re
import zipfile
from datetime import date

import pytest
import xlsxwriter

from reportgen.load.tables.reader import Column
from tests.load.reading import read, refusal, source, xlsx

SHEET = "xl/worksheets/sheet1.xml"
NAVS = [["Date", "NAV", "Note"], [date(2024, 1, 31), 100.0], [date(2024, 2, 29), 101.0]]
EMAIL = [Column("email", "text")]


def rewritten(book, pattern, replacement, part=SHEET):
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(content := io.BytesIO(), "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            new.writestr(name, re.sub(pattern, replacement, text) if name == part else text)
    return content.getvalue()


def ods(rows):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    with zipfile.ZipFile(content := io.BytesIO(), "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
        book.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
    return content.getvalue()


def ods_row(text, attributes="", before=""):
    cell = f'<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>'
    return f"<table:table-row {attributes}>{before}{cell}</table:table-row>"


@pytest.mark.parametrize("address", [r' r="[A-Z]\d"', r' r="[A-Z]?\d"'])
def test_percentages_in_cells_without_an_address(tmp_path, address):
    book = xlsx("0.0%", Sheet=[["Date", "Return"], [date(2024, 1, 31), 0.085]])
    assert read(tmp_path, rewritten(book, address, ""), "return") == {"2024-01-31": 0.085}


@pytest.mark.parametrize("result", ["<v>0</v>", "<v></v>", "<v/>", ""])
def test_a_formula_without_its_result(tmp_path, result):
    found = refusal(read, tmp_path, rewritten(xlsx(Sheet=NAVS), "<v>101</v>", f"<f>B2+1</f>{result}"))
    assert (found.line, "Open the workbook" in found.message) == (3, True)


def test_formulas_with_a_result_or_in_another_column(tmp_path):
    book = xlsx(Sheet=[*NAVS[:2], [*NAVS[2], "=B3/B2"]])
    reader, given = source(tmp_path, rewritten(book, "<v>101</v>", "<f>B2+1</f><v>101</v>"))
    assert (list(reader.series(given, "nav").series), reader.findings) == ([100, 101], [])
    reader.book(given).sheets["Sheet"]()
    assert [(each.rule, each.line) for each in reader.findings] == [("file-formulas", 3)]


@pytest.mark.parametrize("fault", ["#SPILL!", "#GETTING_DATA"])
def test_newer_errors_are_no_value(tmp_path, fault):
    book = rewritten(xlsx(Sheet=NAVS), r'<c r="B3"[^>]*><v>101', f'<c r="B3" t="e"><v>{fault}')
    assert read(tmp_path, book) == read(tmp_path, f"2024-01-31,100\n2024-02-29,{fault}\n") == {"2024-01-31": 100}


@pytest.mark.parametrize(("from_1904", "day"), [(False, "2020-01-30"), (True, "2024-01-31")])
def test_serial_dates_count_from_the_workbooks_own_start(tmp_path, from_1904, day):
    with xlsxwriter.Workbook(content := io.BytesIO(), {"in_memory": True, "date_1904": from_1904}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Date", "NAV"])
        sheet.write_row(1, 0, [43860, 100])
    assert read(tmp_path, content.getvalue()) == {day: 100}


def test_time_stamps_that_differ_within_the_zip(tmp_path):
    book = re.sub(rb"(?s)(PK\x03\x04.{6})..", b"\\1\x21\x43", xlsx(Sheet=NAVS))
    assert read(tmp_path, book) == {"2024-01-31": 100, "2024-02-29": 101}


def test_a_password(tmp_path):
    wrapped = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(1016) + "EncryptedPackage".encode("utf-16-le")
    assert "has a password" in refusal(read, tmp_path, wrapped).message


def test_an_ods_with_a_stray_cell_far_out(tmp_path):
    gap = '<table:table-row table:number-rows-repeated="70000"><table:table-cell/></table:table-row>'
    stray = ods_row("x", before='<table:table-cell table:number-columns-repeated="1000"/>')
    assert "60,000,000 cells" in refusal(read, tmp_path, ods(ods_row("Date") + gap + stray)).message


def test_hidden_rows(tmp_path):
    addresses = ["email", "a@example.org", "b@example.org", "c@example.org"]
    filtered = "".join(ods_row(each, 'table:visibility="filter"' * each.startswith("b")) for each in addresses)
    plain = xlsx(Sheet=[[each] for each in addresses])
    books = {rewritten(plain, '<row r="3"', '<row r="3" hidden="1"'): [3], ods(filtered): [3], plain: []}
    for book, lines in books.items():
        reader, given = source(tmp_path, book)
        assert [where.line for where in reader.hidden_rows(given, EMAIL)] == lines
