"""What an EU sheet says in one language, and which of it must be found in the finished PDF."""

import re
from collections.abc import Iterator
from dataclasses import replace

from babel.lists import format_list
from markupsafe import Markup

from reportgen.documents.factsheet.markets.facts import EuFacts
from reportgen.documents.factsheet.view import Factsheet
from reportgen.model.digest import digest
from reportgen.model.text import Text
from reportgen.model.theme import Theme
from reportgen.render.pdf.legibility import Statement
from reportgen.render.words import Words

# By sentence: its rule, and the template of ours that prints it.
_DEMANDED = {
    "marketing": ("eu-marketing", "sections/markets/marketing"),
    "management": ("eu-management", "sections/markets/objective"),
    "sfdr": ("eu-sfdr", "sections/markets/objective"),
    "past": ("eu-warning", "sections/markets/warning"),
    "currency": ("eu-currency", "sections/markets/warning"),
    "period": ("eu-periods", "sections/markets/periods"),
    "net": ("eu-costs", "sections/markets/periods"),
    "costs": ("eu-costs", "markets/notes"),
    "documents": ("eu-documents", "markets/legal"),
    "rights": ("eu-rights", "markets/legal"),
    "termination": ("eu-rights", "markets/legal"),
    "issuer": ("eu-firm", "markets/legal"),
}
_AS_LARGE_AS_BODY = ("marketing", "past", "currency")
_BLOCK = re.compile(r"<(?:p|li|h3|br)\b[^>]*>")
# A house's own page may name the Swiss templates outright.
_REDIRECTED = {f"factsheet/{name}.html": f"{{% include sheet.edition.{name} %}}" for name in ("notes", "legal")}


def in_market_words(sheet: Factsheet, theme: Theme, language: str) -> tuple[Factsheet, Theme]:
    """On an EU sheet, a text `eu.<key>` stands in for `<key>`, and the market's legal text for the house's."""
    facts, catalogue = sheet.edition.facts, theme.catalogues[language]
    if not isinstance(facts, EuFacts):
        return sheet, theme
    catalogue = {key: catalogue.get(f"eu.{key}", text) for key, text in catalogue.items()}
    own = digest((theme.digest, language, facts.texts.legal))
    theme = replace(theme, catalogues={language: catalogue}, legal=facts.texts.legal, documents_at=None, digest=own)
    if "factsheet/page.html" in theme.templates:
        theme = replace(theme, templates={**theme.templates, **_REDIRECTED})
    facts = replace(facts, sentences=dict(_sentences(sheet, facts, theme, Words(theme, language))))
    return replace(sheet, edition=replace(sheet.edition, facts=facts)), theme


def statements(sheet: Factsheet, words: Words) -> list[Statement]:
    """For a sheet that has been through `in_market_words`."""
    facts, key = sheet.edition.facts, sheet.edition.label
    rule = "eu-marketing" if isinstance(facts, EuFacts) else "finsa-68"
    found = [Statement(words(key), rule, rule, f"Your template must print {{{{ _('{key}') }}}}.")]
    if not isinstance(facts, EuFacts):
        return found
    for name, (rule, template) in _DEMANDED.items():
        if text := facts.sentences.get(name):
            large, early = name in _AS_LARGE_AS_BODY, name == "past"
            found.append(Statement(text, rule, rule, _remedy(template), large, early))
    risks, remedy = sheet.fund.risks, _remedy("sections/opportunities_and_risks")
    points = _printed(words.rich(risks[0])) if len(risks) == 1 else map(words.text, risks)
    found += (Statement(text, "eu-risks", "eu-risks", remedy, as_large_as_body=True) for text in points)
    if step := sheet.share_class.risk_class or sheet.fund.risk_class:
        text = words("risk_class.note", step=step)
        found.append(Statement(text, "eu-risk-class", "eu-risk-class", _remedy("sections/key_facts")))
    if "illustrations" in sheet.edition.sections and any(each.years for each in sheet.simulated):
        text = words("simulated.note")
        found.append(Statement(text, "eu-simulated", "eu-simulated", _remedy("sections/illustrations")))
    return found


def _printed(html: str) -> list[str]:
    """Each paragraph and list item, without the signs and the addresses behind links."""
    return [text for part in _BLOCK.split(html) if (text := Markup(part).striptags())]


def _remedy(template: str) -> str:
    return f"Your templates must print it, as our 'factsheet/{template}.html' does."


def _sentences(sheet: Factsheet, facts: EuFacts, theme: Theme, _: Words) -> Iterator[tuple[str, str]]:
    """A draft may lack what the rules ask for."""
    fund, texts, company = sheet.fund, facts.texts, theme.company
    yield "marketing", _("eu.before_deciding")
    if fund.management:
        yield "management", " ".join(_management(sheet, _))
    article = _("eu.sfdr", article=fund.sfdr_article) if fund.sfdr_article else ""
    if sfdr := f"{article} {_('eu.sfdr_at', place=texts.sfdr_at) if texts.sfdr_at else ''}".strip():
        yield "sfdr", sfdr
    if facts.periods:
        yield from _on_performance(sheet, facts, theme.data_source or company.name, _)
    if texts.documents_at:
        locale, codes = _.formats.locale, (each.partition("_")[0] for each in facts.documents_in)
        names = format_list([locale.languages.get(code, code) for code in codes], locale=locale)
        yield "documents", _("eu.documents_at", place=texts.documents_at, languages=names)
    if texts.investor_rights_at:
        yield "rights", _("eu.investor_rights_at", place=texts.investor_rights_at)
    yield "termination", _("eu.termination")
    yield "issuer", _("eu.issuer", name=", ".join(_.text(each) for each in (company.name, company.address) if each))


def _management(sheet: Factsheet, _: Words) -> Iterator[str]:
    fund, index = sheet.fund, sheet.figures.benchmark
    name = index.name if index else sheet.share_class.prospectus_benchmark or fund.prospectus_benchmark
    yield _(f"eu.management.{fund.management}")
    if fund.benchmark_role:
        yield _.text(fund.benchmark_role)
    elif name:
        yield _(f"eu.benchmark_role.{fund.management}", name=name)


def _on_performance(sheet: Factsheet, facts: EuFacts, source: Text, _: Words) -> Iterator[tuple[str, str]]:
    home, currency, charge = facts.market.currency, sheet.figures.currency, sheet.share_class.issuing_commission
    yield "past", _("eu.disclaimer.past")
    shown = (sheet.figures, *(sheet.converted if "converted" in sheet.edition.sections else ()))
    if foreign := [each.currency for each in shown if each.currency != home]:
        yield "currency", _("eu.currency_warning", currency=format_list(foreign, locale=_.formats.locale), home=home)
    start, end = map(_.formats.date, (facts.periods[0].period.start, facts.periods[-1].period.end))
    yield "period", _("eu.period", start=start, end=end, source=source)
    if facts.net and charge:
        amount, cost = _.formats.number(1000, 0), _.formats.number(1000 * charge, 2)
        yield "net", _("eu.net.note", currency=currency, amount=amount, rate=_.formats.rate(charge), cost=cost)
    elif facts.market.net_of_entry_charge:
        yield "net", _("eu.net.no_charge" if facts.net else "eu.gross.note")
    yield "costs", _("eu.disclaimer.costs")
