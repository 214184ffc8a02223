"""The four files as files: reproducible, marked as drafts, and safe with any text."""

import pickle
import time
from datetime import date
from zipfile import ZipFile

import docx
import pytest
from lxml import html

from reportgen.documents.checked_figures import checked_figures
from reportgen.load.house import load_house
from reportgen.model.digest import digest
from tests.documents.annual.folders import ANNEX, build_annual, intricate, records, sheets, word_sections
from tests.support import HOUSE, csv, pdf_text, run, write

SUFFIXES = (".pdf", ".html", ".docx", ".xlsx")
NAV = csv({"2023-12-31": 100, "2024-12-31": 110})


def content(folder):
    (found,) = checked_figures(load_house(folder), date(2024, 9, 30), date(2024, 10, 15)).contents("annual")
    return found


def test_a_view_is_plain_and_its_digest_follows_the_lines_that_the_workbook_cites(tmp_path):
    first = content(intricate(tmp_path / "one"))
    assert digest(pickle.loads(pickle.dumps(first))) == digest(first) == digest(content(intricate(tmp_path / "two")))
    assert first.audience == "qualified"
    paid = tmp_path / "two" / "x_paid.csv"
    head, *rows = paid.read_text().splitlines()
    paid.write_text("\n".join([head, *reversed(rows)]))
    assert digest(content(tmp_path / "two")) != digest(first)


def test_same_inputs_give_the_same_bytes_on_another_day(tmp_path, monkeypatch):
    first = build_annual(ANNEX, "2007-06-30", out=tmp_path / "one")
    later = time.time() + 400 * 86400
    monkeypatch.setattr(time, "time", lambda: later)
    second = build_annual(ANNEX, "2007-06-30", out=tmp_path / "two")
    for suffix in SUFFIXES:
        assert first.with_suffix(suffix).read_bytes() == second.with_suffix(suffix).read_bytes(), suffix
    for suffix in (".docx", ".xlsx"):
        with ZipFile(first.with_suffix(suffix)) as archive:
            assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
            assert archive.read("docProps/core.xml").count(b"2007-06-30T00:00:00Z") == 2


@pytest.mark.parametrize("draft", [True, False])
def test_a_draft_shows_in_every_format(tmp_path, draft):
    stem = build_annual(ANNEX, "2007-06-30", *["--draft"] * draft, out=tmp_path)
    word = docx.Document(str(stem.with_suffix(".docx")))
    places = [pdf_text(stem.with_suffix(".pdf")), html.parse(stem.with_suffix(".html")).find("body").text_content()]
    places += [word.paragraphs[0].text, word.sections[0].header.paragraphs[0].text]
    places += [rows[0][0] for rows in sheets(stem.with_suffix(".xlsx")).values()]
    assert ["DRAFT" in place for place in places] == [draft] * 9


def test_word_file_uses_styles_and_heading_rows(tmp_path):
    word = docx.Document(str(build_annual(ANNEX, "2007-06-30", out=tmp_path, language="de").with_suffix(".docx")))
    assert {table.style.name for table in word.tables} == {"Report Table"}
    assert all(table.rows[0]._tr.xpath("w:trPr/w:tblHeader") for table in word.tables)
    assert word.tables[1].cell(1, 1).paragraphs[0].style.name == "Report Table Figure"
    assert word.styles.element.xpath("w:docDefaults//w:lang/@w:val") == ["de-CH"]


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "<r>A & B</r>", "http://a.example/<b>{x}"])
def test_users_text_stays_text(tmp_path, text):
    fund = f"""\
        name: "{text}"
        currency: CHF
        benchmark: {{name: "{text}", levels: "=nav.csv"}}
        classes: [{{id: "{text}", nav: "=nav.csv"}}]
    """
    stem = build_annual(write(tmp_path, {"funds/xyz.yaml": fund, "=nav.csv": NAV}), "2024-12-31")
    inputs = records(sheets(stem.with_suffix(".xlsx"))["Inputs"])
    assert {(row["Class or series"], row["File"]) for row in inputs} == {(text, "=nav.csv")}
    with ZipFile(stem.with_suffix(".xlsx")) as archive:
        cells = b"".join(archive.read(name) for name in archive.namelist() if "worksheets" in name)
    assert b"1+1" not in cells and b"hyperlink" not in cells
    assert word_sections(stem)["Benchmark"][0] == text
    assert html.parse(stem.with_suffix(".html")).findtext(".//h1") == text


def test_a_sheet_name_that_excel_refuses_is_a_finding(tmp_path):
    write(tmp_path, {"reportgen.yaml": HOUSE + "wording: {annual.book.inputs: In/Out}", "nav.csv": NAV})
    result = run("build", tmp_path, "--doc", "annual", "--lang", "en", "--as-of", "2024-12-31")
    assert result.exit_code == 1
    assert "`annual.book.inputs` names a worksheet" in result.output
