"""The table of `facts`, read once for all funds."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from reportgen.load.range.sheet import Sheet, is_own_note, plain_header, read_sheets
from reportgen.load.tables.cells import NUMBER_MARK, shape_of
from reportgen.load.tables.reader import Reader
from reportgen.load.tables.values.number_shapes import is_missing, number_shape
from reportgen.model.findings import Finding, ReportError, suggest, warning
from reportgen.model.settings.source import Source

_SPELLINGS = {"datum": "date", "as_of": "date", "fonds": "fund", "share_class": "class", "ofst020000": "isin"}
_NO_VALUES = ("date", "fund", "class", "isin", "currency")
_MULTIPLES = {"thousands": 3, "millions": 6}
# openfunds dates each value in a column of its own.
_OPENFUNDS = {
    "ofdy000060": ("fund_net_assets", "ofdy000061"),
    "ofdy000070": ("class_net_assets", "ofdy000071"),
    "ofst452100": ("ter", "ofst452110"),
    "ofst452120": ("ter_with_performance_fee", "ofst452130"),
}


@dataclass(eq=False)
class FactSheet:
    sheet: Sheet
    keys: list[str]  # of each column; empty for one that is passed over
    days: dict[int, date | Finding] = field(init=False)

    def __post_init__(self) -> None:
        self.days = self.sheet.days(self.keys.index("date")) | dict(self.sheet.unheaded())
        self._marks: dict[int, str | None] = {}

    def named(self, row: int, key: str) -> str:
        return self.sheet.text(row, self.keys.index(key)) if key in self.keys else ""

    def values(self, row: int) -> Iterator[tuple[int, str]]:
        """The columns in which this row has a value, with their keys."""
        for column, key in enumerate(self.keys):
            if key and key not in _NO_VALUES and not is_missing(self.sheet.grid.cell(row, column)):
                yield column, key

    def written(self, row: int, column: int, rate: bool) -> tuple[str, str | None]:
        """A number as it would be written in the settings, with the currency beside it. Raises a ValueError."""
        cell, text, scale = self.sheet.grid.cell(row, column), self.sheet.text(row, column), self.sheet.source.scale
        scale = "fraction" if self.sheet.headers[column].upper().startswith("OFST") else scale
        shape = number_shape(shape_of(cell))
        if shape is None:
            return text, None
        percent = text.endswith("%")
        if cell.startswith(NUMBER_MARK) or shape.power:
            number = Decimal(re.sub(r"[^\d.eE+-]", "", text.replace(",", ".")))
        else:
            places = shape.places.get(self._mark(column, shape.places, small=rate or percent or text[0] == "0"))
            if places is None:
                raise ValueError(
                    f'\'{text}\' reads two ways, or unlike the rest. Set `decimal: "."` or `decimal: ","`.'
                )
            number = Decimal(re.sub(r"\D", "", text)).scaleb(-places) * (-1 if shape.negative else 1)
        if self.keys[column].endswith("net_assets"):
            return f"{number.scaleb(_MULTIPLES.get(scale or '', 0)):f}{'%' * percent}", shape.currency
        if rate and not percent:
            if "%" not in self.sheet.headers[column] and scale not in ("percent", "fraction"):
                raise ValueError(
                    f"'{text}' may be a fraction or per cent. Format or write it with %, "
                    "or set `scale: percent` or `scale: fraction`."
                )
            number = number.scaleb(2) if scale == "fraction" and "%" not in self.sheet.headers[column] else number
        if len(f"{number:f}".partition(".")[2]) > 4:  # a formula's result
            number = number.quantize(Decimal("0.01"), ROUND_HALF_UP)
        return f"{number:f}{'%' * (rate or percent)}", None

    def _mark(self, column: int, places: dict[str, int], small: bool) -> str:
        """The decimal mark of a cell. `small`: it cannot be in the thousands."""
        if self.sheet.source.decimal:
            return self.sheet.source.decimal
        if small or len(set(places.values())) == 1:
            return max(places, key=places.__getitem__)
        if column not in self._marks:
            shapes = (number_shape(shape_of(self.sheet.grid.cell(row, column))) for row in self.sheet.rows)
            marks = {
                mark for each in shapes if each and not each.native and len(each.places) == 1 for mark in each.places
            }
            marks = marks or ({"."} if self.sheet.grid.separator == "," else set())
            self._marks[column] = marks.pop() if len(marks) == 1 else None
        return self._marks[column] or ""


FactRows = dict[tuple[str, str], list[tuple[FactSheet, int]]]  # by ("fund", id in lower case) or ("isin", ISIN)


def column_keys(headers: Sequence[str]) -> list[str]:
    names = ["" if is_own_note(each) else plain_header(re.sub(r"\bin %", "", each)) for each in headers]
    return [_SPELLINGS.get(name, name) for name in names]


def _readings(headers: Sequence[str]) -> list[list[str]]:
    """The columns' keys, once for each column of dates."""
    keys = column_keys([each[:10] if re.match(r"(?i)OF[A-Z]{2}\d{6}", each) else each for each in headers])
    readings = [["" if re.match(r"of[a-z]{2}\d{4}", key) else key for key in keys]]
    for code, (fact, day) in _OPENFUNDS.items():
        if code in keys:
            names = {code: fact, day if day in keys else "date": "date"} | {k: k for k in _NO_VALUES if k != "date"}
            readings.append([names.get(key, "") for key in keys])
    return [each for each in readings if "date" in each]


def fact_rows(reader: Reader, sources: Sequence[Source]) -> FactRows:
    def fits(headers: Sequence[str]) -> bool:
        keys = {key for each in _readings(headers) for key in each}
        texts = all(re.fullmatch(r"(commentary_)?[a-z]{2}(_[a-z]{2})?|", key) for key in keys.difference(_NO_VALUES))
        return "date" in keys and bool(keys & {"fund", "isin"}) and not texts

    def read() -> FactRows:
        rows: FactRows = {}
        for source in sources:
            for sheet in read_sheets(reader, source, fits, "`date`, `fund`, and a column such as `net_assets`"):
                tables = [FactSheet(sheet, keys) for keys in _readings(sheet.headers)]
                for table, row in ((each, row) for each in tables for row in sheet.rows if any(each.values(row))):
                    fund, isin = table.named(row, "fund"), table.named(row, "isin")
                    owner = ("isin", isin.upper()) if isin and not fund else ("fund", fund.casefold())
                    rows.setdefault(owner, []).append((table, row))
        return rows

    return reader.shared("facts", read) if sources else {}


def unknown_funds(
    reader: Reader, sources: Sequence[Source], ids: Collection[str], isins: Collection[str | None] | None
) -> list[Finding]:
    """Rows that no fund takes; `isins` is None if they are not all known. A table that cannot be read is an error."""
    try:
        rows = fact_rows(reader, sources)
    except ReportError as failure:
        return list(failure.findings)
    known, findings = {each.casefold() for each in ids}, []
    for (kind, name), (*_, (table, row)) in rows.items():
        if kind == "fund" and name not in known:
            written = table.named(row, "fund")
            message = f"there is no fund '{written}', so its facts are not used. {suggest(written, ids)}"
            column = table.keys.index("fund" if "fund" in table.keys else "isin")
            found = table.sheet.mistake(row, column, message if name else "the row names no fund, so it is not used.")
            findings.append(warning("facts", found.message, found.where))
        elif kind == "isin" and isins is not None and name not in isins:
            message = f"no class has the ISIN {name}, so its facts are not used. Correct it."
            found = table.sheet.mistake(row, table.keys.index("isin"), message)
            findings.append(warning("facts", found.message, found.where))
    return findings
