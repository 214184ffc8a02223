import io
import tempfile
from dataclasses import dataclass
from pathlib import Path

import font_source_sans_pro
import numpy as np
import pypdf
import pypdfium2
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from PIL import Image

from reportgen.model.findings import ReportError, Where
from reportgen.model.settings.base import Located
from reportgen.model.settings.house import CompanySettings
from reportgen.model.text import Text
from reportgen.render.pdf.printable import brand_findings, naming_sources, text_findings
from tests.render.pdf.pages import faults, page, text_of, theme
from tests.support import FUND, HOUSE, build, csv, findings, pdf_text, wavy, write

LIGHT = Path(font_source_sans_pro.font_files_ttf["SourceSansProLight"]).read_bytes()


def squares(characters):
    """A font in which each character is a black square."""
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    for corner in ((100, 800), (900, 800), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    square, names = pen.glyph(), {ord(each): f"g{ord(each)}" for each in characters}
    order = [".notdef", *names.values()]
    font = FontBuilder(1000)
    font.setupGlyphOrder(order)
    font.setupCharacterMap(names)
    font.setupGlyf(dict.fromkeys(order, square))
    font.setupHorizontalMetrics(dict.fromkeys(order, (1000, 100)))
    font.setupHorizontalHeader(ascent=880, descent=-120)
    font.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(buffer := io.BytesIO())
    return buffer.getvalue()


def embedded(pdf):
    fonts = pypdf.PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    descriptors = (font.get_object()["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts)
    return [TTFont(io.BytesIO(each["/FontFile2"].get_data())) for each in descriptors]


def grey(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return np.array(document[0].render(grayscale=True).to_numpy())


def test_fallback_fonts_print_what_the_font_lacks_and_are_cut_down():
    files = {"sc.ttf": squares(["A", *map(chr, range(0x8100, 0x8C00))]), "jp.ttf": squares("トヨタ腾")}
    chart = "<svg width='90' height='20' font-family='Report Sans'><title>C</title><text y='15'>タ 1</text></svg>"
    made = page(f"<p>A 腾讯 <b>トヨタ</b></p>{chart}", files=files, fallback_font=list(files)).files()
    assert "A 腾讯 トヨタ タ 1" in text_of(made[".pdf"])
    sets = {"".join(map(chr, sorted(font.getBestCmap()))) for font in embedded(made[".pdf"])}
    assert {each for each in sets if "A" not in each} == {" 腾讯", " タトヨ"}
    assert b'"Report Sans",ReportFallback1,ReportFallback2' in made[".html"]


def test_an_unused_fallback_font_is_not_even_read():
    assert faults("<p>Plain</p>", files={"f.ttf": b"no font"}, fallback_font="f.ttf") == ""


@pytest.mark.parametrize("brand", [{}, {"font": "own.ttf", "files": {"own.ttf": LIGHT}}])
def test_italics_lean(brand):
    def lean(tag):
        css = "p + p { position: absolute; top: 60pt; font-size: 100pt; line-height: 1 }"
        ink = grey(page(f"<p><{tag}>l</{tag}></p>", css, **brand).files()[".pdf"])[80:180, :200] < 128
        rows = ink[ink.any(axis=1)]
        return rows[10].argmax() - rows[50].argmax()

    assert lean("span") == 0
    assert 6 <= lean("i") <= 10  # 40 points at 11 degrees are 7.8


def test_an_accent_in_the_temporary_folder(tmp_path, monkeypatch):
    (tmp_path / "Müller").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "Müller"))
    monkeypatch.setattr("weasyprint.text.fonts.PREFERRED_ENCODING", "cp1252")  # as on Windows
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path))
    assert "Ǧ" in text_of(page("<p>Ǧ</p>").files()[".pdf"])  # a rare letter, for fonts that no other test has loaded
    assert tempfile.gettempdir() == str(tmp_path / "Müller")


