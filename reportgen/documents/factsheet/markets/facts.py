"""What the templates of an EU sheet find in `sheet.edition.facts`."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.figures.values import PeriodFigures
from reportgen.model.markets.market import Market
from reportgen.model.markets.texts import MarketTexts


@dataclass(frozen=True)
class EuFacts:
    market: Market
    texts: MarketTexts
    documents_in: tuple[str, ...]
    periods: tuple[PeriodFigures, ...]  # of twelve months each, oldest first; none if no performance is shown
    net: tuple[float | None, ...]  # the same after the entry charge, where the market asks for that
    young: bool
    sentences: Mapping[str, str] = field(default_factory=dict)  # filled in for each language
