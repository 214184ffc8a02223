import pytest

from reportgen.model.findings import ReportError
from reportgen.render.pdf import weasy
from reportgen.render.pdf.legibility import Statement
from tests.render.pdf.pages import faults, page
from tests.support import build, csv, wavy, write

ROWS = "".join(f"<tr><th scope='row'>Row {n}</th><td>{n}.5</td></tr>" for n in range(30))
TABLE = f"<table><thead><tr><th>Name</th><th>Weight</th></tr></thead><tbody>{ROWS}</tbody>%s</table>"
SVG = (
    "<svg xmlns='http://www.w3.org/2000/svg' width='200' height='40' font-family='Report Sans' font-size='9'>"
    "<title>Chart</title><text x='5' y='20'>2023</text>%s</svg>"
)
WORDS = "<p class='x'>Alpha beta 12.5</p><p>Gamma delta</p>"
LONG = "<p class='x'>" + "".join(f"Internationalisation typically overcompensates {n}. " for n in range(12)) + "</p>"
TWO = "<p class='x'><span>One</span> <span>two</span></p>"

SOUND = {
    "repeated head and foot": (TABLE % "<tfoot><tr><td>Total</td><td>100.0</td></tr></tfoot>", ""),
    "hyphenation": (LONG, ".x { hyphens: auto; width: 90pt }"),
    "soft hyphens": ("<p class='x'>" + "Anlage&shy;fonds&shy;vermögen " * 9 + "</p>", ".x { width: 50pt }"),
    "capitals": ("<p class='x'>Straße 5 m² éa e\u0301</p>", ".x { text-transform: uppercase; letter-spacing: 2pt }"),
    "first letter": (LONG, ".x::first-letter { font-size: 20pt } .x::first-line { color: red }"),
    "lists": ("<ol><li>a<ul><li>b</li></ul></li><li>c</li></ol>", "li::after { content: ' more' }"),
    "drawing": (SVG % "<text x='60' y='20'>2024</text><text display='none'>no</text>", ""),
    "slanted labels": (
        SVG % "".join(f"<text transform='translate({x} 38) rotate(-45)'>2020</text>" for x in (60, 72)),
        "",
    ),
    "tight lines": (LONG, ".x { line-height: 0.85 }"),
    "footnote signs": ("<p>gjpq gjpq gjpq<br>4.5<sup>1)</sup></p>", "sup { line-height: 0 }"),
    "columns": (LONG, ".x { columns: 2 }"),
    "flex order": (TWO, ".x { display: flex; flex-direction: row-reverse }"),
    "fixed": (WORDS + TABLE % "", ".x { position: fixed; top: -15pt }"),
    "running": (WORDS + TABLE % "", ".x { position: running(x) } @page { @top-left { content: element(x) } }"),
    "CSS footnote": (TWO, "span { float: footnote }"),
    "bleed": (WORDS, "@page { bleed: 10pt; marks: crop }"),
    "own watermark": (WORDS + LONG, "p + .x:last-child { position: absolute; top: 0; opacity: 0.1 }"),
    "cover": (
        WORDS + "<div>Omega</div>",
        "div { position: absolute; margin-top: -11pt; width: 60pt; background: white }",
    ),
    "roomy frame": (LONG, ".x { overflow: hidden }"),
    "ellipsis": (LONG, ".x { white-space: nowrap; overflow: hidden; text-overflow: ellipsis }"),
    "line clamp": (LONG, ".x { line-clamp: 2 }"),
    "display": ("<div class='x'><p>Gone <b>too</b></p></div>", "@media print { body > .x { display: none } }"),
    "display by variable": (WORDS, ".x { --shown: none; display: var(--shown) }"),
    "display in the page": ("<style>.x { display: none }</style>" + WORDS + "<p style='display: none'>No</p>", ""),
    "hidden attribute": ("<p hidden>Gone</p><!-- gone -->", ""),
    "visibility": (WORDS, ".x { visibility: hidden; margin-bottom: -11pt }"),
    "no size": (WORDS, ".x { font-size: 0 }"),
    "no height": (LONG, ".x { height: 0; overflow: hidden }"),
    "transparent": (WORDS, ".x { color: transparent; height: 0 }"),
    "parked": (WORDS + WORDS, ".x { position: absolute; left: -9999px; top: 0 }"),
    "indented away": (WORDS, ".x { text-indent: 100%; white-space: nowrap; overflow: hidden }"),
    "for screen readers": (WORDS, ".x { position: absolute; width: 1px; height: 1px; clip: rect(0, 0, 0, 0) }"),
}


@pytest.mark.parametrize("name", SOUND)
def test_no_false_alarm(name):
    assert faults(*SOUND[name]) == ""


def test_the_watermark_is_no_overlap_and_hides_none():
    css = "@page { size: A4 }"
    assert faults(LONG * 6, css, draft=True) == ""
    assert "on top of each other" in faults(LONG * 6, css + ".x:last-of-type { margin-top: -10pt }", draft=True)


