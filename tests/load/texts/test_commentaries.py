import io
import random
import re
from datetime import date
from html import unescape

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from reportgen.load.texts.markdown import Run, from_plain, inline
from reportgen.load.texts.word import read_word
from reportgen.render.rich_text import markup
from tests.load.range.books import AS_OF, NAV, holds, said, stood, xlsx
from tests.support import FUND, HOUSE, build, findings, pdf_text, write


def house(folder, files, settings="languages: [de]\n"):
    return write(folder, {"reportgen.yaml": HOUSE + settings, "nav.csv": NAV} | files)


def saved(document):
    document.save(content := io.BytesIO())
    return content.getvalue()


def word(*paragraphs):
    document = docx.Document()
    link = document.part.relate_to("https://example.org/a(b)", docx.opc.constants.RELATIONSHIP_TYPE.HYPERLINK, True)
    for each in paragraphs:
        document.element.body.insert(-1, parse_xml(f"<w:p {nsdecls('w', 'r')}>{each.replace('LINK', link)}</w:p>"))
    return saved(document)


def run(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def html(markdown):
    return unescape(str(markup(markdown, True)))


def test_words_headings_lists_and_emphasis():
    document = docx.Document()
    document.add_heading("Rückblick", 1)
    paragraph = document.add_paragraph("«Zinsen» ")
    paragraph.add_run("fielen: ").bold = True
    paragraph.add_run("stark", "Emphasis")
    paragraph.add_run(" 2*3 <b> [1]_a_ #1")
    for text, style in (
        ("-5 % Banken", "List Bullet"),
        ("darunter", "List Bullet 2"),
        ("Eins", "List Number"),
        ("Zwei", "List Number"),
    ):
        document.add_paragraph(text, style)
    text, remarks = read_word(saved(document))
    assert remarks == []
    assert html(text) == (
        "<h3>Rückblick</h3><p>«Zinsen» <b>fielen:</b> <i>stark</i> 2*3 <b> [1]_a_ #1</p>"
        "<ul><li>-5 % Banken<ul><li>darunter</li></ul></li></ul><ol><li>Eins</li><li>Zwei</li></ol>"
    )
    assert "&lt;b&gt;" in markup(text, True)


def test_tracked_changes_are_accepted_and_hidden_words_left_out():
    changed = f"{run('Kurse ')}<w:del><w:r><w:delText>fielen</w:delText></w:r></w:del><w:ins>{run('stiegen')}</w:ins>"
    content = word(
        f"<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{changed}<w:moveFrom>{run(' weg')}</w:moveFrom>",
        run(" weiter.") + run("geheim", "<w:vanish/>") + run("", '<w:b w:val="0"/>'),
        f'<w:hyperlink r:id="LINK">{run("Mehr")}</w:hyperlink>',
    )
    text, remarks = read_word(content)
    assert html(text) == '<p>Kurse stiegen weiter.</p><p><a href="https://example.org/a%28b%29">Mehr</a></p>'
    assert remarks == ["tracked changes, which are printed as if accepted"]


def test_emphasis_holds_beside_any_character():
    chance = random.Random(7)
    for _ in range(400):
        pieces = ("".join(chance.choices("ab1:(*_ &#!\\", k=chance.randint(1, 3))) for _ in range(4))
        runs = [Run("x"), *(Run(each, chance.random() < 0.5, chance.random() < 0.5) for each in pieces), Run("x")]
        found, on = [], set()
        for part in re.split(r"(</?[bip]>)", str(markup(inline(runs), True))):
            if re.fullmatch(r"</?[bip]>", part):
                on ^= {part[-2]}
            else:
                found += [(each, "b" in on, "i" in on) for each in unescape(part) if each != " "]
        assert found == [(each, run.bold, run.italic) for run in runs for each in run.text if each != " "], inline(runs)


def test_a_plain_file_keeps_its_footnote_stars():
    assert html(from_plain("**Fazit** Rendite* und Kosten*\n\n•\tEins\n•\tZwei")) == (
        "<p><b>Fazit</b> Rendite* und Kosten*</p><ul><li>Eins</li><li>Zwei</li></ul>"
    )


def test_each_month_has_its_own_file(tmp_path):
    files = {"texts/xyz/2024-10.de.txt": "Oktober.", "texts/xyz/2024-11.DE.docx": word(run("November."))}
    house(tmp_path, files | {"texts/xyz/2024-12.de.docx": b"broken", "texts/xyz/~$24-11.de.docx": b""})
    assert [str(stood(tmp_path, day).settings.commentary) for day in ("2024-09-30", "2024-10-31", AS_OF)] == [
        "None",
        "Oktober.",
        "November.",
    ]
    assert said(tmp_path) == []
    holds(said(tmp_path, "2024-12-31"), "commentary texts/xyz/2024-12.de.docx:None This is no Word document")


@pytest.mark.parametrize("place", ["reportgen.yaml", "funds/xyz.yaml"])
def test_a_table_of_commentaries(tmp_path, place):
    rich = ("b", "Rückblick", "\nEs ging ", "i", "gut", ".\n• 2*3\n• _b_")
    rows = [["date", "fund", "de", "fr"], [date(2024, 11, 1), "xyz", rich, "Un\nDeux"], [date(2024, 12, 1), "xyz", "x"]]
    line = "commentary: {file: texts/all.xlsx}\n"
    files = {"texts/all.xlsx": xlsx(Texts=rows), "texts/xyz/2024-11.en.md": "*One*"}
    text = stood(house(tmp_path, files | {place: (FUND if "funds" in place else HOUSE) + line}, "")).settings.commentary
    assert [html(text.get(each)) for each in ("de", "fr", "en")] == [
        "<p><b>Rückblick</b></p><p>Es ging <i>gut</i>.</p><ul><li>2*3</li><li>_b_</li></ul>",
        "<p>Un</p><p>Deux</p>",
        "<p><i>One</i></p>",
    ]
    assert said(tmp_path) == []
    write(tmp_path, {"texts/xyz/2024-11.fr.md": "Trois"})
    holds(said(tmp_path), "commentary texts/all.xlsx:2 texts/xyz/2024-11.fr.md holds another 'fr' commentary")


@pytest.mark.parametrize(
    "name",
    ["xyz/2024-11.md", "xyz/2024-11_de.docx", "xyz/Nov.de.md", "xyz/2024-11.de.doc",
     "xzy/2024-11.de.md", "2024-11.de.md", "xyz/old/2024-11.de.md"],
)  # fmt: skip
def test_a_misnamed_file_is_said(tmp_path, name):
    holds(
        said(house(tmp_path, {f"texts/{name}": "Text."})), f"commentary-name texts/{name}:None This file is not used."
    )


def test_a_missing_version_stops_that_language_alone(tmp_path):
    files = {"texts/xyz/2024-11.de.md": "Die **Kurse** stiegen.", "funds/xyz.yaml": FUND + "legal: {de: Recht}\n"}
    found = findings(house(tmp_path, files, "languages: [de, fr]\n"), AS_OF)
    assert [(each["severity"], each["language"], each["file"], each["line"]) for each in found] == [
        ("error", "fr", "texts/xyz/2024-11.de.md", None),
        ("error", "fr", "funds/xyz.yaml", 7),
    ]
    assert "Add texts/xyz/2024-11.fr.md." in found[0]["message"]
    assert build(tmp_path, AS_OF, "--lang", "de").exit_code == 0
    assert "Die Kurse stiegen." in pdf_text(next(tmp_path.glob("output/*/factsheet*_de.pdf")))
    write(tmp_path, {"funds/xyz.yaml": files["funds/xyz.yaml"] + "languages: [de]\n"})
    assert said(tmp_path) == []
