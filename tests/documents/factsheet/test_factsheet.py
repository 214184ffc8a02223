"""Real PDFs, read back."""

import io
import re
import socket
from datetime import date
from pathlib import Path

import font_source_sans_pro
import pypdf
import pypdfium2
import pytest
from PIL import Image

from reportgen.example import write_example
from tests.figures.test_classes import spy_folder
from tests.support import FUND, HOUSE, build, csv, figures, needs_real, pdf_pages, pdf_text, run, wavy, write

AS_OF = "2024-11-30"
NAV = {"nav.csv": csv(wavy("2021-12-31"))}
LANGUAGES = ("fr", "de", "en")
FIGURE = re.compile(r"(?<![\d.])[−+]?\d[\d']*\.\d+(?![\d.])")


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    write_example(folder, date(2024, 12, 5))
    result = build(folder, AS_OF)
    assert (result.exit_code, result.stderr) == (0, "")
    return folder


def sheet(folder, name="xyz_A_en", suffix=".pdf"):
    return folder / "output" / AS_OF / f"factsheet_{name}{suffix}"


def built(folder, files, language="en"):
    result = build(write(folder, NAV | files), AS_OF, "--lang", language)
    assert result.exit_code == 0, result.output
    return pdf_text(sheet(folder, f"xyz_A_{language}"))


def refused(folder, files, language="en"):
    result = build(write(folder, NAV | files), AS_OF, "--lang", language)
    assert result.exit_code == 1
    assert not list(folder.glob("output/*/factsheet*"))
    return result.stderr


def png():
    Image.new("RGB", (60, 20), "navy").save(buffer := io.BytesIO(), "PNG")
    return buffer.getvalue()


def structure(node):
    node = node.get_object()
    if isinstance(node, dict):
        yield node
        yield from structure(node["/K"]) if "/K" in node else ()
    elif isinstance(node, list):
        for child in node:
            yield from structure(child)


@pytest.mark.parametrize(
    "name",
    [
        "swiss-equity_A",
        "swiss-equity_I",
        "balanced_A-CHF",
        "balanced_A-EUR",
        "income_A",
        "bonds_A",
        "money-market_A",
        "property_A",
    ],
)
def test_the_same_figures_in_all_languages_on_two_pages(example, name):
    texts = [pdf_pages(sheet(example, f"{name}_{language}")) for language in LANGUAGES]
    assert [len(pages) for pages in texts] == [2, 2, 2]
    # Chart axes may differ with the room that a language leaves; they have no decimals.
    french, german, english = (FIGURE.findall(" ".join(pages)) for pages in texts)
    assert len(french) > 30
    assert french == german == english


def test_the_page_shows_the_computed_figures(example):
    periods = figures(example, AS_OF, "--fund", "swiss-equity")["classes"][0]["periods"]
    row = " ".join(f"{100 * periods[key]['return']:.1f}" for key in ("1m", "3m", "ytd", "1y", "3y", "5y", "inception"))
    assert "Fund " + row.replace("-", "−") in pdf_text(sheet(example, "swiss-equity_A_en"))


@pytest.mark.parametrize("language", LANGUAGES)
def test_tagged_with_title_language_and_alternatives(example, language):
    pdf = pypdf.PdfReader(sheet(example, f"swiss-equity_A_{language}"))
    assert "Arvenstein" in pdf.metadata.title
    assert pdf.root_object["/Lang"] == language
    assert pdf.root_object["/MarkInfo"]["/Marked"]
    pictures = [node for node in structure(pdf.root_object["/StructTreeRoot"]) if node.get("/S") == "/Figure"]
    page = sheet(example, f"swiss-equity_A_{language}", ".html").read_text("utf-8")
    assert len(pictures) == 1 + page.count("<svg") >= 3  # the logo and the charts
    assert all(len(picture["/Alt"]) > 10 for picture in pictures)


def test_only_our_font_and_nothing_under_seven_points(example):
    path = sheet(example, "balanced_A-EUR_de")
    fonts = {font.get_object()["/BaseFont"] for font in pypdf.PdfReader(path).pages[0]["/Resources"]["/Font"].values()}
    assert len(fonts) == 2
    assert all("Report-Sans" in font for font in fonts)
    texts = [each for page in pypdfium2.PdfDocument(path) for each in page.get_objects() if each.type == 1]
    assert min(each.get_font_size() * abs(each.get_matrix().a) for each in texts) >= 6.99


