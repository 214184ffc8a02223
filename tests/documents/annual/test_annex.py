"""examples/annex gives the guideline's two tables as printed, in every format and language."""

import pytest
from lxml import html

from tests.documents.annual.folders import ANNEX, build_annual, plain, records, sheets, word_sections
from tests.support import pdf_text, run

# With the stars where the guideline's own rule puts them: on each benchmark figure that draws on the former index.
SINGLE = (["2.5 %", "18.4 %", "−2.5 %", "7.3 %"], ["2.6 %", "18.9 %", "−2.9 % 1)", "7.1 % 1)"])
SEVERAL = (["2.5 %", "18.4 %", "7.4 %", "10.6 %"], ["2.6 %", "18.9 %", "7.3 % 1)", "9.9 % 1)"])
WORDS = {
    "en": ("XYZ Fund", "Benchmark", "Calculated in CHF", "average p.a.", "Past performance is no"),
    "de": ("XYZ-Fonds", "Vergleichsindex", "Berechnet in CHF", "Durchschnitt p.a.", "Aus der bisherigen Performance"),
    "fr": ("Fonds XYZ", "Indice de référence", "Calculée en CHF", "moyenne p.a.", "La performance passée ne"),
}


@pytest.fixture(scope="module", params=WORDS)
def built(request, tmp_path_factory):
    out = tmp_path_factory.mktemp("annex")
    return build_annual(ANNEX, "2007-06-30", published="2007-07-15", out=out, language=request.param), request.param


def tables(language):
    fund, benchmark, corner, yearly, _ = WORDS[language]
    heads = (["2006", "2005", "2004"], ["2006", f"2004–2006 {yearly}", f"2002–2006 {yearly}"])
    return [
        [[corner, "YTD 2007 01.01.–30.06.", *head], [fund, *own], [benchmark, *index]]
        for head, (own, index) in zip(heads, (SINGLE, SEVERAL), strict=True)
    ]


def test_word_file_has_both_tables_each_with_its_footnote(built):
    stem, language = built
    for expected, found in zip(tables(language), list(word_sections(stem).values())[2:4], strict=True):
        assert found[:3] == expected
        assert found[3].startswith("1) ") and "30.06.2005" in found[3]


def test_html_has_both_tables(built):
    stem, language = built
    page = html.fromstring(stem.with_suffix(".html").read_text("utf-8").replace("<br>", " "))
    found = [[[plain(cell.text_content()) for cell in row] for row in each.iter("tr")] for each in page.iter("table")]
    assert found[1:3] == tables(language)


def test_pdf_has_both_tables(built):
    stem, language = built
    page = pdf_text(stem.with_suffix(".pdf"))
    for row in (row for table in tables(language) for row in table[1:]):
        assert "".join(row).replace(" ", "") in page.replace(" ", "")


def test_every_format_has_the_disclaimer(built):
    stem, language = built
    texts = (pdf_text(stem.with_suffix(".pdf")), stem.with_suffix(".html").read_text("utf-8"), word_sections(stem))
    for text in (*texts, sheets(stem.with_suffix(".xlsx"))):
        assert WORDS[language][-1] in str(text)
        assert {"en": "redemption of", "de": "Rücknahme von", "fr": "au rachat"}[language] in str(text)


def test_workbook_stores_the_annex_s_results(built):
    rows = [list(row.values()) for row in records(sheets(built[0].with_suffix(".xlsx"))["Performance"])]
    returns = {row[2]: (row[5], row[7]) for row in rows}
    expected = {"2004": 0.072759, "2005": -0.024876, "2006": 0.184396, "2004–2006": 0.238965}
    assert {key: returns[key][0] for key in expected} == pytest.approx(expected, abs=1e-6)
    assert returns["2004–2006"][1] == pytest.approx(0.074038, abs=1e-6)


def test_it_also_builds_a_factsheet(tmp_path):
    result = run(
        "build", ANNEX, "--as-of", "2007-06-30", "--published", "2007-07-15", "--lang", "en", "--out", tmp_path
    )
    assert result.exit_code == 0, result.output
    assert "18.4" in pdf_text(tmp_path / "2007-06-30" / "factsheet_xyz_A_en.pdf")
