"""A worksheet that is a titled table, written row by row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from textwrap import wrap
from typing import Any

from xlsxwriter.exceptions import XlsxInputError
from xlsxwriter.utility import xl_col_to_name

from reportgen.model.findings import ReportError, error
from reportgen.model.theme import Theme
from reportgen.render.colours import GREYS, tint
from reportgen.render.words import Words

_EPOCH = date(1899, 12, 30)
_FORMATS = {"percent": "0.0000%", "factor": "0.000000", "amount": "#,##0.0000", "exact": "General"}


@dataclass(frozen=True)
class Formula:
    """The only thing that is written as a formula. `value` is stored for programs that do not calculate."""

    text: str
    value: float


Value = Formula | str | float | date | None


class Styles:
    def __init__(self, book: Any, theme: Theme, _: Words) -> None:
        sample = _.formats.date(date(2001, 3, 2))
        day = re.sub(r"\D", r"\\\g<0>", sample).replace("2001", "yyyy").replace("03", "mm").replace("02", "dd")
        self.columns = {name: book.add_format({"num_format": code}) for name, code in _FORMATS.items()}
        self.columns |= {"date": book.add_format({"num_format": day}), "text": book.add_format({"indent": 1})}
        self.columns["remark"] = book.add_format({"indent": 1, "text_wrap": True, "font_color": GREYS["muted"]})
        head = {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": tint(theme.brand.colour, 0.07)}
        self.text_head = book.add_format(head | {"indent": 1, "align": "left"})
        self.figure_head = book.add_format(head | {"align": "right"})
        self.title = book.add_format({"bold": True, "font_size": 14, "font_color": theme.brand.colour})
        self.note = book.add_format({"font_color": GREYS["muted"], "text_wrap": True, "valign": "top"})
        self.strong = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})


class Sheet:
    """`columns` maps a key to a format and a width. Its heading is the text `annual.book.<key>`."""

    def __init__(self, book: Any, styles: Styles, _: Words, key: str, columns: dict[str, tuple[str, int]]) -> None:
        self.name = _(f"annual.book.{key}")
        try:
            self.sheet = book.add_worksheet(self.name)
        except XlsxInputError as failure:
            message = f"`annual.book.{key}` names a worksheet, and Excel refuses it: {failure} Reword it."
            raise ReportError(error("translation", message)) from None
        self.styles, self.words, self.key, self.columns = styles, _, key, columns
        self.letters = {column: xl_col_to_name(number) for number, column in enumerate(columns)}
        self.row = 1  # the next one, counted as Excel does

    def start(self, title: str, paragraphs: Sequence[tuple[str, Any]]) -> None:
        sheet, width = self.sheet, sum(width for _, width in self.columns.values())
        self._text(0, title, self.styles.title)
        for text, style in paragraphs:
            self.row += 1
            sheet.merge_range(self.row - 1, 0, self.row - 1, len(self.columns) - 1, "", style)
            sheet.set_row(self.row - 1, 15 * (1 + len(text) // width))
            self._text(0, text, style)
        self.row += 2
        for number, (column, (kind, size)) in enumerate(self.columns.items()):
            sheet.set_column(number, number, size)
            style = self.styles.text_head if kind in ("text", "remark") else self.styles.figure_head
            self._text(number, self.words(f"annual.book.{column}"), style)
        sheet.set_row(self.row - 1, 45)
        sheet.freeze_panes(self.row, 0)
        sheet.repeat_rows(self.row - 1)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        self.row += 1

    def cell(self, column: str, row: int | None = None) -> str:
        """An address on this sheet; by default in the row to be added next."""
        return f"{self.letters[column]}{row or self.row}"

    def link(self, column: str, first: int, last: int | None = None) -> str:
        """An address or range, as other sheets write it."""
        name, more = self.name.replace("'", "''"), f":{self.cell(column, last)}" if last else ""
        return f"'{name}'!{self.cell(column, first)}{more}"

    def add(self, **values: Value) -> int:
        """Writes the next row and gives its number."""
        for number, (column, (kind, width)) in enumerate(self.columns.items()):
            value, style = values.get(column), self.styles.columns[kind]
            if isinstance(value, Formula):
                self.sheet.write_formula(self.row - 1, number, f"={value.text}", style, value.value)
            elif isinstance(value, str):
                self._text(number, value, style)
                if kind == "remark":  # not every program fits a row to its text on opening
                    self.sheet.set_row(self.row - 1, 15 * len(wrap(value, width - 6)))
            elif value is not None:
                serial = (value - _EPOCH).days if isinstance(value, date) else value
                self.sheet.write_number(self.row - 1, number, serial, style)
        self.row += 1
        return self.row - 1

    def _text(self, column: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for markup of its own
            self.sheet.write_rich_string(self.row - 1, column, text[:1], text[1:2], text[2:], style)
        else:
            self.sheet.write_string(self.row - 1, column, text, style)