def test_html_is_self_contained(example):
    page = sheet(example, "swiss-equity_A_fr", ".html").read_text("utf-8")
    targets = re.findall(r'(?:src|(?<!<a )href)="([^"]{5})|url\("?(.{5})', page)
    assert len(targets) == 3
    assert {"".join(each) for each in targets} == {"data:"}


def test_footnotes_once_and_only_the_audiences_classes(example):
    public, qualified = (pdf_text(sheet(example, f"swiss-equity_{name}_en")) for name in "AI")
    assert public.count("1) Benchmark until 30.06.2021: Example Swiss Large Cap TR.") == 1
    assert "CH0999000026" not in public
    assert "CH0999000018" in qualified


def test_a_key_fact_is_read_whole_with_its_value(example):
    text = pdf_text(sheet(example, "swiss-equity_A_en"))
    assert "Benchmark Example Swiss All Share TR" in text
    assert "Management fee 1.20 %" in text


def test_a_young_foreign_fund(example):
    text = pdf_text(sheet(example, "income_A_en"))
    assert "p.a." not in text
    for part in (
        "converted from EUR into CHF",
        "No benchmark is shown",
        "origin of the fund: Luxembourg",
        "Paying agent",
    ):
        assert part in text


def test_the_sandbox_changes_no_byte(example, tmp_path):
    write_example(tmp_path, date(2024, 12, 5))
    write(tmp_path, {"funds/xyz.yaml": None, "templates/house.css": "/* makes the templates the house's */"})
    assert build(tmp_path, AS_OF, "--lang", "de", "--fund", "balanced").exit_code == 0
    for name in ("balanced_A-CHF_de", "balanced_A-EUR_de"):
        assert sheet(tmp_path, name).read_bytes() == sheet(example, name).read_bytes()


def test_users_text_stays_text(tmp_path):
    name = '<b>A</b> & "B" {{ 7*7 }} </title></style><img src=x>'
    fund = FUND.replace("XYZ Fund", f"'{name}'").replace(
        "no_benchmark_reason: No index fits.", f"benchmark: {{name: '{name}', levels: nav.csv}}"
    )
    house = f"company: {{name: '{name}', website: x}}\nwording: {{returns: '<i>100 %</i>'}}\n"
    text = built(tmp_path, {"funds/xyz.yaml": fund, "reportgen.yaml": house})
    assert text.count(name) >= 4
    assert "<i>100 %</i>" in text
    assert "<img" not in sheet(tmp_path, suffix=".html").read_text("utf-8")


def test_a_class_id_cannot_leave_the_folder(tmp_path):
    write(tmp_path, NAV | {"funds/xyz.yaml": FUND.replace("id: A", "id: ../A (CHF)")})
    assert build(tmp_path, AS_OF, "--lang", "en").exit_code == 0
    assert [path.name for path in tmp_path.rglob("*.pdf")] == ["factsheet_xyz_A-CHF_en.pdf"]


def test_long_text_flows_on_and_stays_on_the_page(tmp_path):
    name = "Nachhaltigkeitsinfrastrukturanlagefonds" * 3
    commentary = "".join(f"  Absatz{n} {'Die Märkte blieben ruhig. ' * 20}\n\n" for n in range(30))
    text = built(tmp_path, {"funds/xyz.yaml": FUND.replace("XYZ Fund", name) + f"commentary: |\n{commentary}"}, "de")
    assert re.findall(r"Absatz(\d+)", text) == [str(n) for n in range(30)]
    assert text.count("ruhig.") == 600
    for page in pypdfium2.PdfDocument(sheet(tmp_path, "xyz_A_de")):
        assert max(each.get_bounds()[2] for each in page.get_objects() if each.type == 1) < 557


def test_brand_sections_wording_and_overrides(tmp_path):
    house = """
    brand: {logo: logo.png, colour: "#aa0033", font: font.otf}
    decimals: 3
    factsheet: {sections: [calendar_years, team, returns]}
    wording: {returns: {fr: Rendement, de: Rendite, en: How we did}}
    """.replace("\n    ", "\n")
    files = {
        "reportgen.yaml": HOUSE + house,
        "logo.png": png(),
        "images/team.png": png(),
        "font.otf": Path(font_source_sans_pro.font_files_otf["SourceSansProLight"]).read_bytes(),
        "templates/factsheet/sections/team.html": '<p>Team of {{ fund.name }}</p><img src="images/team.png" alt="Us">',
        "nav.csv": csv({"2022-12-30": 100, "2023-12-29": 101.2345, "2024-11-29": 102}),
    }
    text = built(tmp_path, files)
    assert text.index("Calendar years") < text.index("Team of XYZ Fund") < text.index("How we did")
    assert "1.235" in text
    assert "Key facts" not in text
    page = sheet(tmp_path, suffix=".html").read_text("utf-8")
    assert "#aa0033" in page
    assert page.count("data:image/png") == 2