def test_a_logo_in_sixteen_bits_of_grey():
    Image.fromarray(np.full((8, 8), 0x4000, np.uint16)).save(buffer := io.BytesIO(), "PNG")
    image = "<img src='a.png' alt='A' style='position: absolute; top: 80pt; width: 40pt'>"
    assert grey(page(image, files={"a.png": buffer.getvalue()}).files()[".pdf"])[120, 40] == 0x40


@dataclass(frozen=True)
class View:
    company: CompanySettings
    names: tuple


def view():
    company = Located(Where("reportgen.yaml", 1))
    company.put("name", "Plain AG", Where("reportgen.yaml", 2))
    company.put("address", "北京 1", Where("reportgen.yaml", 3))
    names = [("Alder", 2), ("腾讯", 3), ("腾飞", 4)]
    texts = [Text((("en", name), ("de", "Erle")), Where("h.csv", line)) for name, line in names]
    return View(CompanySettings.model_validate(company), tuple(texts))


def test_only_printed_texts_are_findings_with_file_and_line():
    def found(body):
        findings = text_findings(view(), theme(), "en", lambda: page(body, context={"view": view()}))
        return [(each.rule, str(each.where)) for each in findings]

    assert found("{{ view.names[0] }}") == []
    body = "{{ view.names[1] }} {{ view.company.address }}"
    assert found(body) == [("glyph", "reportgen.yaml:3"), ("glyph", "h.csv:3")]
    with (
        pytest.raises(ReportError, match=r"^h\.csv:4: .* no glyph for U\+817E"),
        naming_sources(view(), theme(), "en"),
    ):
        page("{{ view.names[2] }}", context={"view": view()})


def test_nothing_is_rendered_to_check_printable_texts():
    assert text_findings(view().names, theme(), "de", lambda: pytest.fail("rendered")) == []


SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30">%s</svg>'


@pytest.mark.parametrize(
    ("key", "content", "part"),
    [
        ("logo", SVG % b'<path d="M0 0h9v9z"/>', None),
        ("logo", SVG % b'<text display="none">A</text>', None),
        ("logo", SVG % b'<text y="20" font-family="serif">A</text>', "system font"),
        ("logo", SVG % b"<g>", "cannot be drawn whole"),
        ("logo", b"\x89PNG\r\n\x1a\n", "cannot be drawn whole"),
        ("logo", b"%PDF-1.7", "Save it as SVG, PNG or JPEG"),
        ("font", b"date,nav", "no font that we can read"),
        ("fallback_font", b"date,nav", "no font that we can read"),
    ],
)
def test_an_unusable_logo_or_font(key, content, part):
    findings = brand_findings(theme({"file": content}, **{key: "file"}))
    assert [(part in each.message, str(each.where)) for each in findings] == [(True, "reportgen.yaml:7")] * bool(part)


def test_check_and_build_name_the_line_and_a_fallback_cures_it(tmp_path):
    holdings = "Name,Weight (%)\nAlder AG,60\n腾讯,40\n"
    files = {"nav.csv": csv(wavy("2024-08-30")), "h.csv": holdings, "funds/xyz.yaml": FUND + "holdings: h.csv\n"}
    write(tmp_path, files | {"reportgen.yaml": HOUSE + "languages: [en]\nlegal: 控股\n"})
    found = [(each["file"], each["line"]) for each in findings(tmp_path, "2024-12-31") if each["rule"] == "glyph"]
    assert sorted(found) == [("h.csv", 3), ("reportgen.yaml", 3)]
    assert "h.csv:3" in build(tmp_path, "2024-12-31").stderr
    house = HOUSE + "languages: [en]\nbrand: {fallback_font: sc.ttf}\n"
    assert build(write(tmp_path, {"reportgen.yaml": house, "sc.ttf": squares("腾讯")}), "2024-12-31").exit_code == 0
    assert "腾讯 40.0" in pdf_text(next(tmp_path.rglob("*.pdf")))
