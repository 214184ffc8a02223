"""How a number may be written. Works on shapes, in which every digit is a 9."""

import re
from dataclasses import dataclass
from functools import lru_cache

from reportgen.load.tables.cells import NUMBER_MARK, clean
from reportgen.load.tables.values.currencies import currency_of
from reportgen.load.tables.values.multiples import without_multiple

_MISSING = re.compile(
    r"[-–—−.]{0,3}|n\.? ?/?[adcv]\.?|k\. ?a\.|nan|nat|null|none|<na>|#n/?[avd]\b.*|#n\.a\.?|#n/a .*"
    r"|#spill!|#getting_data",
    re.I,
)
_PARTS = re.compile(
    r"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>[A-Za-z€£$¥]{1,4}\.?(?= )|[A-Za-z€£$¥]{1,4}|[Ss]?[Ff]r\.)?? ?"
    r"(?P<inner>[-+])?(?P<body>[.,]?9(?:[9.,' ]*9)?)(?:(?P<dash>[.,])-{1,2}|[eE](?P<power>[-+]?9{1,3}))?"
    r"(?P<trailing>-)? ?(?P<after>%|[A-Za-z€£$¥]{1,4}\.?)?(?P<close>\))?"
)
_PLAIN = str.maketrans("’‘´`ʼ\xa0\u202f\u2009\u2007−–—", "'''''    ---")
_BODIES = {
    mark: re.compile(rf"(?:9*|9{{1,3}}([{other}' ])999(?:\1(?:999))*)(?:[{mark}](9+))?") for mark, other in (".,", ",.")
}


@dataclass(frozen=True)
class NumberShape:
    places: dict[str, int]  # for each decimal mark that gives a number, the digits after it
    negative: bool
    power: str  # the exponent's shape, with its sign
    percent: bool
    currency: str | None
    native: bool
    multiple: int  # the power of ten that a word after it names


def is_missing(shape: str) -> bool:
    """Excel's other errors, such as #REF!, are a broken formula and not a day without a value."""
    return bool(_MISSING.fullmatch(clean(shape)))


@lru_cache(4096)
def number_shape(shape: str) -> NumberShape | None:
    text, multiple = without_multiple(clean(shape).translate(_PLAIN).removeprefix("'"))
    if len(text) > 60 or not (parts := _PARTS.fullmatch(text)):
        return None
    signs = [sign for sign in parts.group("open", "sign", "inner", "trailing") if sign]
    units = [unit for unit in parts.group("before", "after") if unit]
    currency = currency_of(units[0]) if units else None
    if len(signs) > 1 or len(units) > 1 or bool(parts["open"]) != bool(parts["close"]):
        return None
    if units and not currency and units != ["%"]:
        return None
    native = shape.startswith(NUMBER_MARK)
    marks = "." if native else parts["dash"] or ".,"
    places = {mark: len(body[2] or "") for mark in marks if (body := _BODIES[mark].fullmatch(parts["body"]))}
    if parts["power"] and len(set(places.values())) > 1:  # 1.234E+03 has no thousands
        places = {mark: count for mark, count in places.items() if count}
    if not places or (parts["dash"] and any(places.values())):
        return None
    negative = signs not in ([], ["+"])
    return NumberShape(places, negative, parts["power"] or "", units == ["%"], currency, native, multiple)
