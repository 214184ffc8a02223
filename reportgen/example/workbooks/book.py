"""A table as a workbook that explains itself: a prompt in each column, lists to choose from, and a sheet of help."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

from xlsxwriter import Workbook

_LAST_ROW = 5000
_DARK, _LIGHT, _RULE = "#14324f", "#dde5ee", "#c8ced6"
_SHOWN = {"text": "@", "prose": "@", "date": "dd.mm.yyyy", "rate": "0.00%", "amount": "#,##0", "number": "General"}
_LIMITS: dict[str, dict[str, Any]] = {
    "date": {"validate": "date", "criteria": ">", "value": date(1900, 12, 31), "error_message": "Enter a date."},
    "rate": {"validate": "decimal", "criteria": "<=", "value": 10, "error_message": "Enter a rate, like 1.25%."},
    "amount": {"validate": "decimal", "criteria": ">=", "value": 0, "error_message": "Enter the full amount."},
}


@dataclass(frozen=True)
class Column:
    header: str
    help: str  # 255 characters at most, as Excel's prompts
    kind: Literal["text", "prose", "date", "rate", "amount", "number"] = "text"
    choices: Sequence[str] = ()
    open_list: bool = False  # the choices are only the usual ones
    required: bool = False


@dataclass(frozen=True)
class Table:
    name: str
    advice: Sequence[str]
    columns: Sequence[Column]
    rows: Sequence[Mapping[str, Any]]
    frozen: int = 2  # columns that stay in view
    further: Sequence[tuple[str, str]] = ()  # a heading, and more headers that may be added


def workbook(table: Table) -> bytes:
    with Workbook(content := io.BytesIO(), {"in_memory": True}) as book:
        _data(book, table)
        _help(book, table)
    return content.getvalue()


def _height(text: str, width: int) -> int:
    """In points. LibreOffice does not always fit a row to its text."""
    return 15 * sum(len(line) // width + 1 for line in text.split("\n")) + 3


def _data(book: Workbook, table: Table) -> None:
    sheet = book.add_worksheet(table.name)
    for number, column in enumerate(table.columns):
        prose, words = column.kind == "prose", column.kind in ("text", "prose")
        side = {"align": "left" if words else "right", "indent": 1}
        look = book.add_format({"num_format": _SHOWN[column.kind], "valign": "top", "text_wrap": prose} | side)
        colours = {"bg_color": _DARK, "font_color": "white"} if column.required else {"bg_color": _LIGHT}
        values = [row.get(column.header) for row in table.rows]
        width = max(len(column.header), 10, *(len(str(each or "")) + 3 * (not words) for each in values)) + 4
        sheet.set_column(number, number, 62 if prose else width, look)
        sheet.write_string(
            0, number, column.header, book.add_format({"bold": True, "valign": "vcenter"} | colours | side)
        )
        for line, value in enumerate(values, 1):
            if isinstance(value, tuple):  # a bold line, then the rest
                sheet.write_rich_string(line, number, book.add_format({"bold": True}), *value, look)
            elif value is not None:
                sheet.write(line, number, value, look)
        prompt = {"validate": "any", "input_title": column.header, "input_message": column.help}
        listed = {"validate": "list", "source": list(column.choices), "show_error": not column.open_list}
        sheet.data_validation(0, number, 0, number, dict(prompt))
        sheet.data_validation(
            1, number, _LAST_ROW, number, prompt | (listed if column.choices else _LIMITS.get(column.kind, {}))
        )
    for line, row in enumerate(table.rows, 1):
        texts = ["".join(row.get(each.header, "")) for each in table.columns if each.kind == "prose"]
        sheet.set_row(line, max((_height(each, 60) for each in texts), default=15))
    sheet.set_row(0, 22)
    sheet.freeze_panes(1, table.frozen)
    sheet.set_landscape()


def _help(book: Workbook, table: Table) -> None:
    sheet = book.add_worksheet("Help")
    plain = {"text_wrap": True, "valign": "top"}
    ruled = plain | {"bottom": 1, "bottom_color": _RULE}
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 34)
    sheet.set_column(1, 1, 100)
    sheet.write_string(0, 0, f"How to fill in the sheet {table.name}", book.add_format({"bold": True, "font_size": 14}))
    for line, sentence in enumerate(table.advice, 2):
        sheet.merge_range(line, 0, line, 1, sentence, book.add_format(plain))
        sheet.set_row(line, _height(sentence, 140))
    start = len(table.advice) + 3
    sheet.write_row(start, 0, ["Column", "What it holds"], book.add_format({"bold": True, "bg_color": _LIGHT}))
    lines = [(each.header, "Required. " * each.required + each.help) for each in table.columns]
    for line, (header, text) in enumerate((*lines, *table.further), start + 1):
        sheet.write_string(line, 0, header, book.add_format(ruled | {"bold": True}))
        sheet.write_string(line, 1, text, book.add_format(ruled))
        sheet.set_row(line, _height(text, 100))
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
