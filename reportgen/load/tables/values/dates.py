"""A column of cells to days, in one order of day and month."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from reportgen.load.tables.cells import CALCULATE, DATE_MARK, UNCALCULATED, Cells, Positions, clean, integers
from reportgen.load.tables.layout.vocabulary import unaccented
from reportgen.load.tables.values.date_shapes import TIME, DateShape, date_shape, month_named, numeric_date_shape
from reportgen.load.tables.values.number_shapes import is_missing
from reportgen.load.tables.values.parsed import Parsed
from reportgen.model.period import month_end

Days = NDArray[np.datetime64]

_NO_DAY = np.datetime64("NaT", "D")
_SERIAL_ZERO = -25_569  # 30 December 1899, in days from 1970
_CENTURY_TURN = 69  # as in strptime: 68 is 2068, 69 is 1969
_STYLES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_NO_DATE = 'is not a date. Correct or delete the row, or set `date_format`, like "%d.%m.%Y".'


@dataclass(frozen=True, eq=False)
class _Group:
    shape: DateShape
    positions: Positions
    digits: NDArray[np.uint8]

    @property
    def family(self) -> str:
        """Families do not mix: `2024-01` or `31.01.20` among full dates is a cell cut short."""
        shape = self.shape
        if shape.fields == "s":
            return "days" if shape.native else "Excel serial numbers"
        family = "days" if "d" in shape.fields or "?" in shape.fields else "months, taken at their end"
        return family + ", two-digit years" * (shape.widths[shape.fields.index("y")] == 2)

    def days(self, order: str = "") -> Days:
        """NaT where there is no such day."""
        edges = np.cumsum([0, *self.shape.widths])
        fields = order if "?" in self.shape.fields else self.shape.fields
        parts = {field: integers(self.digits[:, edges[i] : edges[i + 1]]) for i, field in enumerate(fields)}
        if "s" in parts:
            return (parts["s"] + _SERIAL_ZERO).astype("datetime64[D]")
        year, month = parts["y"], parts.get("m", np.int64(self.shape.month))
        if self.shape.widths[fields.index("y")] <= 2:
            year = year + np.where(year < _CENTURY_TURN, 2000, 1900)
        months = (year - 1970) * 12 + month - 1
        first, following = (each.astype("datetime64[M]").astype("datetime64[D]") for each in (months, months + 1))
        length = (following - first).astype(np.int64)
        day = parts.get("d", length)
        exists = (month >= 1) & (month <= 12) & (day >= 1) & (day <= length) & (year >= 1800) & (year <= 2200)
        return np.where(exists, first + (day - 1).astype("timedelta64[D]"), _NO_DAY)


def parse_dates(cells: Cells, date_format: str | None = None) -> Parsed:
    codes, distinct = cells.distinct()
    found = _by_format(distinct, date_format) if date_format else _by_shape(distinct)
    by_message: dict[str, NDArray[np.bool_]] = {}
    for positions, message in found.problems:
        by_message.setdefault(message, np.zeros(len(distinct), bool))[positions] = True
    problems: list[tuple[Positions, str]] = [
        (np.flatnonzero(mask[codes]), message) for message, mask in by_message.items()
    ]
    notes = {"month": np.ones(len(cells), bool)} if found.style.startswith("months") else {}
    notes |= {note: mask[codes] for note, mask in found.notes.items()}
    return Parsed(found.values.astype("datetime64[s]")[codes], found.style, problems, notes)


@lru_cache(20_000)  # a range's files share their dates
def formatted_day(cell: str, date_format: str) -> date | None:
    """Without a day in the format, the end of the month or year."""
    text = clean(cell)
    if cell.startswith(DATE_MARK):
        return date.fromisoformat(text)
    attempts = [(text, date_format), (TIME.sub("", text[:100]), date_format)]
    if re.search("%[bB]", date_format):
        numbered = re.sub(r"[^\W\d_]+\.?", lambda word: str(month_named(unaccented(word[0].rstrip(".")))), text)
        attempts.append((numbered, re.sub(r"%[bB]\.?", "%m", date_format)))
    for attempt in attempts:
        with suppress(ValueError, re.error):
            day = datetime.strptime(*attempt).date()
            if not re.search("%[dj]", date_format):
                day = month_end(day.year, day.month if re.search("%[mbB]", date_format) else 12)
            return day if 1800 <= day.year <= 2200 else None
    return None


def _by_format(cells: Cells, date_format: str) -> Parsed:
    texts = cells.texts()
    days = [formatted_day(text, date_format) for text in texts]
    style = date_format if re.search("%[dj]", date_format) else f"months or years, taken at their end ({date_format})"
    parsed = Parsed(np.array(days, "datetime64[D]"), style)
    if bad := [i for i, day in enumerate(days) if day is None and not is_missing(texts[i])]:
        parsed.problems.append((np.array(bad), f"does not fit `date_format` {date_format}. Correct one of them."))
    return parsed


def _by_shape(cells: Cells) -> Parsed:
    parsed, groups = Parsed(np.full(len(cells), _NO_DAY)), list[_Group]()
    for shape, positions, digits in cells.shapes():
        if found := date_shape(shape) or numeric_date_shape(shape):
            groups.append(_Group(found, positions, digits))
        elif not is_missing(shape):
            parsed.problems.append((positions, CALCULATE if shape == UNCALCULATED else _NO_DATE))
    families = Counter[str]()
    for group in groups:
        families[group.family] += len(group.positions)
    parsed.style = max(sorted(families), key=families.__getitem__, default="days")
    for group in groups:
        if group.family != parsed.style:
            message = f"is not written like the column's other dates ({parsed.style}). Write all alike."
            parsed.problems.append((group.positions, message))
    groups = [group for group in groups if group.family == parsed.style]
    order = ""
    if undecided := [group for group in groups if "?" in group.shape.fields]:
        order = _order(undecided, parsed)
        parsed.style += f", {_STYLES[order]}"
    for group in groups:
        parsed.values[group.positions] = days = group.days(order)
        if group.shape.fields == "s" and group.shape.native:
            parsed.notes.setdefault("serial", np.zeros(len(cells), bool))[group.positions] = True
        if (bad := np.isnat(days)).any():
            why = f" (the column has the {_STYLES[order]})" if "?" in group.shape.fields else ""
            parsed.problems.append((group.positions[bad], f"is no date that exists{why}. Correct it."))
    if not parsed.problems:
        _check_converted(groups, undecided, parsed)
        _check_short_months(groups, parsed)
    return parsed


def _order(groups: list[_Group], parsed: Parsed) -> str:
    """With dots the day is first, as wherever dots are used. Otherwise the cells must rule out all orders but one."""
    shape = groups[0].shape
    if all(group.shape.separator == "." for group in groups):
        return "dmy"
    short = all(group.shape.widths[0] == group.shape.widths[2] == 2 for group in groups)
    orders = ["dmy", "mdy", "ymd"] if short else ["dmy", "mdy"]
    readings = {order: np.concatenate([group.days(order) for group in groups]) for order in orders}
    failures = {order: int(np.isnat(days).sum()) for order, days in readings.items()}
    best, *rivals = (order for order in orders if failures[order] == min(failures.values()))
    if failures[best]:
        return best
    # 15/01/24 and 16/01/24 could be in 2015 and 2016, but nobody who uses slashes means that.
    if "ymd" in rivals and (shape.separator == "/" or len(readings[best]) > 20):
        spans = {order: days.max() - days.min() for order, days in readings.items()}
        rivals = [order for order in rivals if order != "ymd" or spans[order] < spans[best]]
    for rival in rivals:
        if (differs := readings[rival] != readings[best]).any():
            codes = {"d": "%d", "m": "%m", "y": "%y" if shape.widths[2] == 2 else "%Y"}
            one, other = (shape.separator.join(codes[field] for field in order) for order in (best, rival))
            message = (
                f'reads two ways, and no date of the column settles it. Set `date_format: "{one}"` '
                f'({_STYLES[best]}) or `date_format: "{other}"` ({_STYLES[rival]}) for this file.'
            )
            parsed.problems.append((np.concatenate([group.positions for group in groups])[differs][:1], message))
            break
    return best


def _day_numbers(days: Days) -> NDArray[np.int64]:
    return np.asarray(days - days.astype("datetime64[M]")).astype(np.int64) + 1


def _check_converted(groups: list[_Group], undecided: list[_Group], parsed: Parsed) -> None:
    """Excel, set to the other order, swaps day and month where it can and leaves the rest as text."""
    native = [parsed.values[group.positions] for group in groups if group.shape.native]
    if native and undecided:
        texts = np.concatenate([parsed.values[group.positions] for group in undecided])
        if _day_numbers(np.concatenate(native)).max() <= 12 < _day_numbers(texts).min():
            message = (
                "is text, while all dates up to the 12th of a month were converted: the spreadsheet has probably "
                "swapped their day and month. Use the original export."
            )
            parsed.problems.append((undecided[0].positions[:1], message))


def _check_short_months(groups: list[_Group], parsed: Parsed) -> None:
    """`Jan 24` is a month only where the column runs from month to month; else it may be a day with no year."""
    if groups and all(group.shape.widths == (2,) for group in groups):
        steps = np.diff(np.unique(parsed.values[~np.isnat(parsed.values)])).astype(np.int64)
        if not len(steps) or np.median(steps) > 92 or steps.max() > 300:
            message = 'may be a month or a day without its year. For months, set `date_format`, like "%b-%y".'
            parsed.problems.append((groups[0].positions[:1], message))
