"""Currencies as files name them."""

import re

# Not all of ISO 4217, in which ALL, TOP and CUP are currencies too. GBX is pence.
CODES = frozenset(
    re.findall(
        r"\w+",
        "AED ARS ATS AUD BEF BGN BRL CAD CHF CLP CNH CNY COP CZK DEM DKK EGP ESP EUR FRF GBP GBX HKD HUF IDR ILS INR "
        "ISK ITL JPY KRW KWD MXN MYR NLG NOK NZD PHP PLN QAR RON RUB SAR SEK SGD THB TRY TWD USD VND ZAR",
    )
)
_SIGNS = {"€": "EUR", "£": "GBP", "US$": "USD", "Fr.": "CHF", "Fr": "CHF", "fr.": "CHF", "SFr.": "CHF", "SFr": "CHF"}
_SIGNS |= {
    "sFr.": "CHF",
    "GBp": "GBX",
    "pence": "GBX",
    "Pence": "GBX",
    "Euro": "EUR",
    "EURO": "EUR",
    "$": "$",
    "¥": "¥",
}
_SHARED = {"$": {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "TWD"}, "¥": {"JPY", "CNY", "CNH"}}


def currency_of(text: str) -> str | None:
    return _SIGNS.get(text) or (text.upper() if text.upper() in CODES else None)


def named_in(header: str) -> str | None:
    """The one currency in a header such as `NAV (EUR)`."""
    words = re.findall(r"[A-Za-z]+\$?|[€£$¥]", header)
    found = {currency_of(word) for word in words if word not in ("Fr", "Euro", "EURO")} - {None}
    if found == {"GBP", "GBX"}:  # `GBP (pence)`
        return "GBX"
    return found.pop() if len(found) == 1 else None


def agrees(stated: str, currency: str) -> bool:
    return stated == currency or currency in _SHARED.get(stated, ())
