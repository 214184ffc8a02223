"""Kinds of file, encodings and limits."""

import gzip
import io
import zipfile
from datetime import date

import pytest

from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.load.tables import limits
from reportgen.load.tables.formats import workbooks
from reportgen.load.tables.formats.encodings import Decoded, decode
from reportgen.load.tables.reader import Column
from tests.load.reading import FIXTURES, read, refusal, source, xlsx

EXPECTED = {"2024-01-30": 1234.5, "2024-01-31": 1.234, "2024-02-01": 99}
TEXT = "Évolution – Zürich\nDate;Valeur nette d’inventaire\n30.01.2024;1’234.5\n31.01.2024;1.234\n01.02.2024;99\n"
ROWS = [["Date", "NAV"], [date(2024, 1, 30), 1234.5], [date(2024, 1, 31), 1.234], [date(2024, 2, 1), 99]]
HTML = """<html><body><table><tr><td><table><tr><td colspan=3>Fonds &amp; Co</td></tr>
<tr><th>Fonds<th>NAV<br>Date<th>NAV
<tr><td rowspan=3><a href="x">A</a><td>30.01.2024<td>1&#39;234.5&nbsp;
<tr><td>31.01.2024<td><b>1.234</b><tr><td>01.02.2024<td>99</table></td></tr></table></body></html>"""
SPREADSHEET_ML = """\ufeff<?xml version="1.0"?><ss:Workbook><ss:Style></Style><ss:Worksheet ss:Name="A & B"><ss:Table>
<ss:Row><ss:Cell ss:MergeAcross="1"><ss:Data ss:Type="String">Date</ss:Data></ss:Cell>
<ss:Cell><ss:Data ss:Type="String">NAV</ss:Data></ss:Cell></ss:Row><ss:Row/>
<Row><Cell><Data ss:Type="DateTime">2024-01-30T00:00:00.000</Data></Cell><Cell/>
<Cell><Data ss:Type="Number">1234.5</Data>
<Comment><Data>7</Data></Comment></Cell></Row>
<Row><Cell><Data ss:Type="String">31/Jan/2024</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">1.234</Data></Cell>
</Row><Row><Cell><Data ss:Type="String">01/Feb/2024</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">99</Data>
</Cell></Row></ss:Table></ss:Worksheet></ss:Workbook>"""


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


CONTAINERS = {
    "text": TEXT.encode(),
    "xlsx": xlsx(Notes=[["Made up"]], Prices=ROWS),
    "xls": (FIXTURES / "workbook.xls").read_bytes(),
    "ods": (FIXTURES / "workbook.ods").read_bytes(),
    "html": HTML.encode(),
    "spreadsheetml": SPREADSHEET_ML.encode(),
}
WRAPPERS = {"plain": bytes, "gzip": gzip.compress, "zip": lambda data: zipped({"a/b": data, "__MACOSX/._b": "x"})}


@pytest.mark.parametrize("wrapper", WRAPPERS)
@pytest.mark.parametrize("container", CONTAINERS)
def test_containers_are_told_by_content(tmp_path, container, wrapper):
    assert read(tmp_path, WRAPPERS[wrapper](CONTAINERS[container])) == EXPECTED


