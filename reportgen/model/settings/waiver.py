"""A house's recorded decision to accept a finding."""

from pydantic import Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.documents.markets import Country
from reportgen.model.settings.values import Day


class Waiver(Settings):
    rule: str
    reason: str = Field(min_length=1)
    share_class: str | None = Field(default=None, alias="class")
    date: Day | None = None  # only the finding about this day
    market: Country | None = None
