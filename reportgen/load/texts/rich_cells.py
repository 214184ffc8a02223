"""Bold and italics within the cells of an xlsx sheet, which the table reader does not give."""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring

from reportgen.load.files import Files
from reportgen.load.tables.formats.xlsx import XlsxSheet
from reportgen.load.texts.markdown import Run, from_runs

_STRINGS, _STYLES = "xl/sharedStrings.xml", "xl/styles.xml"
_RUN = re.compile(rb"<(\w+:)?r>")


def rich_cells(files: Files, file: str, sheet: str) -> dict[tuple[int, int], str]:
    """Markdown, by line and column from 0, of the cells with emphasis in a part of their text."""
    content = files.read(file) if sheet else b""
    part = XlsxSheet.find(content, sheet) if content.startswith(b"PK") else None
    if part is None:
        return {}
    names, cells = part.archive.namelist(), part.archive.read(part.part)
    strings = part.archive.read(_STRINGS) if _STRINGS in names else b"<sst/>"
    if not _RUN.search(strings) and not _RUN.search(cells):
        return {}
    try:
        shared, styles = list(fromstring(strings)), fromstring(part.archive.read(_STYLES))
        fonts = styles.findall("{*}fonts/{*}font")
        cell_fonts = [fonts[int(each.get("fontId", 0))] for each in styles.iterfind("{*}cellXfs/{*}xf")]
        found = {}
        for cell in fromstring(cells).iterfind("{*}sheetData/{*}row/{*}c"):
            text = shared[int(cell.findtext("{*}v", ""))] if cell.get("t") == "s" else cell.find("{*}is")
            runs = (
                []
                if text is None
                else [_run(each, cell_fonts[int(cell.get("s", 0))]) for each in text.iterfind("{*}r")]
            )
            if any(run.bold or run.italic for run in runs) and (
                at := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))
            ):
                column = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(at[1])))
                found[int(at[2]), column - 1] = from_runs(runs)
    except (ParseError, LookupError, ValueError):  # the words themselves have been read
        return {}
    return found


def _run(run: Element, cell_font: Element) -> Run:
    font = own if (own := run.find("{*}rPr")) is not None else cell_font
    bold, italic = (any(each.get("val") not in ("0", "false") for each in font.iterfind(f"{{*}}{tag}")) for tag in "bi")
    return Run(run.findtext("{*}t", ""), bold, italic)
