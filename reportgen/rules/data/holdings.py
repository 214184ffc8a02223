"""Are the holdings current and whole, do they fit the fund, and can each language name them?"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from reportgen.figures.holdings import HoldingsFigures, holdings_figures
from reportgen.model.findings import Finding, Where, doubt, error, warning
from reportgen.model.fund import Fund
from reportgen.model.holdings import Holdings, Inventory, Label
from reportgen.model.markets.sold_in import class_languages
from reportgen.model.text import Text
from reportgen.rules.subject import RuleSet, Subject

_STALE_DAYS = 27  # anything from the month before
_TOO_MUCH = 1.5
_ASSETS_APART, _ASSETS_DAYS = 0.1, 10
_MANY = 5
_GEARED = 2  # properties are worth more than the fund that has mortgaged them
_TRANSLATED = ("asset_class", "instrument", "sector", "country", "use")


def holdings_usable(subject: Subject) -> Iterator[Finding]:
    if holdings := subject.fund.holdings:
        yield from _usable(holdings, subject.as_of, of_benchmark=False)
        if holdings.benchmark:
            yield from _usable(holdings.benchmark, subject.as_of, of_benchmark=True)


def _usable(holdings: Holdings, as_of: date, of_benchmark: bool) -> Iterator[Finding]:
    held, what = holdings.on(as_of), "benchmark's holdings" if of_benchmark else "holdings"
    if held is None:
        message = f"There are no {what} up to {as_of}, so none are shown. Add that month's."
        yield doubt("holdings-stale", message, Where(holdings.file))
        return
    yield from held.findings
    if not held.positions:
        return
    where, total = Where(held.file), sum(each.weight for each in held.positions)
    if held.date and (as_of - held.date).days > _STALE_DAYS:
        printed = "" if of_benchmark else "; documents print that date"
        message = f"The latest {what} are of {held.date}{printed}. Add those of {as_of}."
        yield doubt("holdings-stale", message, where, held.date)
    adds_up = f"The weights add up to {total:.1%}"
    if total > _TOO_MUCH:
        message = f"{adds_up}. Remove subtotals, select one fund with `where`, or correct `scale`."
        yield error("holdings-total", message, where, held.date)
    elif of_benchmark and not held.whole:
        message = f"{adds_up}, so the fund is not compared with them. List the whole index."
        yield warning("holdings-total", message, where, held.date)
    elif total > 1 and not held.whole and holdings.type != "real_estate":
        message = f"{adds_up}. Remove a row that is there twice or is a subtotal, or add the fund's liabilities."
        yield doubt("holdings-total", message, where, held.date, facts="more than the whole")
    elif not held.whole and any(each.asked if holdings.chosen else not each.derived for each in held.groupings):
        message = f"{adds_up}, so breakdowns are left out. List the whole portfolio with cash, or set `breakdowns: []`."
        yield warning("holdings-total", message, where, held.date)


def no_hidden_total(subject: Subject) -> Iterator[Finding]:
    """Round amounts may add up by chance, so the reader keeps such a row. Of five rows or more, it is rarely chance."""
    held = subject.fund.holdings.on(subject.as_of) if subject.fund.holdings else None
    if held and held.summed and len(held.positions) >= _MANY:
        largest = max(held.positions, key=lambda each: each.weight)
        if abs(largest.weight - 0.5) < 1e-6 and not largest.isin:
            message = f"'{largest.name}' is as large as all other rows together. If it is their total, call it Total."
            yield doubt("holdings-total", message, Where(held.file), held.date)


def holdings_fit_assets(subject: Subject) -> Iterator[Finding]:
    """A file that was cut short, or another fund's, still adds up to 100 %."""
    fund = subject.fund
    held = fund.holdings.on(subject.as_of) if fund.holdings else None
    if held is None or not held.value or not _may_be_in(held, fund.settings.currency):
        return
    assets = _net_assets(fund, held.date or subject.as_of, subject.as_of)
    if not assets:
        return
    most = _GEARED if fund.settings.type == "real_estate" else 1 + _ASSETS_APART
    if not any(1 - _ASSETS_APART <= held.value * unit / assets <= most for unit in (1, 1e3, 1e6)):
        said = "add up to" if held.summed else "imply net assets of"
        effect = " If holdings are missing, every weight is too large." * (held.summed and held.value < assets)
        message = (
            f"The market values {said} {held.value:,.0f}, but the fund's net assets are {assets:,.0f}.{effect} "
            "Export the whole portfolio again, or correct `net_assets`."
        )
        yield doubt("holdings-assets", message, Where(held.file), held.date)


