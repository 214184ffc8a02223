"""Which markets a house has, where a class is sold, and in which languages its sheets are made."""

from dataclasses import replace
from functools import cache

from babel import localedata
from babel.core import get_global
from babel.languages import get_official_languages
from babel.numbers import get_territory_currencies

from reportgen.model.markets.market import HOME, SHIPPED, Market
from reportgen.model.settings.documents.markets import MarketSettings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.share_class import ClassSettings

_CHANGEABLE = ("currency", "periods", "years", "net_of_entry_charge")


def markets_of(house: HouseSettings) -> dict[str, Market]:
    """Switzerland and those under `markets`, by country. Their `languages` are as rendered, like de_DE."""
    return {code: market for code in (HOME, *house.markets) if (market := market_named(house, code))}


def market_named(house: HouseSettings, code: str) -> Market | None:
    """One of ours, also if the house does not list it; or one that the house adds."""
    own = market_settings(house, code)
    if (market := SHIPPED.get(own.like or code)) is None:
        return None
    if code != market.code:
        currency = next(iter(get_territory_currencies(code)), market.currency)
        market = replace(market, code=code, currency=currency, swiss_formats=code == "LI")
    market = replace(market, **{key: value for key in _CHANGEABLE if (value := getattr(own, key)) is not None})
    languages = own.languages or market.languages or house.languages
    if code != HOME:
        by_language = {each.partition("_")[0]: _locale(each, code, market.swiss_formats) for each in languages}
        languages = tuple(by_language.values())
    return replace(market, languages=languages, rules=market.rules if market.is_eu else house.rules)


def market_settings(house: HouseSettings, code: str) -> MarketSettings:
    return house.markets.get(code) or MarketSettings.model_construct()


def sold_in(fund: FundSettings, share_class: ClassSettings) -> tuple[str, ...]:
    return share_class.sold_in or fund.sold_in or (HOME,)


def languages_in(market: Market, fund: FundSettings, share_class: ClassSettings) -> tuple[str, ...]:
    """Abroad, the `languages` of a fund or class choose among the market's, if they name any of them."""
    chosen = share_class.languages or fund.languages
    if market.code == HOME:
        return chosen or market.languages
    names = {each.partition("_")[0] for each in chosen}
    return tuple(each for each in market.languages if each.partition("_")[0] in names) or market.languages


def class_languages(house: HouseSettings, fund: FundSettings, share_class: ClassSettings) -> tuple[str, ...]:
    """Those in which its texts must exist. A text in de serves de_DE too, so de_DE is not listed beside de."""
    markets = filter(None, (market_named(house, code) for code in sold_in(fund, share_class)))
    used = [(each, market.code) for market in markets for each in languages_in(market, fund, share_class)]
    plain = {each for each, _ in used}
    return tuple({each: 0 for each, code in used if code == HOME or each.partition("_")[0] not in plain - {each}})


@cache
def _locale(language: str, country: str, swiss_formats: bool) -> str:
    """The country's own variety of a language that is spoken there; else that of the language's home in Europe."""
    if "_" in language:
        return language
    spoken = language in get_official_languages(country, de_facto=True)
    home = "GB" if language == "en" else str(get_global("likely_subtags").get(language, "")).rpartition("_")[2]
    places = [*([country] if spoken else []), *([] if swiss_formats else [home])]
    return next((code for place in places if localedata.exists(code := f"{language}_{place}")), language)
