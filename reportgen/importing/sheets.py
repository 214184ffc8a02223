"""Our CSV files: written so that no text is a formula, and read back also after Excel has saved them."""

import codecs
import csv
import io
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from reportgen.load.tables.formats.encodings import decode
from reportgen.load.tables.limits import Unreadable, check_extent
from reportgen.model.findings import ReportError, Where, error

_DAYS = {"date", "ex_date", "launch", "closed", "splits_date", "financial_year_end"}
_NUMBERS = {"nav", "amount", "level", "net_assets", "modified_duration", "splits_ratio"}
_DAY_FORMATS = ("%d.%m.%Y", "%d.%m.%y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%m-%d-%Y")
_LOCAL_DAY = re.compile(r"\d\d?[./-]\d\d?[./-]\d+")
# Also after a separator, at which an Excel of another country would split the text.
_FORMULA = re.compile(r"""(^|[,;]"*)(?=[=@]|[-+](?![\d.,]*%?(?:$|[,;])))""")


@dataclass
class Sheet:
    headers: list[str]
    rows: list[list[str]]

    def get(self, row: list[str], column: str) -> str:
        return row[self.headers.index(column)].strip() if column in self.headers else ""

    def set(self, row: list[str], column: str, text: str) -> None:
        if column not in self.headers:
            self.headers.append(column)
            for each in self.rows:
                each.append("")
        row[self.headers.index(column)] = inert(text)

    def content(self) -> bytes:
        """With the mark by which Excel knows UTF-8."""
        csv.writer(text := io.StringIO()).writerows([self.headers, *self.rows])
        return codecs.BOM_UTF8 + text.getvalue().encode()


def inert(text: str) -> str:
    """A blank keeps a spreadsheet from taking it for a formula. Our readers drop one at the start."""
    return _FORMULA.sub(r"\1 ", text)


def sheet_of(headers: Iterable[str], rows: Iterable[dict[str, str]]) -> Sheet:
    headers = list(headers)
    return Sheet(headers, [[inert(row.get(each, "")) for each in headers] for row in rows])


def read_sheet(content: bytes, file: str, key: str) -> Sheet:
    """Days and numbers come back in our style, so that new rows fit in with them."""
    try:
        text = decode(content).text
        separator = max(",;\t", key=text.partition("\n")[0].count)
        headers, *rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)) or [[]]
        width = max(map(len, (headers, *rows)))
        check_extent(len(rows), len(rows) * width)
        headers = [each.strip() for each in headers]
        if key not in headers:
            raise Unreadable(f"The first line has no column `{key}`, by which rows are updated. Put it back.", 1)
        sheet = Sheet(headers + [""] * (width - len(headers)), [row + [""] * (width - len(row)) for row in rows if row])
        for number, header in enumerate(headers):
            if header in _DAYS:
                _restyle_days(sheet.rows, number)
            elif header in _NUMBERS and separator != ",":
                for row in sheet.rows:
                    row[number] = re.sub(r"^(-?\d+),(\d+)$", r"\1.\2", row[number])
        return sheet
    except (Unreadable, csv.Error) as failure:
        message = str(failure) if isinstance(failure, Unreadable) else f"This is no CSV ({failure}). Save it as CSV."
        raise ReportError(error("import", message, Where(file, getattr(failure, "line", None)))) from None


def _restyle_days(rows: list[list[str]], column: int) -> None:
    others = {text for row in rows if _LOCAL_DAY.fullmatch(text := row[column].strip())}
    readings = []
    for pattern in _DAY_FORMATS if others else ():
        with suppress(ValueError):
            readings.append({text: str(datetime.strptime(text, pattern).date()) for text in others})
    if others and (not readings or readings[0] != readings[-1]):
        raise Unreadable(f"Dates like '{min(others)}' cannot be read in just one way. Write them like 2024-12-31.")
    for row in rows if readings else ():
        row[column] = readings[0].get(row[column].strip(), row[column])