def _may_be_in(held: Inventory, currency: str) -> bool:
    return held.currency in (None, currency) or (held.currency == "$" and currency == "USD")


def _net_assets(fund: Fund, day: date, as_of: date) -> float | None:
    """If they are known for about that day."""
    given = fund.settings.net_assets
    known = fund.net_assets.latest(day) if fund.net_assets else given and (given.date or as_of, given.amount)
    return known[1] if known and abs((known[0] - day).days) <= _ASSETS_DAYS else None


def strategy_met(subject: Subject) -> Iterator[Finding]:
    holdings, figures = subject.fund.holdings, holdings_figures(subject.fund.holdings, subject.as_of)
    if not (holdings and holdings.strategy and figures and figures.complete):
        return
    where = subject.fund.settings.at("strategy")
    allocation = next((each for each in figures.breakdowns if each.key == "asset_class"), None)
    if allocation is None:
        message = "The holdings show no asset classes, so the strategy is left out. Add a column `asset_class`."
        yield warning("holdings-strategy", message, where)
        return
    unheld = [
        str(each.name) for each in allocation.shares if each.strategy and each.strategy.weight and not each.weight
    ]
    unplanned = [str(each.name) for each in allocation.shares if not each.strategy and each.weight > 0.05 and each.name]
    if unheld and unplanned:
        message = (
            f"The strategy has '{unheld[0]}', which the holdings lack, and they have '{unplanned[0]}'. "
            "Name the asset classes alike, or join them in the `glossary`."
        )
        yield doubt("holdings-strategy", message, where)


def holdings_worded(subject: Subject) -> Iterator[Finding]:
    """Of what is printed. A missing word blocks its language alone."""
    figures, house = holdings_figures(subject.fund.holdings, subject.as_of), subject.house.settings
    if figures is None:
        return
    unknown = [text for text in _printed(figures) if not (isinstance(text, Label) and text.key)]
    sold = (
        class_languages(house, subject.fund.settings, each.share_class.settings) for each in subject.figures.classes
    )
    by_hand = [language for language in subject.house.theme.catalogues if language not in house.languages]
    for language in dict.fromkeys([*(each for own in sold for each in own), *by_hand]):
        for text in [text for text in unknown if text.find(language) is None][:5]:
            message = f"'{text}' has no version for {language}. Fill in that language's column."
            yield replace(error("translation", message, text.where), language=language)
    is_polyglot = len({language.partition("_")[0] for language in house.languages}) > 1
    groups = (share.name for each in figures.breakdowns if each.key in _TRANSLATED for share in each.shares)
    as_written = [text for text in groups if text and text in unknown and text.find("*")]
    if as_written and is_polyglot and (house.glossary or figures.type):
        listed = ", ".join(f"'{text}'" for text in as_written)
        message = f"Every language prints {listed} as written. Add the words to the house's `glossary`."
        yield warning("holdings-label", message, as_written[0].where)


def _printed(figures: HoldingsFigures) -> list[Text]:
    tables = (*figures.breakdowns, *figures.largest_by_class)
    names = [share.name for share in (*figures.largest, *(share for each in tables for share in each.shares))]
    return list(dict.fromkeys(text for text in (*names, *(each.title for each in tables)) if isinstance(text, Text)))


HOLDINGS_RULES = RuleSet(
    (holdings_usable, no_hidden_total, holdings_fit_assets, strategy_met, holdings_worded),
    frozenset({"holdings-total"}),
)
