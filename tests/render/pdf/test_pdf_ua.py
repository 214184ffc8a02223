"""Every kind of document against PDF/UA-1, by veraPDF."""

import subprocess
from datetime import date

import pypdf
import pytest

from reportgen.documents.kinds import KINDS
from reportgen.example import write_example
from reportgen.render.rich_text import markup
from tests.render.pdf.pages import page
from tests.render.pdf.test_fonts import LIGHT, squares
from tests.support import ROOT, build

VALIDATOR = ROOT.parent / "shared" / "tools" / "pdfua"
RICH = """\
#### Review
A [link with **bold** and *italics*, so long that it has to go on in the next line](https://example.org/a) by 腾讯.

- One, at info@example.org
  1. inner
  2. list
- Two

  with a second paragraph
"""


@pytest.mark.skipif(not VALIDATOR.exists(), reason="../shared/tools/pdfua is absent")
def test_all_kinds_of_document_and_rich_text_pass(tmp_path):
    write_example(tmp_path, date(2024, 12, 5))
    kinds = [part for kind in KINDS for part in ("--doc", kind)]
    result = build(tmp_path, "2024-11-30", "--lang", "de", *kinds)
    assert result.exit_code == 0, result.output
    files = sorted(tmp_path.glob("output/*/*.pdf"))
    assert {file.name.partition("_")[0] for file in files} == set(KINDS)

    fonts = {"own.ttf": LIGHT, "sc.ttf": squares("腾讯")}
    body = f"<h1>Fund</h1><h2>Commentary</h2>{markup(RICH, True)}"
    for draft, brand in ((False, {}), (True, {"font": "own.ttf"})):
        files.append(tmp_path / f"rich-{draft}.pdf")
        made = page(body, "@page { size: 300pt 800pt }", draft, fonts, fallback_font="sc.ttf", **brand)
        files[-1].write_bytes(made.files()[".pdf"])
    links = {each.get_object()["/A"]["/URI"] for each in pypdf.PdfReader(files[-1]).pages[0]["/Annots"]}
    assert links == {"https://example.org/a", "mailto:info@example.org"}

    checked = subprocess.run([VALIDATOR, *files], capture_output=True, text=True, check=False)
    assert (checked.returncode, checked.stdout.count("PASS ")) == (0, len(files)), checked.stdout + checked.stderr
