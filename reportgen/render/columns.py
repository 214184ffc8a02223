"""A column of a performance table, the dates in its heading, and whether its figures fit."""

import re
from dataclasses import dataclass
from datetime import date
from html import unescape
from typing import Generic, TypeVar

from reportgen.model.theme import Theme
from reportgen.render.fonts import text_width
from reportgen.render.words import Words

F = TypeVar("F")  # a fund's or a portfolio's figures for one period

_CELL = re.compile(r"<td[^>]*>([^<]*)(?:<sup>([^<]*))?")


@dataclass(frozen=True)
class Column(Generic[F]):
    key: str
    title: str
    subtitle: str
    figures: F


def day_span(start: date, end: date, _: Words) -> str:
    return f"{_.formats.day_month(start)}–{_.formats.day_month(end)}"


def fit(theme: Theme, rows: str, width: float) -> str:
    """The class `auto` if a figure of these rows is too wide for columns of `width`. Even columns are quicker."""
    cells = set(_CELL.findall(unescape(str(rows))))
    widths = (1.06 * text_width(theme, figure, 8) + (text_width(theme, mark, 7) or 7) for figure, mark in cells)
    return "auto" if max(widths, default=0) > width else ""
