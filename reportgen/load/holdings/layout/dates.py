"""Dates that stand outside a column of dates: in a title or a file's name. And maturities."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from reportgen.load.tables.cells import clean, shape_of
from reportgen.load.tables.layout.vocabulary import unaccented
from reportgen.load.tables.values.date_shapes import date_shape, month_named, numeric_date_shape
from reportgen.model.period import month_end

_IN_TEXT = re.compile(
    r"(?<![\d.])(?:\d{4}-\d\d-\d\d|\d\d?([-./])\d\d?\1(?:\d{4}|\d\d)|\d{4}([./])\d\d\2\d\d)(?!\d|[./]\d)"
    r"|\b\d\d?(?:er|st|nd|rd|th)?[-./ ]{1,2}[a-z]{3,9}[-./, ]{1,2}\d{4}\b|\b\d\d?-[a-z]{3}-\d\d\b"
    r"|\b[a-z]{3,9}\.? (?:\d\d?(?:st|nd|rd|th)?,? )?\d{4}\b"
)
_AS_OF = re.compile(
    r"\b(as ?(of|at|on)|per|au|al|zum|stand|stichtag|holdings?|position\w*|posizioni|portfolio|portefeuille|bestand\w*"
    r"|inventa\w+|bewertung\w*|valuation|arrete|situation|nav)\b"
)
_OTHER_DAY = re.compile(
    r"incep|launch|lanc|aufl[ae]g|grund|download|herunterge|telecharg|scaric|print|druck|imprim|stampa|erstell|creat"
    r"|cree|genere|generat|export|edite|\brun\b|matur|fallig|echeance|scadenza|since|seit|depuis|year.?end|prev|vormonat"
)
_IN_NAME = (
    (r"((?:19|20)\d\d)[-_. ]?(\d\d)[-_. ]?(\d\d)", "ymd"),
    (r"(\d\d)[-_. ]?(\d\d)[-_. ]?((?:19|20)\d\d)", "dmy"),
    (r"(\d\d)[-_. ]?(\d\d)[-_. ]?((?:19|20)\d\d)", "mdy"),
    (r"(\d\d?)[-_. ]?([a-z]{3,9})[-_. ]?((?:19|20)\d\d)", "dmy"),
    (r"((?:19|20)\d\d)[-_./ ]?(\d\d)", "ym"),
    (r"(\d\d|(?<![a-z])[a-z]{3,9})[-_. ]((?:19|20)\d\d)", "my"),
)


@dataclass(frozen=True)
class Stated:
    day: date
    other: date | None = None  # what it is with the month first, if nothing settles that
    line: int | None = None


def readings(cell: str, date_format: str | None = None) -> list[date]:
    """The days that a cell can mean: with the day first, then with the month first."""
    if date_format:
        with suppress(ValueError):
            return [datetime.strptime(clean(cell), date_format).date()]
    if not (shape := date_shape(shape_of(cell)) or numeric_date_shape(shape_of(cell))):
        return []
    digits, parts = "".join(re.findall(r"\d", cell)), list[int]()
    for width in shape.widths:
        parts.append(int(digits[:width]))
        digits = digits[width:]
    if shape.fields == "s":
        return [date(1899, 12, 30) + timedelta(parts[0])]
    orders = [shape.fields] if "?" not in shape.fields else ["dmy"] if shape.separator == "." else ["dmy", "mdy"]
    days = (_day(**{"m": shape.month, **dict(zip(order, parts, strict=True))}) for order in orders)
    return list(dict.fromkeys(filter(None, days)))


def in_titles(titles: Iterable[tuple[int, str]], date_format: str | None) -> list[Stated]:
    """Of numbered lines. Those that say "as of" come first; the day of a launch or a download does not count."""
    found: list[tuple[bool, Stated]] = []
    for line, title in titles:
        text, start = unaccented(title), 0
        for match in _IN_TEXT.finditer(text):
            if not (days := readings(match[0], date_format)):
                continue
            before, start = text[start : match.start()][-45:], match.end()
            cue = max((each.start() for each in _AS_OF.finditer(before)), default=-1)
            against = max((each.start() for each in _OTHER_DAY.finditer(before)), default=-1)
            is_other = against > cue or (against >= 0 and cue - against < 14)
            is_other |= cue < 0 and bool(_OTHER_DAY.search(text[start : start + 18]))
            is_other |= cue < 0 and len(re.findall(r"\d+", match[0])) == 1  # a month may be part of a fund's name
            if not is_other:
                found.append((cue < 0, Stated(days[0], days[1] if days[1:] else None, line)))
    cued = [stated for is_weak, stated in found if not is_weak]
    return cued or ([found[0][1]] if len({stated.day for _, stated in found}) == 1 else [])


def in_name(name: str) -> date | None:
    """A month stands for its last day. The file's own name comes before its folders'."""
    for text in (unaccented(name.rpartition("/")[2]), unaccented(name)):
        text = re.sub(r"[a-z]{2}[a-z0-9]{9}\d(?![a-z0-9])", lambda m: m[0] if m[0][2:5].isalpha() else " ", text)
        for pattern, fields in _IN_NAME:
            for match in re.finditer(rf"(?<!\d){pattern}(?!\d)", text):
                parts = [int(each) if each.isdecimal() else month_named(each) or 0 for each in match.groups()]
                if day := _day(**dict(zip(fields, parts, strict=True))):
                    return day
    return None


def maturities(cells: list[str], date_format: str | None, month_first: bool) -> list[date | None]:
    """In the order of day and month that the column shows, or else the file."""
    known = {cell: readings(cell, date_format) for cell in set(cells)}
    for cell, days in known.items():
        if len(days) == 1 and days[0].day > 12 and (first := re.match(r"\s*(\d\d?)[-/]\d\d?[-/]", cell)):
            month_first = int(first[1]) <= 12
            break
    return [known[cell][-month_first] if known[cell] else None for cell in cells]


def _day(y: int, m: int, d: int | None = None) -> date | None:
    with suppress(ValueError):
        year = y + 2000 if y < 100 else y
        return month_end(year, m) if d is None else date(year, m, d)
    return None
