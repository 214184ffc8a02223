"""mn 50-54: the disclaimer's statements, and promises of a return."""

import re
import unicodedata
from collections.abc import Iterator

from pydantic import BaseModel

from reportgen.model.findings import Finding, Where, error, warning
from reportgen.model.settings.base import Settings
from reportgen.model.text import Text
from reportgen.rules.subject import Subject

# All patterns see lower case without accents.
_GAIN = (
    r"(?:returns?|yields?|profits?|gains?|income|performance|growth|rendite\w*|ertrag\w*|gewinn\w*|verzinsung"
    r"|wertzuwachs|rendements?|revenus?|benefices?|plus-values?)"
)
_SURE = (
    r"(?:assured|promised|risk-?free|riskless|sichere[mnrs]?|gesicherte[mnrs]?|risikolose[mnrs]?|risikofreie[mnrs]?)"
)
# Italian stays close to the noun: covered bonds are 'garantite', safe havens 'sicuri', and 'certi' also means 'some'.
_GUADAGNO = (
    r"(?:rendiment[oi]|rendit[ae]|guadagn[oi]|profitt[oi]|utili|reddit[oi]|proventi|interessi|cedol[ae]|performance"
    r"|crescita|capitale)"
)
_ITALIAN = (
    r"\bgaranti(?:sce|scono|amo|ra|ranno|remo)\b",
    rf"\b(?<!tasso di ){_GUADAGNO},? (?:(?:e|sono|sara|saranno|sempre|annu\w+|minim\w|fiss\w|elevat\w|investito"
    r"|del(?:lo)?|(?:dell')?[\d.,]+ ?%) ){0,4}(?:garantit\w|assicurat\w|sicur\w|cert\w|promess\w"
    r"|(?:senza (?:alcun )?|priv\w di )rischio?)\b",
    rf"\b(?:garanzia d\w+|garantire|promett(?:e|iamo|ono)|assicur(?:a|iamo|ano)) (?:\S+ ){{0,3}}?{_GUADAGNO}\b",
    r"\b(?:rend|frutt|guadagn|realizz|pagh)er(?:a|ai|ete|anno)\b[^%]{0,40}\d\s*%|\boffrira\b[^%]{0,40}\d\s*%",
    r"\b(?:raddoppi|batt|sovraperform)era\b",
)
_PROMISE = re.compile(
    "|".join(
        [
            r"\bguarantee[sd]?\b|\bgarantier\w+|\b\w*garantie\b|\bgaranti(?:t|s|es|r|ssons|ssent|ssant)?\b",
            rf"\b{_SURE} (?:\S+ ){{0,2}}?{_GAIN}\b",
            rf"\b{_GAIN} (?:\S+ ){{0,4}}?(?:assured|assuree?s?|surs|promis|sans risque|ohne risiko|without risk)\b",
            r"\b(?:promises?|verspr[ei]ch(?:en|t)|sichert|promet(?:tons|tent)?|assure|ensures) "
            rf"(?:\S+ ){{0,5}}?{_GAIN}\b",
            r"\bwill (?:\w+ )?(?:outperform|double|beat)\b",
            r"\bwill (?:\w+ )?(?:return|earn|yield|deliver|achieve|pay|gain|generate|make)\b[^%]{0,40}\d\s*%",
            r"\b(?:wird|werden)\b[^%]{0,60}\d\s*%.{0,40}\b(?:erzielen|erwirtschaften|abwerfen|verdienen|bringen)\b",
            r"\b(?:rapporter|gagner|realiser|offrir|verser|degager)(?:a|ez|ont)\b[^%]{0,40}\d\s*%",
            *_ITALIAN,
        ]
    )
)
_NEGATION = re.compile(
    r"\b(?:not|no|never|neither|nor|cannot|without|non|nicht|kein\w*|nie|niemals|weder|ohne"
    r"|ne|pas|aucune?|ni|jamais|sans|nullement|nessun\w*|senza)\b|n't\b|\bn'"
)
_CLAUSE = re.compile(
    r"[.!?;](?:\s|$)|\n\n|\b(?:but|aber|sondern|mais|ma|bensì)\b|, (?:and|und|et|e|with|without|ohne|sans|senza) "
)
_NO_RISK = re.compile(
    r"\b(?:(?:without|with no|at no) (?:any )?risk|ohne (?:jedes )?risiko|sans (?:aucun )?risque"
    r"|senza (?:alcun )?rischio?)\b"
)


def promise_in(text: str) -> str | None:
    """The first clause that promises a return and does not deny it."""
    for clause in _CLAUSE.split(text):
        plain = unicodedata.normalize("NFKD", " ".join(clause.casefold().replace("’", "'").split()))
        plain = "".join(character for character in plain if not unicodedata.combining(character))
        if _PROMISE.search(plain) and not _NEGATION.search(_NO_RISK.sub("", plain)):
            return " ".join(clause.split())
    return None


def no_promises(subject: Subject) -> Iterator[Finding]:
    for settings in (subject.fund.settings, subject.house.settings):
        for text, where in _texts(settings, settings.at()):
            for language, version in text.versions:
                if clause := promise_in(version):
                    message = f'This reads as the promise of a return: "{clause[:160]}". Reword it, or waive this.'
                    line = text.where.line if language != "*" and where.line is None else where.line
                    yield warning("sfama-54", message, Where(where.file, line))


def disclaimer_worded(subject: Subject) -> Iterator[Finding]:
    """A house may reword the statements, but not hollow them out."""
    for language, catalogue in subject.house.theme.catalogues.items():
        for key, rule in (("disclaimer.past", "sfama-51"), ("disclaimer.costs", "sfama-52")):
            if key in catalogue and len(re.findall(r"[^\W\d]", catalogue[key])) < 20:
                message = f"`{key}` reads '{catalogue[key]}' in {language}. Write the whole statement."
                yield error(rule, message, subject.house.settings.at("wording"))


def _texts(value: object, where: Where) -> Iterator[tuple[Text, Where]]:
    if isinstance(value, Text):
        yield value, where
    elif isinstance(value, BaseModel):
        for name, field in value:
            yield from _texts(field, value.at(name) if isinstance(value, Settings) else where)
    elif isinstance(value, tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _texts(item, where)
