"""A fund's holdings, as loaded."""

from dataclasses import dataclass
from datetime import date

from reportgen.model.text import Text


@dataclass(frozen=True)
class Holding:
    name: Text
    weight: float
    groups: tuple[Text | None, ...]  # one per breakdown
    date: date | None


@dataclass(frozen=True)
class Holdings:
    positions: tuple[Holding, ...]
    breakdowns: tuple[Text | str, ...]  # a title, or the key of one of ours
    file: str
