"""A house that sells its fund in Switzerland and Germany."""

from itertools import pairwise

import pandas as pd

from tests.support import HOUSE, build, csv, findings, pdf_text, wavy, write

AS_OF = "2024-11-30"
LINKS = 'documents_at: "https://example.org/documents", investor_rights_at: "https://example.org/rights"'
FUND = """\
name: XYZ Fund
currency: EUR
no_benchmark_reason: No index fits.
sold_in: [CH, DE]
management: active
risks: Share prices can fall sharply.
risk_class: 4
"""
CLASS_A = "classes:\n  - {id: A, nav: nav.csv}\n"


def house(*markets, more=""):
    """Each market is a code, or a code and further settings."""
    blocks = (each.partition(" ") for each in markets or ["DE"])
    listed = "".join(f"  {code}: {{{LINKS}, {further}}}\n" for code, _, further in blocks)
    return f"{HOUSE}languages: [en]\nmarkets:\n{listed}{more}"


def folder(path, fund=FUND, classes=CLASS_A, settings=None, **files):
    files = {f"{name}.csv": text for name, text in ({"nav": csv(wavy(end=AS_OF))} | files).items()}
    return write(path, {"reportgen.yaml": settings or house(), "funds/xyz.yaml": fund + classes, **files})


def stepping(*levels, end=AS_OF):
    """Month ends that grow evenly from one level to the next in twelve months."""
    values = [a * (b / a) ** (n / 12) for a, b in pairwise(levels) for n in range(12)]
    return pd.Series([*values, levels[-1]], pd.date_range(end=end, periods=len(values) + 1, freq="ME")).round(6)


def errors(path, *arguments, as_of=AS_OF, published=None):
    found = findings(path, as_of, *arguments, published=published)
    return {(each["rule"], each["market"]) for each in found if each["severity"] == "error" and not each["waived"]}


def sheets(path, *arguments):
    """The text of each PDF that is built, by its name without `factsheet_xyz_`; and what the command said."""
    result = build(path, AS_OF, "--jobs", "1", *arguments)
    pdfs = (path / "output" / AS_OF).glob("*.pdf")
    return {pdf.stem.removeprefix("factsheet_xyz_"): pdf_text(pdf) for pdf in pdfs}, result.output