@pytest.mark.parametrize("container", ["xlsx", "xls", "ods", "html", "spreadsheetml"])
def test_a_download_cut_short_is_refused(tmp_path, container):
    content = CONTAINERS[container]
    assert "again" in refusal(read, tmp_path, content[: len(content) // 3]).message


def test_xlrd_reads_what_calamine_refuses(tmp_path, monkeypatch):
    monkeypatch.setattr(workbooks, "CalamineWorkbook", None)
    assert read(tmp_path, CONTAINERS["xls"]) == EXPECTED


def test_lines_are_the_rows_that_excel_shows(tmp_path):
    reader, given = source(tmp_path, CONTAINERS["xls"])
    assert reader.series(given, "nav").lines.tolist() == [4, 5, 6]


@pytest.mark.parametrize(
    "content", [xlsx(Old=ROWS[:2], New=ROWS), zipped({"Old": "2024-01-01,1", "New": TEXT})], ids=["xlsx", "zip"]
)
def test_several_tables_need_sheet(tmp_path, content):
    assert "`sheet`: Old, New" in refusal(read, tmp_path, content).message
    assert read(tmp_path, content, sheet="New") == EXPECTED


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"%PDF-1.7 ...", "a PDF"),
        (bytes(range(256)), "neither text nor"),
        (b'{"nav": 1}', "JSON"),
        (b"<!DOCTYPE html><p>Log in</p>", "login page"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "no workbook"),
    ],
)
def test_what_is_no_table_is_named(tmp_path, content, words):
    assert words in refusal(read, tmp_path, content).message


ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_encodings_and_line_ends(tmp_path, encoding, end):
    assert read(tmp_path, TEXT.replace("\n", end).encode(encoding)) == EXPECTED
    tree = read_yaml(f"a: 1{end}name: Société à Zürich{end}".encode(encoding), "f", [])
    assert (tree["name"], tree.at("name").line) == ("Société à Zürich", 2)


def names(folder, content, **options):
    reader, given = source(folder, content, **options)
    return reader.table(given, [Column("name", "text")]).columns["name"].tolist()


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize(
    "name", ["Nestlé", "Müller", "L’Oréal", "Genève", "Börse", "Città", "Émile", "Österreich", "A – B"]
)
def test_one_accent_tells_the_code_page(tmp_path, name, encoding):
    assert names(tmp_path, f"name,x\n{name},a\n".encode(encoding)) == [name]


def test_an_unclear_code_page_is_refused_only_where_text_is_used(tmp_path):
    content = "date,nav,name\n2024-01-31,1,Газпром\n".encode("cp1251")
    assert read(tmp_path, content) == {"2024-01-31": 1}
    assert "`encoding`" in refusal(names, tmp_path, content).message
    assert names(tmp_path, content, encoding="cp1251") == ["Газпром"]


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_limit_on_size(tmp_path, monkeypatch, wrapper):
    monkeypatch.setattr(limits, "FILE_BYTES", 10_000)
    assert "larger than the limit" in refusal(read, tmp_path, WRAPPERS[wrapper](b"2024-01-31,1\n" * 1000)).message


@pytest.mark.parametrize("container", CONTAINERS)
def test_limit_on_rows(tmp_path, monkeypatch, container):
    monkeypatch.setattr(limits, "ROWS", 3)
    assert "limit of 3 rows" in refusal(read, tmp_path, CONTAINERS[container]).message


def test_a_stray_cell_far_out_is_refused_before_the_sheet_is_built(tmp_path):
    content = xlsx(Sheet=[*ROWS, *[[]] * 100_000, [*[None] * 16_000, "x"]])
    assert "stray cells" in refusal(read, tmp_path, content).message


ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 40))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a: " + "[" * 60 + "]" * 60, "50 levels"),
        ("a: " + "[" * 100_000, "nest"),
        ("a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 60)), "50 levels"),
        (ALIASES, "500,000 values"),
        ("a: &a [*a]", "inside the block"),
        ("#" * 5_000_001, "5 MB"),
        ("a:\n\xa0\xa0b: 1\n", "no-break spaces"),
    ],
    ids=lambda value: value[:12],
)
def test_yaml_past_the_limits_is_refused(text, words):
    assert words in refusal(read_yaml, text.encode(), "f", []).message


def test_yaml_aliases_within_the_limits_work():
    assert read_yaml(b"a: &a {x: 1}\nb: {<<: *a, y: NO}\n", "f", [])["b"] == {"x": "1", "y": "NO"}


@pytest.mark.parametrize("name", ["Komerční banka", "ČEZ", "Česká spořitelna", "Město Brno", "Dvořák"])
def test_czech_letters_do_not_pass_for_western_ones(name):
    assert not decode(f"name\n{name}\n".encode("cp1250")).sure


@pytest.mark.parametrize("name", ["Société Générale", "Hermès", "Ørsted", "Telefónica", "Mærsk Møller", "Così è"])
def test_western_letters(name):
    assert decode(f"name\n{name}\n".encode("cp1252")) == Decoded(f"name\n{name}\n", "cp1252")
