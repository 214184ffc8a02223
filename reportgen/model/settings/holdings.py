"""A fund's holdings file and the breakdowns drawn from it."""

from typing import Any

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import OneOrMore, Words


class BreakdownSettings(Settings):
    column: str
    title: Words | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"column": data} if isinstance(data, str) else data


class HoldingsSettings(Source):
    name: str | None = None  # the column that names a position
    breakdowns: OneOrMore[BreakdownSettings] | None = None
