"""From a class's Swiss sheet to its sheet for each market."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.documents.factsheet.class_table import ClassSummary
from reportgen.documents.factsheet.edition import Edition
from reportgen.documents.factsheet.markets.facts import EuFacts
from reportgen.documents.factsheet.markets.performance import permitted, permitted_summary
from reportgen.documents.factsheet.markets.sections import eu_sections
from reportgen.documents.factsheet.view import Factsheet
from reportgen.figures.twelve_months import from_first_figure, is_young, net_of_entry_charge, twelve_month_periods
from reportgen.model.markets.market import HOME, Market
from reportgen.model.markets.sold_in import languages_in, market_named, market_settings, sold_in
from reportgen.model.markets.texts import market_texts
from reportgen.rules.subject import Subject


class Editions:
    """Of one fund. A market's table of classes is made once for all its sheets."""

    def __init__(self, subject: Subject) -> None:
        self._house, self._fund = subject.house.settings, subject.fund.settings
        self._measured = {each.share_class.id: each for each in subject.figures.classes}
        self._offered: dict[str, list[ClassSummary]] = {}

    def of(self, swiss: Factsheet, classes: Sequence[ClassSummary]) -> Iterator[Factsheet]:
        for code in sold_in(self._fund, swiss.share_class):
            if market := market_named(self._house, code):  # the rules report one that is unknown
                sheet = self._in_eu(swiss, market) if market.is_eu else self._like_swiss(swiss, market)
                yield sheet.among(self._classes(market, classes))

    def _classes(self, market: Market, classes: Sequence[ClassSummary]) -> list[ClassSummary]:
        if market.code not in self._offered:
            sold = [each for each in classes if market.code in sold_in(self._fund, each.settings)]
            if market.is_eu:
                sold = [permitted_summary(each, self._measured[each.settings.id]) for each in sold]
            self._offered[market.code] = sold
        return self._offered[market.code]

    def _like_swiss(self, swiss: Factsheet, market: Market) -> Factsheet:
        if market.code == HOME and not market_settings(self._house, HOME).languages:
            return swiss
        code, languages = market.code, languages_in(market, self._fund, swiss.share_class)
        edition = replace(swiss.edition, market=None if code == HOME else code, languages=languages)
        return replace(swiss, edition=edition)

    def _in_eu(self, swiss: Factsheet, market: Market) -> Factsheet:
        own, measured = swiss.share_class, self._measured[swiss.share_class.id]
        periods, young = from_first_figure(twelve_month_periods(measured, market)), is_young(measured.figures)
        sections = eu_sections(swiss.edition.sections, bool(periods))
        periods = periods if "markets/periods" in sections else ()
        net = [each.value for each in periods if market.net_of_entry_charge and own.issuing_commission is not None]
        if net:
            net[0] = net_of_entry_charge(net[0] or 0, own.issuing_commission or 0)
        facts = EuFacts(
            market,
            market_texts(self._house, self._fund, market.code),
            market_settings(self._house, market.code).documents_in or market.languages,
            periods,
            tuple(net),
            young,
        )
        edition = Edition(
            sections,
            languages_in(market, self._fund, own),
            market.code,
            label="eu.advertising",
            notes="factsheet/markets/notes.html",
            legal="factsheet/markets/legal.html",
            performance=bool(periods),
            facts=facts,
        )
        # What is not in the view cannot be printed, by a house's template either.
        fund = swiss.fund.model_copy(update=dict.fromkeys(("representative", "paying_agent", "documents_at")))
        sheet = replace(swiss, edition=edition, fund=fund, share_class=own.model_copy(update={"valor": None}))
        return permitted(sheet, measured)
