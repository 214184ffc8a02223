"""How a date may be written. Works on shapes, in which every digit is a 9."""

import re
from dataclasses import dataclass
from functools import lru_cache

from reportgen.load.tables.cells import DATE_MARK, clean
from reportgen.load.tables.layout.vocabulary import unaccented

_MONTHS = (
    "january janvier januar janner gennaio",
    "february fevrier februar febbraio",
    "march mars marz maerz mrz marzo",
    "april avril aprile",
    "may mai maggio",
    "june juin juni giugno",
    "july juillet juli luglio",
    "august aout agosto",
    "september septembre settembre",
    "october octobre oktober ottobre",
    "november novembre",
    "december decembre dezember dicembre",
)
_WEEKDAY = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun|lun|mer|jeu|ven|sam|dim|die|mit|don|fre|son|gio|sab|dom)[a-z]*"
    r"|mardi|martedi|mar(?=\.?,? 9{1,2}\W+[a-z9]+\W+99)|mo|di|mi|do|fr|sa|so)\.?,? +"
)
# The time and its zone are dropped: a valuation belongs to the day that the file names.
TIME = re.compile(
    r"(?:t|,? +(?:(?:um|a|at|-) )?)\d{1,2}(?:[:h]\d\d(?::\d\d(?:[.,]\d+)?)?|\.\d\d\.\d\d)"
    r" ?(?:[ap]m|uhr)? ?(?:z|[a-z]{3,4})? ?(?:[-+]\d\d(?::?\d\d)?)?$",
    re.I,
)
_ORDINAL = re.compile(r"(?<=9)(?:st|nd|rd|th|er|°|o)\b")
_NUMERIC = re.compile(r"(9+)([-./ ]) ?(9+)\2 ?(9+)\.?")


@dataclass(frozen=True)
class DateShape:
    """`fields` has a letter for each run of digits: y, m, d, or ? where the column must tell."""

    fields: str
    widths: tuple[int, ...]
    month: int = 0  # if it is named
    separator: str = ""
    native: bool = False


def month_named(word: str) -> int | None:
    found = [n for n, names in enumerate(_MONTHS, 1) if any(name.startswith(word) for name in names.split())]
    return found[0] if len(found) == 1 and len(word) > 2 else None


@lru_cache(4096)
def date_shape(shape: str) -> DateShape | None:
    if len(shape) > 80:
        return None
    text = TIME.sub("", " ".join(unaccented(clean(shape)).split())).removeprefix("'")
    text = text[weekday.end() :] if (weekday := _WEEKDAY.match(text)) else text
    widths = tuple(map(len, re.findall("9+", text)))
    if numeric := _NUMERIC.fullmatch(text):
        if widths[0] == 4 and max(widths[1:]) <= 2:
            return DateShape("ymd", widths, native=shape.startswith(DATE_MARK))
        if max(widths[:2]) <= 2 and widths[2] in (2, 4):
            return DateShape("??y", widths, separator=numeric[2])
        return None
    if re.fullmatch(r"9999(?:[-/]| ?-?m)99?", text):
        return DateShape("ym", widths)
    if re.fullmatch(r"99?[-/]9999", text):
        return DateShape("my", widths)
    return _named(_ORDINAL.sub("", text), widths)


def _named(text: str, widths: tuple[int, ...]) -> DateShape | None:
    words = re.findall("[a-z]+", text)
    if len(words) != 1 or not re.fullmatch(r"[a-z9][-a-z9./,' ]*", text) or not (month := month_named(words[0])):
        return None
    if widths in ((4,), (2,)) and (widths == (4,) or text[0] != "9"):
        return DateShape("y", widths, month)
    if len(widths) == 2 and widths[0] <= 2 and widths[1] in (2, 4):
        return DateShape("dy", widths, month)
    return DateShape("yd", widths, month) if len(widths) == 2 and widths[0] == 4 and widths[1] <= 2 else None


@lru_cache(4096)
def numeric_date_shape(shape: str) -> DateShape | None:
    """Dates that look like numbers, and so count only in a column known to hold dates. `s` is Excel's serial."""
    text = clean(shape)
    if re.fullmatch(r"9{5}(?:[.,]9+)?", text):
        return DateShape("s", (5,), native=text != shape.strip())
    if re.fullmatch(r"9{8}(?:\.9|T9{4,6}Z?)?", text):
        return DateShape("ymd", (4, 2, 2))
    return DateShape("my", (2, 4)) if text == "99.9999" else None