CELLS = "<table><tr><td>1'234'567.89</td><td>45.6</td></tr></table>"
FAULTY = {
    "clipped figure": (WORDS, ".x { width: 50pt; white-space: nowrap; overflow: hidden }", '12.5" is cut off'),
    "clipped lines": (WORDS, ".x { width: 25pt; height: 22pt; overflow: hidden }", '"12.5" is cut off'),
    "half a line": (WORDS, ".x { height: 5pt; margin-bottom: 9pt; overflow: hidden }", '12.5" is cut off'),
    "past the edge": (WORDS, ".x { margin-left: 230pt; white-space: nowrap }", '"Alpha beta 12.5" runs off the page'),
    "beyond the edge": (WORDS, ".x { position: relative; left: 500pt }", "runs off the page"),
    "below the page": (WORDS, ".x { transform: translateY(400pt) }", "runs off the page"),
    "line on line": (WORDS, ".x { height: 2pt }", '"Alpha beta 12.5" and "Gamma delta" are printed on top'),
    "the same twice": ("<p class='x'>12.5</p><p>12.5</p>", ".x { height: 0 }", "on top of"),
    "cell into cell": (CELLS, "table { table-layout: fixed; width: 80pt }", 'and "45.6" are printed on top'),
    "into the margin": (WORDS, ".x { position: absolute; right: 0; bottom: -15pt }", '"Page 1" are printed on top'),
    "labels": (SVG % "<text x='10' y='20'>1999</text>", "", "on top of each other"),
}


@pytest.mark.parametrize("name", FAULTY)
def test_a_fault_stops_the_document(name):
    body, css, part = FAULTY[name]
    found = faults(body, css)
    assert found.startswith("proof: On page 1, ")
    assert part in found


def test_a_text_that_the_layout_lost():
    laid_out = page("<p>Kept</p><p>Lost 4.5</p>")
    body = laid_out.document.pages[0]._page_box.children[0].children[0]
    body.children = body.children[:-1]
    with pytest.raises(ReportError, match=r'"Lost 4\.5" is in the HTML, but missing from the PDF'):
        laid_out.files()


def test_the_pdf_itself_is_read(monkeypatch):
    other = page("<p>Return 4.5</p>").files()[".pdf"]
    monkeypatch.setattr(weasy, "write_pdf", lambda *_: other)
    with pytest.raises(ReportError, match=r'"Return −4\.5" is missing'):
        page("<p>Return −4.5</p>").files()


RISK = "<p class='risk'>Prices can fall.</p>"


def demanded(body, css="", text="Prices can fall.", **demands):
    return faults(body, css, statements=[Statement(text, "missing", "weak", "Print it.", **demands)])


def test_as_large_as_the_body_text():
    assert demanded(RISK, as_large_as_body=True) == ""
    assert demanded(RISK, ".risk { font-size: 8pt }") == ""
    found = demanded(RISK + LONG, ".risk, .x { font-size: 8pt }", as_large_as_body=True)
    assert found.startswith('weak: "Prices can fall." is set in 8.0 pt, and the body text in 9.0 pt.')
    assert "body text in 10.0 pt" in demanded(RISK + LONG, ".x { font-size: 10pt }", as_large_as_body=True)


@pytest.mark.parametrize("figures", [TABLE % "", SVG % ""])
def test_before_the_figures(figures):
    facts = "<table><tr><th scope='row'>NAV</th><td>101.50</td></tr></table>"
    assert demanded(facts + RISK + figures + RISK, before_figures=True) == ""
    assert demanded(figures + RISK, before_figures=True).startswith('weak: "Prices can fall." stands after the first')


def test_figures_in_a_column_to_the_right_come_later():
    side = f"<div style='float:right'>{SVG % ''}<table><thead><tr><th>A</th></tr></thead><tr><td>1.5</td></tr></table>"
    assert demanded(f"{side}</div><p style='height:80pt'></p>{RISK}", "svg { width: 90pt }", before_figures=True) == ""


def test_the_swiss_disclaimer_is_not_for_every_document():
    without = page(WORDS, "#d { display: none }")
    assert without.files(disclaimer=False)[".pdf"].startswith(b"%PDF")
    with pytest.raises(ReportError, match="The document lacks"):
        without.files()


def test_a_statement_may_run_over_a_page_break():
    text = " ".join(f"Risk number {n} is real." for n in range(50))
    assert len(page(f"<p>{text}</p>").document.pages) == 2
    assert demanded(f"<p>{text}</p>", text=text) == ""
    assert demanded(f"<p>{text}</p>", text=text + " And more.").startswith("missing: ")


def test_floats_that_a_page_break_prints_twice():
    """The holdings, as the released templates set them."""
    table = "<table><tr><th>{}</th><td>40.0</td></tr><tr><th>Other</th><td>30.0</td></tr></table>"
    blocks = "".join(f"<div class='block'><h2>Title</h2>{table.format(name)}</div>" for name in ("Alder", "Food"))
    css = ".block { float:left; width:100pt } section, tr { break-inside: avoid } h2 { margin: 0; break-after: avoid }"

    def below(height):
        return faults(
            f"<div style='height:{height}pt'></div><section>{blocks}<p style='clear:both'></p></section>", css
        )

    assert below(20) == ""
    assert below(110).startswith('proof: "Alder" is printed more than once, on page 2.')


def test_a_failed_proof_leaves_no_document(tmp_path):
    css = "h1 { width: 30pt; white-space: nowrap; overflow: hidden }"
    write(tmp_path, {"nav.csv": csv(wavy("2024-08-30")), "templates/house.css": css})
    result = build(tmp_path, "2024-12-31", "--lang", "en")
    assert '"XYZ Fund" is cut off' in " ".join(result.stderr.split())
    assert (result.exit_code, list(tmp_path.rglob("*.pdf"))) == (1, [])
