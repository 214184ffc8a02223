"""The folder of `init --excel`: a small fictional range that is kept in workbooks."""

from datetime import date
from pathlib import Path

from reportgen.example.workbooks.book import workbook
from reportgen.example.workbooks.exports import export_files
from reportgen.example.workbooks.tables import commentary_table, facts_table, range_table
from reportgen.model.findings import ReportError, error
from reportgen.model.period import month_end_before

_HOUSE = """\
# A fictional house: all names and figures are made up, and the texts are model-written.
# Put in your own, here and in the three workbooks. Each has a sheet of help.
company:
  name: Muster Asset Management AG
  address: Musterstrasse 1, 8000 Zürich
  website: example.org
languages: [de, fr, en]
documents_at: example.org/documents    # where investors get the prospectus
doubts: hold                           # what is probably stale or wrong is not mailed unattended

range: data/range.xlsx                 # one row per share class
facts: data/facts.xlsx                 # assets, TER and ratios: add rows each month
commentary: {file: data/commentary.xlsx}   # or Word files, named like texts/swiss-equity/$month.de.docx

defaults:                              # for every fund and class whose row does not say otherwise
  fund:
    management_company: Muster Fondsleitung AG, Zürich
    custodian: Musterbank AG, Zürich
    holdings: "holdings/{fund}_*.csv"  # add a file each month
  class:
    nav: {file: "nav/*.csv", where: {ISIN: "{isin}"}}   # add each month's export
"""


def workbook_files(today: date) -> dict[str, bytes]:
    as_of = month_end_before(today)
    texts = {"reportgen.yaml": _HOUSE.replace("$month", f"{as_of:%Y-%m}"), **export_files(as_of)}
    tables = {"range": range_table(as_of), "facts": facts_table(as_of), "commentary": commentary_table(as_of)}
    books = {f"data/{name}.xlsx": workbook(table) for name, table in tables.items()}
    return {name: text.encode() for name, text in texts.items()} | books


def write_workbooks(folder: Path, today: date) -> None:
    """Overwrites nothing."""
    files = workbook_files(today)
    if taken := [name for name in files if (folder / name).exists()]:
        raise ReportError(error("file", f"{folder / taken[0]} exists already. Name a new or empty folder."))
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
