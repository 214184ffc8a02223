"""Where things stand on real PDFs."""

import re
from random import Random

import pypdfium2
import pytest
from weasyprint import HTML

from reportgen.documents.factsheet.layout import galley
from reportgen.render.pdf.weasy import PDF_OPTIONS
from tests.browser import chromium
from tests.documents.factsheet.sheets import contents, files_of, longest_hole, marks, prose, random_folder, texts
from tests.support import FUND, HOUSE, ROOT, write

RELEASED = ROOT / "tests/promises/ed883e9/templates"
FACTS = "risk_class: 4\ncustodian: Musterbank AG\nlegal_form: SICAV\nasset_manager: Muster AG\n"
HOLDINGS = {"holdings.csv": "name,weight,sector\nAlpha AG,60%,Energy\nBeta AG,40%,Utilities\n"}


def random_sheet(folder, seed, ordinary=True):
    """No PDF is made unless it passes the proof."""
    folder, language = random_folder(folder, seed, ordinary)
    theme, sheets = contents(folder)
    return sheets["K0"].files(theme, language, False)


def words_with_places(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        pages = [page.get_textpage() for page in document]
        boxes = [(n, text, text.get_rect(i)) for n, text in enumerate(pages) for i in range(text.count_rects())]
        return sorted((n, text.get_text_bounded(*box).strip(), box[0], box[1]) for n, text, box in boxes)


@pytest.fixture(scope="module")
def crowded(tmp_path_factory):
    """A money-market fund with six classes, which fits only once a section has moved to the first page."""
    return random_sheet(tmp_path_factory.mktemp("crowded"), 9)


@pytest.mark.parametrize("seed", [0, 1, 2, 4, 5])
def test_an_ordinary_sheet_has_two_pages_and_no_half_empty_column(tmp_path, seed):
    pages = marks(random_sheet(tmp_path, seed)[".pdf"])
    assert len(pages) == 2
    assert longest_hole(pages[0], left=400) < 150 and longest_hole(pages[0], right=370) < 100
    assert max(bottom for *_, bottom in pages[0] if bottom < 800) > 690


def test_long_texts_run_on_and_pass_the_proof(tmp_path):
    pages = marks(random_sheet(tmp_path, 102, ordinary=False)[".pdf"])
    assert len(pages) == 3 and longest_hole(pages[0], left=400) < 150


def test_a_crowded_sheet_uses_its_first_page(crowded):
    first, second = texts(crowded[".pdf"])
    assert "Ratings" in first and "Wichtige Hinweise" in second


def test_shifted_blocks_stand_where_a_plain_layout_of_the_html_puts_them(crowded):
    plain = HTML(string=crowded[".html"].decode()).write_pdf(**PDF_OPTIONS)
    ours, theirs = words_with_places(crowded[".pdf"]), words_with_places(plain)
    assert len(ours) == len(theirs) > 300
    for page, text, x, y in ours:
        assert any((page, text) == each[:2] and abs(x - each[2]) + abs(y - each[3]) < 0.5 for each in theirs), text


def test_on_a_phone_nothing_is_wider_than_the_screen_or_tiny(crowded, tmp_path):
    (tmp_path / "sheet.html").write_bytes(crowded[".html"])
    with chromium(tmp_path / "profile") as browser:
        phone = {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": True}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
        browser.get((tmp_path / "sheet.html").as_uri())
        assert browser.execute_script("return document.documentElement.scrollWidth") == 360
        sizes = "return [...document.querySelectorAll('p, li, td, th')].map(e => getComputedStyle(e).fontSize)"
        assert min(float(size[:-2]) for size in browser.execute_script(sizes)) >= 11


def test_each_table_is_laid_out_once_and_a_second_class_reuses_what_it_can(tmp_path, monkeypatch):
    fund = FUND + "  - {id: B, nav: nav.csv}\nholdings: holdings.csv\n" + FACTS
    laid_out, lay_out = [], galley.lay_out_html
    monkeypatch.setattr(galley, "lay_out_html", lambda *given: laid_out.append(given[3]) or lay_out(*given))
    galley._recent.clear()
    files_of(tmp_path, HOLDINGS | {"funds/xyz.yaml": fund})
    after_a = files_of(tmp_path, {}, "B")
    assert [" ".join(laid_out).count(each) for each in ("Alpha AG", "Average p.a.", "Share classes")] == [1, 1, 2]
    galley._recent.clear()
    assert files_of(tmp_path, {}, "B") == after_a


def test_the_sections_beside_a_long_side_column_are_measured_with_it(tmp_path, monkeypatch):
    fund = FUND + FACTS + "type: equity\nmanagers: Team\ninvestor_profile: Patient\nholdings: holdings.csv\n"
    laid_out, lay_out = [], galley.lay_out_html
    monkeypatch.setattr(galley, "lay_out_html", lambda *given: laid_out.append(given[3]) or lay_out(*given))
    galley._recent.clear()
    files_of(tmp_path, HOLDINGS | {"funds/xyz.yaml": fund})
    assert all(title in laid_out[0] for title in ("Key facts", "Growth of 100", "Calendar years"))


@pytest.mark.parametrize("lines", [14, 19])
def test_floats_of_a_released_template_are_not_printed_twice_at_a_page_break(tmp_path, lines):
    copies = {
        f"templates/factsheet/{n}": (RELEASED / "factsheet" / n).read_bytes()
        for n in ("style.css", "sections/holdings.html")
    }
    house = HOUSE + "factsheet: {sections: [growth, returns, objective, holdings]}\n"
    fund = FUND + "holdings: holdings.csv\nobjective: |\n" + "  One line.\n\n" * lines
    pages = texts(files_of(tmp_path, HOLDINGS | copies | {"reportgen.yaml": house, "funds/xyz.yaml": fund})[".pdf"])
    assert " ".join(pages).count("Alpha AG") == 1


def test_a_houses_section_takes_up_the_slack_and_another_stands_aside(tmp_path):
    files = {
        "reportgen.yaml": HOUSE + "factsheet: {sections: [key_facts, objective, picture, returns, monthly, award]}\n",
        "funds/xyz.yaml": FUND + FACTS + f"objective: {prose(Random(0), 60)}",
        "templates/factsheet/sections/picture.html": '<div style="height:{{ layout.stretch(50, 900) }}pt">Tall</div>',
        "templates/factsheet/sections/award.html": '<section class="narrow aside"><h2>Award</h2></section>',
    }
    places = {text: (page, x, y) for page, text, x, y in words_with_places(files_of(tmp_path, files)[".pdf"])}
    assert places["Award"][:2] == (0, pytest.approx(places["Key facts"][1], abs=1))
    assert 46 < min(y for page, _, y in places.values() if page == 0 and y > 40) < 70  # down to the margin


def test_a_houses_page_break_and_paper_are_kept(tmp_path):
    css = {"templates/house.css": "@page { size: letter; margin-left: 70pt }"}
    places = words_with_places(files_of(tmp_path, css | {"funds/xyz.yaml": FUND + FACTS})[".pdf"])
    lefts = {text: x for _, text, x, _ in places}
    # A third of 502 points, with two gutters of 16, is 156.7.
    assert (lefts["Growth of 100"], lefts["Key facts"]) == pytest.approx((70, 572 - 156.7), abs=1.5)
    write(tmp_path, {"templates/house.css": ".legal { break-before: page }"})
    assert re.search(r"^Important information", texts(files_of(tmp_path, {})[".pdf"])[-1])
