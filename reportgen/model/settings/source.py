"""A data file, and what is needed to read it."""

from typing import Any, Literal

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import File


class Source(Settings):
    file: File
    sheet: str | None = None
    date: str | None = None  # a header's text, or a column number from 1
    value: str | None = None
    where: dict[str, str] = {}  # noqa: RUF012 - pydantic copies defaults
    decimal: Literal[".", ","] | None = None
    date_format: str | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str) else data
