"""The texts of an EU sheet: in its languages, with their links, and with nothing of Swiss law."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.model.findings import Finding, error
from reportgen.model.links import linked
from reportgen.model.markets.sold_in import languages_in, market_settings
from reportgen.model.markets.texts import market_texts
from reportgen.model.text import Text
from reportgen.rules.by_market import market_of
from reportgen.rules.subject import Subject

_AGENT = r"(?:representative|paying agent|vertreter(?:in)?|zahlstelle|représentant|service de paiement|rappresentante)"
_SWISS = re.compile(
    rf"(?i:{_AGENT} (?:\w+ ){{0,2}}(?:switzerland|schweiz|suisse|svizzer[ao])\b|(?:swiss|schweizer\w*) {_AGENT})"
    r"|\b(?:FinSA|FIDLEG|LSFin|LSerFi|CISA|LPCC|LICol|Kollektivanlagengesetz\w*)\b|\bArt\. ?\d[^;]{0,25}\bKAG\b"
)
_LINKS = {
    "documents_at": ("eu-documents", "the prospectus and the key information document"),
    "investor_rights_at": ("eu-rights", "a summary of investors' rights"),
    "sfdr_at": ("eu-sfdr", "the fund's page on sustainability"),
}


def links_given(subject: Subject) -> Iterator[Finding]:
    house, code = subject.house.settings, market_of(subject).code
    texts, own = market_texts(house, subject.fund.settings, code), market_settings(house, code)
    for key, (rule, what) in _LINKS.items():
        text: Text | None = getattr(texts, key)
        if text is None and key == "sfdr_at":
            continue
        versions = filter(None, map(text.find, _languages(subject))) if text else [""]
        if not all('href="http' in linked(version) for version in versions):
            cure = f'In reportgen.yaml, write `markets: {{{code}: {{{key}: "https://..."}}}}`.'
            where = own.at(key) if code in house.markets else subject.fund.settings.at("sold_in")
            if text and key == "sfdr_at":
                cure, where = "Put its web address in `sfdr_at`.", text.where
            yield error(rule, f"A sheet for {code} must link to {what}. {cure}", where)


def texts_translated(subject: Subject) -> Iterator[Finding]:
    """The house's and the market's, which need not be in the house's languages. The data rules see to the fund's."""
    house, code = subject.house.settings, market_of(subject).code
    texts = {
        **vars(market_texts(house, subject.fund.settings, code)),
        **{key: getattr(house.company, key) for key in ("name", "address", "website")},
        "data_source": house.data_source,
    }
    further = [("index_notices", each) for each in house.index_notices.values()]
    for key, text in (*texts.items(), *further, *_facts_and_terms(subject, of_house=True)):
        for language in _languages(subject) if text else ():
            if text and text.find(language) is None:
                message = f"`{key}`: no text for {language.partition('_')[0]}, which is a language of {code}. Add it."
                yield replace(error("translation", message, text.where), language=language)


def nothing_swiss(subject: Subject) -> Iterator[Finding]:
    fund, code = subject.fund.settings, market_of(subject).code
    texts = market_texts(subject.house.settings, fund, code)
    printed = [("legal", texts.legal), ("legal", fund.legal), ("documents_at", texts.documents_at)]
    for key, text in (*printed, *_facts_and_terms(subject, of_house=True), *_facts_and_terms(subject, of_house=False)):
        for language in _languages(subject):
            if text and (match := _SWISS.search(text.find(language) or "")):
                cure = f"Give the text a version for {language}"
                if text in (texts.legal, texts.documents_at):
                    cure += f", or give the market its own `{key}`"
                message = f"`{key}` speaks of '{match[0]}', which is for Swiss investors. {cure}."
                yield replace(error("eu-swiss", message, text.where), language=language)


def _facts_and_terms(subject: Subject, of_house: bool) -> Iterator[tuple[str, Text]]:
    owner = subject.house.settings if of_house else subject.fund.settings
    of_classes = (fact for each in subject.figures.classes for fact in each.share_class.settings.key_facts)
    for fact in (*owner.key_facts, *(() if of_house else of_classes)):
        yield from (("key_facts", fact.label), ("key_facts", fact.value))
    for term in owner.terms:
        yield from (("terms", term.term), ("terms", term.text))


def _languages(subject: Subject) -> list[str]:
    classes = (each.share_class.settings for each in subject.figures.classes)
    return list({each: 0 for own in classes for each in languages_in(market_of(subject), subject.fund.settings, own)})
