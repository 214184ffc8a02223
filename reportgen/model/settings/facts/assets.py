"""The net assets of a fund or class."""

import re
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import (
    Day,
    Number,
)


class Assets(Settings):
    """Net assets: one amount, or a file of amounts by date."""

    amount: Annotated[Number, Field(ge=0)] | None = None
    date: Day | None = None
    history: Source | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        if isinstance(data, dict):
            return {"history": data} if "file" in data else data
        if isinstance(data, str):
            return {"history": data} if re.search(r"\.[A-Za-z]\w*$", data) else {"amount": data}
        return data

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.amount is None) == (self.history is None):
            raise ValueError("give an amount, like {amount: 125000000, date: 2024-12-31}, or a data file.")
        return self
