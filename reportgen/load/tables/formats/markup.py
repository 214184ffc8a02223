"""HTML tables and SpreadsheetML, which vendors name `.xls`, to grids. Rows are numbered as Excel shows them."""

import html
import re
from collections.abc import Callable, Iterator
from functools import partial

from reportgen.load.tables.cells import DATE_MARK, NUMBER_MARK
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.limits import COLUMNS, Unreadable

Rows = Iterator[tuple[int, list[str]]]

_SHEET = re.compile(r"<(?:\w+:)?Worksheet\b([^<>]*)>")
_TAG = re.compile(r"<(/?)(?:\w+:)?(Row|Cell|Data|Comment)\b([^<>]*)>")
_CUT_SHORT = "This file is cut short. Download it again."


def read_markup(text: str) -> tuple[str, dict[str, Callable[[], Grid]]]:
    if sheets := list(_SHEET.finditer(text)):
        if not re.search(r"</(?:\w+:)?Workbook\s*>", text):
            raise Unreadable(_CUT_SHORT)
        ends = [sheet.start() for sheet in sheets[1:]] + [len(text)]
        return "SpreadsheetML", {
            _attribute(sheet[1], "Name") or str(n): partial(_sheet, text[sheet.end() : end])
            for n, (sheet, end) in enumerate(zip(sheets, ends, strict=True), 1)
        }
    opened, closed = (len(re.findall(tag, text, re.I)) for tag in (r"<table\b", r"</table\b"))
    if not opened:
        raise Unreadable("This is a web page or XML without a table, perhaps a login page. Download the file again.")
    if not closed:
        raise Unreadable(_CUT_SHORT)
    return "HTML table", {"": lambda: Grid.of(_html_rows(text))}


def _attribute(attributes: str, name: str) -> str:
    match = re.search(rf"\b{name}\s*=\s*([\"'])(.*?)\1", attributes)
    return html.unescape(match[2]) if match else ""


def _count(text: str | None, most: int = COLUMNS) -> int:
    return min(int(text), most) if text and text.isdecimal() and len(text) < 10 else 0


def _sheet(text: str) -> Grid:
    return Grid.of(_sheet_rows(text))


def _sheet_rows(text: str) -> Rows:
    """By tags and not by an XML parser: real exports are not well formed, and a parser's repairs lose cells."""
    line, row, column, following = 0, list[str](), 0, 0
    data, in_comment = None, False
    for tag in _TAG.finditer(text):
        closing, name, attributes = tag.groups()
        if name == "Comment":
            in_comment = not closing and not attributes.endswith("/")
        elif name == "Row" and not closing:
            yield line, row
            line, row, following = _count(_attribute(attributes, "Index"), 10**9) or line + 1, [], 0
        elif name == "Cell" and not closing:
            column = (_count(_attribute(attributes, "Index")) or following + 1) - 1
            following = min(column + 1 + _count(_attribute(attributes, "MergeAcross")), COLUMNS)
        elif name == "Data" and not closing:
            data = tag
        elif name == "Data" and data and not in_comment:
            row += [""] * (column + 1 - len(row))
            row[column] = _data(text[data.end() : tag.start()], _attribute(data[3], "Type"))
    yield line, row


def _data(inner: str, kind: str) -> str:
    if inner.startswith("<![CDATA["):
        value = inner.removeprefix("<![CDATA[").removesuffix("]]>")
    else:
        value = re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), re.sub(r"</?[A-Za-z][^<>]*>", "", inner))
    if kind == "Number" and re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", value.strip()):
        return NUMBER_MARK + value.strip()
    return DATE_MARK + value[:10] if kind == "DateTime" and re.match(r"\d{4}-\d\d-\d\d", value) else value


def _html_rows(text: str) -> Rows:
    """All tables, one below the other."""
    from lxml import etree

    parser = etree.HTMLParser(encoding="utf-8", huge_tree=True, no_network=True, remove_comments=True)
    root = etree.fromstring(text.encode(), parser)
    if root is None or any(entry.level_name == "FATAL" for entry in parser.error_log):
        raise Unreadable("This HTML is too damaged to read. Open it in Excel and save it as xlsx.")
    etree.strip_elements(root, "script", "style", with_tail=False)
    for separator in root.iter("br", "sup"):  # a footnote's digit must not join a number
        separator.text = " " if separator.tag == "br" else f"^{separator.text or ''}"
    spanning: dict[int, tuple[int, str]] = {}  # by column: the last line of a tall cell, and its text
    rows = (row for row in root.iter("tr") if row.find(".//tr") is None)
    for line, element in enumerate(rows, 1):
        row: list[str] = []
        for cell in element.iter("td", "th"):
            while spanning.get(len(row), (0, ""))[0] >= line:
                row.append(spanning[len(row)][1])
            value = re.sub(r"[ \t\r\n]+", " ", "".join(cell.itertext()))
            for part in [value] + [""] * (_count(cell.get("colspan"), 1000) - 1):
                if (height := _count(cell.get("rowspan"))) > 1:
                    spanning[len(row)] = (line + height - 1, part)
                row.append(part)
        yield line, row
