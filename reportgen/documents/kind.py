"""What a kind of document must supply. Light to import: a build with nothing to do never gets further."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from reportgen.model.findings import Finding, OwnerType

if TYPE_CHECKING:
    from reportgen.documents.job import Content
    from reportgen.figures.portfolio.whole import PortfolioFigures
    from reportgen.rules.subject import RuleSet, Subject


@dataclass(frozen=True)
class FundParts:
    rules: Mapping[str, "RuleSet"]  # its own, by the body of rules that asks for them
    contents: Callable[["Subject"], Iterable["Content"]]  # each a view with its writer


@dataclass(frozen=True)
class PortfolioParts:
    rules: tuple[Callable[["PortfolioFigures"], Iterable[Finding]], ...]
    spoiled_by: frozenset[str]  # warnings that block this document, unless the house waives them
    contents: Callable[["PortfolioFigures"], Iterable["Content"]]


@dataclass(frozen=True)
class Kind:
    name: str  # in --doc, in file names and in the manifest
    about: Literal["class", "fund", "portfolio"]
    parts: Callable[[], FundParts | PortfolioParts]  # imports them
    monthly: bool = False  # `check` looks at it unless told otherwise

    @property
    def owner_type(self) -> OwnerType:
        return "portfolio" if self.about == "portfolio" else "fund"
