"""Which of our labels a vendor's word is, in English, German, French or Italian."""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files

from babel import Locale
from babel.core import get_global

from reportgen.load.tables.layout.vocabulary import fold
from reportgen.load.tables.values.currencies import CODES
from reportgen.load.texts.catalogues import our_catalogue
from reportgen.model.holdings import NOTCHES

_LANGUAGES = ("en", "de", "fr", "it")
# Where to look for a column's labels, in this order.
_FAMILIES = {
    "asset_class": ("asset_class", "sector"),
    "instrument": ("asset_class",),
    "sector": ("sector", "asset_class", "use"),
    "country": ("country", "region"),
    "region": ("region", "country"),
    "use": ("use", "sector"),
    "currency": ("currency",),
    "maturity": ("maturity",),
    "rating": ("rating",),
}
_BLANK = re.compile(
    r"[-–—.?]*|#?n[/.] ?[adv]\.?|k\. ?a\.|none|null|nan|unassigned|unknown|unclassified|not classified|others?"
    r"|unbekannt|sonstiges?|übriges?|andere|diverse?|autres?|inconnue?|sconosciut[ao]|altr[io]",
    re.I,
)
_MOODYS = "AAA AA1 AA2 AA3 A1 A2 A3 BAA1 BAA2 BAA3 BA1 BA2 BA3 B1 B2 B3 CAA1 CAA2 CAA3 CA"
_RATINGS = {
    **{name: name for name in NOTCHES},
    **dict(zip(_MOODYS.split(), NOTCHES, strict=False)),
    **{"BAA": "BBB", "BA": "BB", "CAA": "CCC", "SD": "D", "RD": "D"},
    **dict.fromkeys(("A-1+", "A1+", "F1+", "F-1+"), "A-1+"),
    **{f"{agency}{n}": f"A-{n}" for n in "123" for agency in ("A-", "P-", "P", "F", "F-")},
}
_RATING_MARKS = re.compile(r"^\(P\)|\s*\*[-+]?$|\s*(\(?SF\)?|U| RATED)$")
_CANTONS = frozenset(re.findall(r"\w+", "AG AI AR BE BL BS FR GE GL GR LU NE SG SH SO SZ TG"))  # countries' codes too


def is_blank(text: str) -> bool:
    """It names no group."""
    return bool(_BLANK.fullmatch(text))


def has_country_codes(regions: set[str]) -> bool:
    """Among regions, BE may be Bern and NA North America."""
    codes = {text for text in regions if re.fullmatch("[A-Z]{2}", text)}
    return bool(codes - _CANTONS - {"NA", "EU"}) and codes <= Locale("en").territories.keys()


@lru_cache(8192)
def key_of(text: str, role: str | None, codes: bool = True) -> str:
    """'' if we do not know it. `codes`: CH and CHE are countries."""
    if role == "rating":
        parts = (_RATING_MARKS.sub("", each.strip()) for each in text.upper().replace("−", "-").split("/"))
        if ratings := [_RATINGS[each] for each in parts if each in _RATINGS and not is_blank(text)]:
            return f"rating.{max(ratings, key=[*NOTCHES, *_RATINGS.values()].index)}"  # of a split rating, the lower
    if role == "currency" and text.upper() in Locale("en").currencies:
        return f"currency.{text.upper()}"
    if role in ("country", "region") and codes and (code := _country_code(text)):
        return f"country.{code}"
    spellings = [fold(text), *([fold(text.partition("(")[0])] if role == "country" else [])]
    found = (_keys(family).get(each) for family in _FAMILIES.get(role or "", ()) for each in spellings)
    key = next(filter(None, found), "")
    return "" if key.startswith(("maturity.years", "maturity.days")) else key  # a file's own bands stay its own


def _country_code(text: str) -> str | None:
    if not re.fullmatch("[A-Z]{2,3}", text) or text == "NA":
        return None
    codes = [text] if text in Locale("en").territories else get_global("territory_aliases").get(text, ())
    return codes[0] if len(codes) == 1 else None


@cache
def _keys(family: str) -> dict[str, str]:
    """By folded word."""
    keys: dict[str, str] = {}
    for language in _LANGUAGES:
        if family == "country":
            names = Locale(language).territories.items()
            keys |= {fold(name): f"country.{code}" for code, name in names if code.isalpha() and code != "ZZ"}
        elif family == "currency":
            names = Locale(language).currencies.items()
            keys |= {fold(name): f"currency.{code}" for code, name in names if code in CODES}
    for language in _LANGUAGES:
        keys |= {fold(text): key for key, text in our_catalogue(language).items() if key.startswith(f"{family}.")}
    synonyms = tomllib.loads(files(__package__).joinpath("synonyms.toml").read_text("utf-8"))
    own = ((key, words) for key, words in synonyms.items() if key.startswith(f"{family}."))
    return keys | {fold(word): key for key, words in own for word in words.split(",")}
