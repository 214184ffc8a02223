"""What calamine does not tell about an ods sheet, or only after it has filled the memory."""

import html
import io
import re
import zipfile
from dataclasses import dataclass, field

from reportgen.load.tables import limits

_TAG = re.compile(rb"<(?:\w+:)?(table|table-row|(?:covered-)?table-cell)(?=[\s>/])([^<>]*)>")
_REPEATED = re.compile(rb"""number-(?:rows|columns)-repeated\s*=\s*["']\+?(\d{1,30})""")
_NAME = re.compile(rb"""\s(?:\w+:)?name\s*=\s*(["'])(.*?)\1""")
_HIDDEN = re.compile(rb"""visibility\s*=\s*["'](?:filter|collapse)""")
_FILLED = re.compile(rb"value(?:-type)?\s*=|formula\s*=")


@dataclass
class OdsSheet:
    rows: int = 0
    columns: int = 0
    hidden: list[range] = field(default_factory=list)
    percent: dict[int, set[int]] = field(default_factory=dict)  # lines, by column from 0

    def percent_rows(self, column: int) -> set[int]:
        return self.percent.get(column, set())

    def hidden_lines(self) -> set[int]:
        return {line for lines in self.hidden for line in range(lines.start, min(lines.stop, self.rows + 1))}


def read_ods(content: bytes) -> dict[str, OdsSheet]:
    """Refuses a file past the limits: calamine fills every sheet's rectangle as soon as it opens it."""
    sheets: dict[str, OdsSheet] = {}
    sheet, lines, column, cells = OdsSheet(), range(1, 1), 0, 0
    for tag in _TAG.finditer(zipfile.ZipFile(io.BytesIO(content)).read("content.xml")):
        kind, attributes = tag.groups()
        count = int(repeated[1]) if (repeated := _REPEATED.search(attributes)) else 1
        if kind == b"table":
            name = html.unescape(found[2].decode()) if (found := _NAME.search(attributes)) else ""
            cells += sheet.rows * sheet.columns
            sheet, lines = OdsSheet(), range(1, 1)
            sheets[name] = sheet
        elif kind == b"table-row":
            lines, column = range(lines.stop, lines.stop + count), 0
            if _HIDDEN.search(attributes):
                sheet.hidden.append(lines)
        else:
            column += count
            if _FILLED.search(attributes):
                sheet.rows, sheet.columns = lines.stop - 1, max(sheet.columns, column)
                limits.check_extent(sheet.rows, cells + sheet.rows * sheet.columns)
                for each in range(column - count, column) if b"percentage" in attributes else ():
                    sheet.percent.setdefault(each, set()).update(lines)
    return sheets
