"""What a row looks like: a security, cash, a derivative, a total, or a remark."""

import re
from functools import lru_cache

from reportgen.load.holdings.labels.recognition import key_of
from reportgen.load.tables.layout.vocabulary import unaccented
from reportgen.load.tables.values.currencies import CODES
from reportgen.model.holdings import Kind

_CODE = f"(?:{'|'.join(CODES).lower()})"
_CASH = re.compile(
    rf"(?:synthetic |others? ?[/&] ?|{_CODE} )?cash"
    rf"(?: *[-(&/].*| (?:{_CODE}|and|at|in|account|balance|collateral|und)\b.*)?"
    r"|(?:\w*konto|kontokorrent|\w*guthaben|liquiditat|liquidites?|liquidita|flussige mittel|compte courant|compte"
    r"|conto corrente|current account|bank account|margin account|variation margin|accrued|marchzins\w*|interets courus"
    r"|(?:net )?other (?:net )?(?:assets|liabilities)|net current assets|liabilities|payables|receivables|engagements"
    r"|(?:sonstige |ubrige |andere )?(?:verbindlichkeiten|forderungen|vermogenswerte)|autres actifs|avoirs)\b.*"
)
_DERIVATIVE = re.compile(
    rf"{_CODE} ?/ ?{_CODE}\b.*|.*\b(?:fx (?:forward|fwd|swap)|currency forward|devisentermin\w*|change a terme"
    r"|interest rate swap|total return swap|irs|cds|e-?mini)\b.*|.+ futures?"
    r"|(?:.*\b)?(?:futures?|fut|forward|fwd|^call|^put)\b.*\d\d.*"
)
_TOTAL = re.compile(
    r"(?:(?:grand|sub|sous)\W?)?(?:total(?:e|s)?|totaux|sum|summe|zwischen(?:summe|total)|insgesamt|somme|somma)\b(?:.*)"
    r"|gesamt(?:\w*(?:vermogen|summe|total|wert|bestand|ergebnis))?\b.*|.+ (?:total|gesamt|subtotal)"
    r"|(?:fund |total )?(?:net assets?(?: value)?|nav)|(?:netto)?(?:fonds|inventar)(?:vermogen|volumen|wert)\b.*"
    r"|nettovermogen|(?:actifs? nets?|fortune (?:nette|totale|du fonds)|patrimonio (?:netto|del fondo))\b.*"
)
_COMPANY = re.compile(
    r"\b(?:ag|sa|s\.a|se|nv|n\.v|inc|corp|plc|ltd|llc|spa|s\.p\.a|gmbh|kgaa|asa|oyj|ab|co|etf|energies|return|group)\b"
    r"|\d ?%"
)
_REMARK = re.compile(
    r"\W*(?:of which|thereof|davon|dont|di cui|number of|anzahl|nombre d|numero d|page \d|seite \d|durchschnitt"
    r"|(?:weighted )?average\b|moyenne|(?:units|shares) (?:outstanding|in issue)|anteile im umlauf|parts en circulation"
    r"|ausstehende anteile|.*\b(?:per|pro|je|par) (?:unit|share|anteil|part|quota)\b)"
)
_REMAINDER = re.compile(
    r"(?:all )?(?:others?|rest|remaining|ubriges?|sonstiges?|weitere|andere|autres|altr[ei])"
    r"(?: (?:holdings|positions|securities|positionen|titel|anlagen|titres|posizioni|titoli))?(?: \(\d+\))?"
)
_COLLECTIVE = re.compile(
    r"top ?\d+.*|\w*(?:vermogen|bestand|depotwert)|(?:wertpapiere|wertschriften|anlagen|depot|inventar|securities"
    r"|investments|portfolio|portefeuille|portafoglio|titres|titoli|fortune|patrimonio)"
)
_SUFFIX = re.compile(r"[:*]$|\s*(?:[-–—:]\s*|\()\(?-?\d[\d.,]* ?%\)*$")  # as in `Net assets - 100.0%`
_ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}\d")
_BY_KEY: dict[str, Kind] = {"asset_class.cash": "cash", "asset_class.derivatives": "derivative"}


def isin_in(text: str) -> str:
    return text.upper() if _ISIN.fullmatch(text.upper()) else ""


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(text := unaccented(_SUFFIX.sub("", name)))) and not _COMPANY.search(text)


def is_collective(name: str) -> bool:
    """It may stand for several holdings."""
    return bool(_COLLECTIVE.fullmatch(unaccented(_SUFFIX.sub("", name))))


def is_remark(name: str) -> bool:
    """Its number is no part of the portfolio, or is part of another row."""
    return bool(_REMARK.match(unaccented(name)))


def is_remainder(name: str) -> bool:
    """It stands for all the holdings that are not listed."""
    return bool(_REMAINDER.fullmatch(unaccented(name)))


def is_security(name: str) -> bool:
    return bool(_COMPANY.search(_SUFFIX.sub("", name).lower()))


@lru_cache(4096)
def group_named(name: str) -> tuple[str, str] | None:
    """The role and the label of a heading or a subtotal, such as `Total Aktien`."""
    text = re.sub(r"(?i)^((sub|sous)\W?)?(total\w?|summe) | (total|gesamt)$", "", _SUFFIX.sub("", name))
    roles = ("asset_class", "sector", "country") if 3 < len(text) < 45 else ()
    return next(((role, text) for role in roles if key_of(text, role).startswith(role)), None)


def kind_of_holding(name: str, has_isin: bool, stated: tuple[str, ...]) -> Kind:
    """`stated`: the keys of its asset class, instrument and sector. The name decides where they say nothing."""
    kinds = {_BY_KEY.get(key) for key in stated}
    if "derivative" in kinds:
        return "derivative"
    if "cash" not in kinds and (has_isin or any(key.startswith("asset_class") for key in stated)):
        return "security"
    text = unaccented(name).removeprefix("abzuglich ").removeprefix("less ").removeprefix("./. ")
    if _DERIVATIVE.fullmatch(text) and not _COMPANY.search(text):
        return "derivative"
    is_named = _CASH.fullmatch(text) or key_of(name, "instrument") == "asset_class.cash" or _is_currency(name)
    return "cash" if "cash" in kinds or is_named else "security"


def _is_currency(name: str) -> bool:
    return len(name) > 3 and bool(key_of(name, "currency"))
