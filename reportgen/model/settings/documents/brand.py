"""How a house's documents look."""

from typing import Annotated, Any

from pydantic import Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.documents.layout import LayoutSettings
from reportgen.model.settings.facts.holdings import FundType
from reportgen.model.settings.values import Colour, File, Number, OneOrMore


class FontSettings(Settings):
    regular: File
    bold: File | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"regular": data} if isinstance(data, str) else data


class ChartColours(Settings):
    fund: Colour | None = None  # the brand's colour, unless set
    benchmark: Colour | None = None  # grey, unless set
    shares: OneOrMore[Colour] = ()  # of a ring, in order


class BrandSettings(Settings):
    logo: File | None = None
    logo_height: Annotated[Number, Field(ge=8, le=90)] | None = None  # in points
    colour: Colour = "#14324f"
    accent: Colour = "#b0792a"
    charts: ChartColours = ChartColours()
    font: FontSettings | None = None
    fallback_font: OneOrMore[File] = ()  # for characters that `font` lacks


class FactsheetSettings(LayoutSettings):
    types: dict[FundType, LayoutSettings] = {}  # noqa: RUF012 - pydantic copies defaults