def test_a_house_adds_a_language(tmp_path):
    write(tmp_path, NAV | {"reportgen.yaml": HOUSE + "languages: [es]"})
    assert run("catalogue", "es", tmp_path).exit_code == 0
    catalogue = tmp_path / "locales/es.po"
    filled = re.sub(r'#\. ([^"\n]*)\n(msgid ".*")\nmsgstr ""', r'\2\nmsgstr "\1"', catalogue.read_text("utf-8"))
    catalogue.write_text(filled.replace('msgstr "Key facts"', 'msgstr ""'), "utf-8")
    assert "`key_facts` has no 'es' translation" in refused(tmp_path, {}, "es")
    text = built(tmp_path, {"locales/es.po": filled.replace("Key facts", "Datos del fondo")}, "es")
    assert "Datos del fondo" in text
    assert "Suiza" in text


def test_a_regional_language(tmp_path):
    text = built(tmp_path, {}, "fr_FR")
    assert "valeurs liquidatives jusqu’au 29/11/2024" in text


def test_rare_letters_are_embedded(tmp_path):
    assert "Łódź Ğ Ő Fund" in built(tmp_path, {"funds/xyz.yaml": FUND.replace("XYZ", "Łódź Ğ Ő")})


def test_spaces_and_hyphens_from_word_need_no_glyph(tmp_path):
    text = built(tmp_path, {"funds/xyz.yaml": FUND + "objective: 5\u2009% in non\u2011Swiss mid\u2010caps"})
    assert re.search(r"5 ?% in non-\W?Swiss mid-caps", text)


RISK = "templates/factsheet/sections/risk.html"
TEXT_LOGO = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20" font-family="serif">A</text></svg>'
)


@pytest.mark.parametrize(
    ("files", "part"),
    [
        ({"funds/xyz.yaml": FUND.replace("XYZ", "基金")}, "no glyph for U+57FA"),
        ({"reportgen.yaml": HOUSE + "brand: {logo: logo.png}"}, "no file 'logo.png'"),
        ({"reportgen.yaml": HOUSE + "brand: {logo: a.png}", "a.png": png()[:20]}, "cannot be drawn whole"),
        ({"reportgen.yaml": HOUSE + "brand: {logo: a.svg}", "a.svg": TEXT_LOGO}, "system font"),
        ({"reportgen.yaml": HOUSE + "brand: {font: nav.csv}"}, "no font that we can read"),
        ({RISK: '<img src="gone.png" alt="x">'}, "not an image in your folder"),
        ({RISK: '<link rel="stylesheet" href="gone.css">'}, "cannot be drawn whole"),
        ({RISK: "\n{{ fund.nmae }}"}, f"{RISK}:2"),
        ({RISK: "\n\n{% if %}"}, f"{RISK}:3"),
        ({RISK: "{{ fund.__class__.__mro__ }}"}, "unsafe"),
        ({"templates/house.css": "h1 { colr: red }"}, "colr"),
    ],
)
def test_nothing_is_a_silent_gap(tmp_path, files, part):
    assert part in refused(tmp_path, files)


def test_no_file_outside_the_folder_is_read(tmp_path):
    (tmp_path / "outside.png").write_bytes(png())
    for source in ("../outside.png", (tmp_path / "outside.png").as_uri()):
        assert "not an image in your folder" in refused(tmp_path / "house", {RISK: f'<img src="{source}" alt="x">'})


def test_rendering_never_connects(tmp_path):

    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/x"
        for page in (
            f'<img src="{url}" alt="x">',
            f'<link rel="stylesheet" href="{url}">',
            f'<p style="background:url({url})">x</p>',
        ):
            assert url in refused(tmp_path, {RISK: page})
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@needs_real
def test_a_real_fund(tmp_path):
    assert build(spy_folder(tmp_path), "2025-08-31").exit_code == 0
    for language in LANGUAGES:
        pages = pdf_pages(tmp_path / f"output/2025-08-31/factsheet_xyz_A_{language}.pdf")
        assert len(pages) == 2
        assert "USD 645.05" in pages[0]
        assert "18.4 28.7 −18.1 26.3 25.0" in pages[0]  # the index provider's published years 2020-2024
        assert "CHF" in pages[1]
