"""One data file or several, and what is needed to read them."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import DataFiles


def _encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise ValueError(f"found '{name}'. Write an encoding, like utf-8, cp1252 or mac_roman.") from None
    return name


def _date_format(pattern: str) -> str:
    if not re.search("%[Yy]", pattern) or (re.search("%d", pattern) and not re.search("%[mbB]", pattern)):
        raise ValueError(f"found '{pattern}'. Write %d for the day, %m the month and %Y the year, like \"%d.%m.%Y\".")
    return pattern


class Source(Settings):
    file: DataFiles
    corrections: Literal["latest"] | None = None  # where files disagree, the last by name wins
    sheet: str | None = None  # or one of several files in a zip
    date: str | None = None  # a header's text, or a column number from 1
    value: str | None = None
    where: dict[str, str] = {}  # noqa: RUF012 - pydantic copies defaults
    decimal: Literal[".", ","] | None = None
    date_format: Annotated[str, AfterValidator(_date_format)] | None = None
    scale: Literal["percent", "fraction", "thousands", "millions"] | None = None
    dated: Literal["next_day", "month_start"] | None = None  # where a value does not bear its day of valuation
    encoding: Annotated[str, AfterValidator(_encoding)] | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str | list) else data
