"""What each column of a holdings table is, by its header in English, German, French or Italian."""

import re
from collections.abc import Sequence
from functools import lru_cache

from reportgen.load.tables.layout.vocabulary import is_a, unaccented
from reportgen.load.tables.values.currencies import CODES

_SECURITY = (
    r"(securit(y|ies)|holdings?|positions?|positionen|posizion[ei]|instruments?|investments?|assets?|stock|bond|titres?"
    r"|titel|titol[oi]|wertpapiere?|wertschriften?|strument[oi]|anlagen?|placements?|valeurs|constituents?|property"
    r"|liegenschaft(en)?|immeubles?|objekte?|immobil[ei]|gattung)"
)
_NAME = r"(name|nom|nome|naam|bezeichnung|libelle|designation|denominazione|denomination|intitule)"
_TEXT = r"(description|desc|descrizione|beschreibung)"
_ISSUER = r"(issuer|emetteur|emittent(in|e|en)?|company|unternehmen|societe|societa|schuldner|debiteur)"
_OF = r"( (of|de|du|des|la|l|del|della|dello|the))* ?"
_WHOLE = (
    r"(net ?assets?|assets?|funds?|nav|tna|aum|portfolio|portefeuille|portafoglio|total|actifs?|fortune|patrimonio"
    r"|\w*vermogens?|fonds\w*|fondo|nfv|fv|vni|holdings?|depots?)"
)
_VALUE = (
    r"(market ?val(ue)?|mkt val(ue)?|mv|marktwert|kurswert|verkehrswert|tageswert|(market )?fair value"
    r"|valeur (de marche|de bourse|boursiere|venale|marchande)|controvalore|valuation|valorisation|evaluation"
    r"|valore di mercato|bewertung|marktwaarde|valor de mercado)"
)
_BASE = r"(base|fund|portfolio|fonds\w*|fw|basis\w*|referenz\w*)"
_WEIGHT = r"(weight(ing)?s?|wgt|poids|ponderation|gewicht(ung)?|peso|ponderazione|weging)"
# For each role, patterns from the best to the worst. They see a header as plain lower-case words.
_PATTERNS = {
    "name": (
        rf"ofph000200|{_NAME}",
        rf"{_SECURITY}s? ?{_NAME}|{_NAME}{_OF}({_SECURITY}|valeur)|(long|short|full) name|kurzbezeichnung",
        rf"{_SECURITY}|{_SECURITY}s? ?{_TEXT}",
        rf"{_TEXT}({_OF}{_SECURITY})?|{_ISSUER}s? ?{_NAME}?|{_NAME}{_OF}{_ISSUER}",
    ),
    "weight": (
        rf"ofph000300|((portfolio|fund|fonds|port) ?)?{_WEIGHT}( (in|im|dans|nel|of)( le)? {_WHOLE})?( ?%)?",
        rf"(\w+ )?%( \w+){{0,3}} {_WHOLE}( \w+)?|{_WHOLE} ?(anteil|share)? %"
        rf"|(anteil|part|quota)( \w+){{1,2}} {_WHOLE}( %)?",
        rf"% {_WEIGHT}|(\w+ ){{1,2}}{_WEIGHT}( %)?|%( of)? {_VALUE}|{_VALUE} %|(fonds|portfolio|depot)anteil( %)?",
        r"(anteil|part|quota|share|allocation|allokation|incidenza)( %)?|%",
    ),
    "market_value": (
        rf"{_BASE} {_VALUE}|({_VALUE}|value|valeur|wert)( \w+)? {_BASE}( \w+)?",
        rf"(total )?{_VALUE}( (dirty|clean|\d+|000s|tsd|mio|mn|m|k|t|us|thousands?|millions?))*",
        r"value|valeur|wert|valore|amount|montant|betrag|importo|ammontare",
    ),
    "isin": (r"ofph000100|(code |codice |security )?isin( (code|nr|number|nummer))?",),
    "code": (
        r"cusip|sedol( code)?|wkn|valor(en ?(nr|nummer))?|(security )?(id|identifier)|figi",
        r"(issuer |emittenten|bloomberg )?ticker|symbol",
    ),
    "price": (r"(local |market )?price|kurs|cours|prix|prezzo",),
    "asset_class": (r"asset ?(class|category)|classe d actifs?|anlage(klasse|kategorie)|classe di attiv(o|i|ita)",),
    "instrument": (
        rf"({_SECURITY} ?)(type|typ|art)|(type|tipo)( (of|de|d|di))? {_SECURITY}",
        r"type|typ|tipo|art|category|kategorie|categorie|categoria",
    ),
    "sector": (
        r"((gics|icb) )?(sector|secteur|sektor|settore)( (name|classification|d activite))?",
        r"((gics|icb) )?(industry|branche)( (name|classification|group))?",
    ),
    "country": (
        r"country|pays|land|paese|nazione|country of risk|risk country|risikoland",
        r"(trade |issuer )?country( (name|code|of \w+))?|location|standort|domicile|domizil|sitzland|lieu",
    ),
    "region": (r"region|regione|area geografica|zone geographique", r"canton|kanton|cantone"),
    "currency": (
        r"ofph000400|(market|local|trading|security) (currency|ccy)|marktwahrung|valuta di mercato|devise de marche",
        r"currency|ccy|cur|curr|devise|monnaie|wahrung|whg|divisa|moneta|valuta",
    ),
    "rating": (
        r"((credit|composite|average) )?(rating|quality)|notation|bonitat",
        r"(rating )?(s p|moody s|moodys|fitch)( rating)?",
    ),
    "use": (r"use|usage|(haupt)?nutzung(sart)?|affectation|utilisation|destinazione( d uso)?|liegenschaftsart",),
    "coupon": (r"(coupon|kupon|cpn|cedola|zins(satz)?|interest rate|taux( d interet)?)( ?(rate|yield))?( %)?",),
    "maturity": (
        r"(final |legal )?maturity( date)?|(date d )?echeance|(end)?falligkeit(sdatum)?|verfall|(data (di )?)?scadenza",
        r"(rest)?laufzeit( jahren?)?|maturity (band|bucket|years)|years to maturity|duree residuelle"
        r"|(durata|vita) residua( anni)?",
    ),
    "reset": (r"(next )?(rate )?(reset|fixing)( date)?|(nachste )?zinsanpassung|prochaine revision",),
    "yield_to_maturity": (
        r"(ytm|yield to maturity|rendite (auf|bis) (verfall|(end)?falligkeit)|verfall(s)?rendite|endfalligkeitsrendite"
        r"|rendement a l echeance|rendimento (a|alla) scadenza)( %)?",
        r"(yield|rendite|rendement|rendimento)( %)?",
    ),
    "modified_duration": (r"mod(ified|ifizierte)? ?dur(ation)?|duration (modifiee|modificata)|sensibilite",),
    "effective_duration": (r"(eff(ective|ektive)? )?duration( (years|jahren?|anni))?|duration effettiva",),
    "date": (r"ofph000010|(holdings?|positions?|portfolio|report(ing)?) date|bestandsdatum|asofdate",),
}
_RULES = [(role, rank, re.compile(each)) for role, ranked in _PATTERNS.items() for rank, each in enumerate(ranked)]
_NOT_OURS = re.compile(r"\b(bench\w*|bm|active|aktiv\w*|relative?|prev\w*|prior|vormonat|target|diff\w*|cumul\w*)\b")
_NOT_THE_DAY = re.compile(r"trad|handel|price|kurs|cours")
_CURRENCY = re.compile(rf"\b[tkm]?({'|'.join(CODES).lower()})\b")
_LANGUAGE = r"(.+?)[-_ .(\[]+({})(?:[-_]([a-z]{{2}}))?[)\]]?"


