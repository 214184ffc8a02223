"""Puts our labels, and a bond's terms, into one language."""

import datetime
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from babel import Locale

from reportgen.figures.holdings.values import Breakdown, HoldingsFigures, Share
from reportgen.model.holdings import Label
from reportgen.model.text import EVERY_LANGUAGE, Text

Catalogue = Callable[[str], str]


class Style(Protocol):
    @property
    def locale(self) -> Locale: ...
    def percent(self, value: float, decimals: int, /) -> str: ...
    def date(self, day: datetime.date, /) -> str: ...


def in_words(holdings: HoldingsFigures | None, words: Catalogue, style: Style) -> HoldingsFigures | None:
    if holdings is None:
        return None

    def shares(given: tuple[Share, ...]) -> tuple[Share, ...]:
        return tuple(replace(each, name=each.name and Text.of(_named(each, each.name, words, style))) for each in given)

    def breakdown(given: Breakdown) -> Breakdown:
        title = Text.of(label_in(given.title, words, style.locale)) if isinstance(given.title, Label) else given.title
        return replace(given, title=title, shares=shares(given.shares))

    return replace(
        holdings,
        largest=shares(holdings.largest),
        apart=shares(holdings.apart),
        breakdowns=tuple(map(breakdown, holdings.breakdowns)),
        largest_by_class=tuple(map(breakdown, holdings.largest_by_class)),
    )


def label_in(label: Text, words: Catalogue, locale: Locale) -> str:
    """The house's own words for this language come first."""
    language, key = str(locale), label.key if isinstance(label, Label) else ""
    own = Text(tuple(version for version in label.versions if version[0] != EVERY_LANGUAGE)).find(language)
    if own is not None or not key:
        return own or label.get(language)
    kind, _, code = key.partition(".")
    if kind == "rating" and code not in ("none", "CCC"):
        return code
    if kind not in ("country", "currency") or code in ("HK", "MO"):  # Babel gives those their long official names
        return words(key)
    name = str((locale.territories if kind == "country" else locale.currencies).get(code, code))
    return name[0].upper() + name[1:]


def _named(share: Share, text: Text, words: Catalogue, style: Style) -> str:
    """A bond gains the terms that its name does not hold."""
    parts = [name := label_in(text, words, style.locale)]
    if share.coupon:
        written = f"{share.coupon * 100:.4f}".rstrip("0").rstrip(".")
        if "%" not in name and not re.search(rf"(?<![\d.,]){written.replace('.', '[.,]')}[.,]?0*\b(?![.,]\d)", name):
            parts.append(style.percent(share.coupon, len(written.partition(".")[2])))
    if (day := share.maturity) and not re.search(rf"{day.year}|\d[-/.]{day.year % 100:02}\b(?! ?%)", name):
        parts.append(style.date(day))
    return " ".join(parts)
