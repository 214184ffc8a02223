"""What a fund is shown beside, other than its benchmark (mn 45-49, 55-57)."""

from typing import Self

from pydantic import Field, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.series.history import OtherFund
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Currency, Words


class PeerSettings(OtherFund):
    name: str
    currency: Currency | None = None


class CategorySettings(Settings):
    name: Words | None = None
    source: Words | None = None
    peers: tuple[PeerSettings, ...] = ()
    levels: Source | None = None  # the average as supplied
    currency: Currency | None = None
    funds: int | None = Field(default=None, ge=1)  # in a supplied average
    includes_fund: bool = False

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.levels is None) == (not self.peers):
            raise ValueError("give either `peers`, or `levels` with the average as supplied.")
        return self


class IllustrationSettings(Settings):
    """A history that is not the fund's own: simulated, or of another portfolio."""

    name: Words
    levels: Source
    currency: Currency | None = None
    standard: str | None = None  # such as GIPS
