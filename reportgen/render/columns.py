"""A column of a performance table, and the dates in its heading."""

from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

from reportgen.render.words import Words

F = TypeVar("F")  # a fund's or a portfolio's figures for one period


@dataclass(frozen=True)
class Column(Generic[F]):
    key: str
    title: str
    subtitle: str
    figures: F


def day_span(start: date, end: date, _: Words) -> str:
    return f"{_.formats.day_month(start)}–{_.formats.day_month(end)}"