@lru_cache(4096)
def role_of(header: str) -> tuple[str, int] | None:
    """And its rank: of two columns in one role, the lower wins."""
    text = unaccented(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", header[:100])).replace("aeh", "ah").replace("oeg", "og")
    text = re.sub(r"\b(percent(age)?|per cent|pct|prozent|pourcentage|percentuale)\b|%", " % ", text.replace("_", " "))
    words = " ".join(re.findall(r"[^\W_]+|%", _CURRENCY.sub(" ", text.replace("faell", "fall"))))
    words = re.sub(r"(^| )(in|en)(?= %| \d| tsd| mio| jahre| anni| years| thousand| mill|$)", "", words).strip()
    words = match[0] if (match := re.search(r"ofph\d{6}", words)) else words
    if _NOT_OURS.search(words):
        return None
    if found := next(((role, rank) for role, rank, pattern in _RULES if pattern.fullmatch(words)), None):
        return found
    return ("date", 1) if is_a(header, "date") and not _NOT_THE_DAY.search(words) else None


def split_language(header: str, languages: Sequence[str]) -> tuple[str, str | None]:
    """`sector_de` is the column `sector` in German."""
    known = "|".join({"fr", "de", "en", "it", *(language.partition("_")[0] for language in languages)})
    if not (match := re.fullmatch(_LANGUAGE.format(known), header, re.I)):
        return header, None
    return match[1], match[2].lower() + (f"_{match[3].upper()}" if match[3] else "")
