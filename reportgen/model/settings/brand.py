"""How a house's documents look."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import Colour, File, OneOrMore

SECTIONS = (
    "key_facts",
    "objective",
    "growth",
    "returns",
    "calendar_years",
    "monthly",
    "rolling",
    "risk",
    "converted",
    "ratios",
    "illustrations",
    "holdings",
    "commentary",
    "share_classes",
)


def _once_each(sections: tuple[str, ...]) -> tuple[str, ...]:
    if len(set(sections)) < len(sections):
        raise ValueError("a section is listed twice. List each once.")
    return sections


class FontSettings(Settings):
    regular: File
    bold: File | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"regular": data} if isinstance(data, str) else data


class BrandSettings(Settings):
    logo: File | None = None
    colour: Colour = "#14324f"
    accent: Colour = "#b0792a"
    font: FontSettings | None = None
    fallback_font: OneOrMore[File] = ()  # for characters that `font` lacks


class FactsheetSettings(Settings):
    sections: Annotated[tuple[str, ...], AfterValidator(_once_each)] = SECTIONS
    chart_years: int = Field(default=10, ge=1, le=100)
    calendar_years: int = Field(default=5, ge=1, le=10)
    monthly_years: int | None = Field(default=None, ge=1, le=100)

    def grid_years(self, has_holdings: bool) -> int:
        """The rows of the monthly grid: more where no holdings need the room."""
        return self.monthly_years or (5 if has_holdings else 10)
