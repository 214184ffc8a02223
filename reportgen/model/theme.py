"""All that rendering needs of a house, as plain values: it travels to workers that share no disk."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.model.settings.documents.annual import AnnualSettings
from reportgen.model.settings.documents.brand import BrandSettings, FactsheetSettings
from reportgen.model.settings.house import CompanySettings
from reportgen.model.text import Text


@dataclass(frozen=True, eq=False)
class Theme:
    company: CompanySettings
    brand: BrandSettings
    factsheet: FactsheetSettings
    annual: AnnualSettings
    decimals: int
    data_source: Text | None
    documents_at: Text | None
    legal: Text | None
    catalogues: Mapping[str, Mapping[str, str]]  # language -> key -> text; ours, then the house's, merged
    templates: Mapping[str, str]  # the house's own, by name under templates/
    files: Mapping[str, bytes]  # logo, fonts and images, by path in the house's folder
    digest: str = ""  # of all the above and of our own templates

    def __hash__(self) -> int:
        return hash(self.digest)

    def __eq__(self, other: object) -> bool:
        # By content, so that a worker's caches know a theme it was sent before.
        return isinstance(other, Theme) and self.digest == other.digest
