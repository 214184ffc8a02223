"""What the documents that accompany a class's key information document share: their head and languages."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import TypeVar

from reportgen.documents.job import Shown
from reportgen.figures.classes import Measured
from reportgen.model.markets.market import HOME
from reportgen.model.markets.sold_in import languages_in, market_named, sold_in
from reportgen.model.text import Text
from reportgen.model.theme import Theme
from reportgen.render.pdf.legibility import Statement
from reportgen.rules.subject import Subject

V = TypeVar("V")


@dataclass(frozen=True)
class Heading:
    fund: Text
    share_class: Text
    isin: str | None
    currency: str
    qualified: bool
    as_of: date


def heading(subject: Subject, measured: Measured) -> Heading:
    own = measured.share_class.settings
    names = subject.fund.settings.name, own.name or Text.of(own.id)
    return Heading(*names, own.isin, measured.figures.currency, own.audience == "qualified", subject.as_of)


def shown(
    kind: str, subject: Subject, measured: Measured, view: V, writer: Callable[[V, Theme, str, bool], dict[str, bytes]]
) -> Shown[V]:
    """Once in each language of the house and of the class's EU markets. One sold only there takes their formats."""
    house, fund, own = subject.house.settings, subject.fund.settings, measured.share_class.settings
    codes, usual = sold_in(fund, own), own.languages or fund.languages or house.languages
    abroad: dict[str, str] = {}
    for market in (market_named(house, code) for code in codes):
        for language in languages_in(market, fund, own) if market and market.is_eu else ():
            abroad.setdefault(language.partition("_")[0], language)
    kept = [each for each in usual if HOME in codes or each not in abroad]
    spoken = {each.partition("_")[0] for each in kept}
    added = tuple(language for name, language in abroad.items() if name not in spoken)
    languages = None if (*kept, *added) == house.languages else (*kept, *added)
    about = (kind, subject.fund.id, own.id, fund.name, own.audience)
    return Shown(*about, view, writer, languages=languages, abroad=added)


def demanded(*texts: str) -> list[Statement]:
    remedy = "Your template must print it, as ours does."
    return [Statement(text, "priips-statement", "priips-statement", remedy) for text in texts]
