"""The day that each row is of: by a column of dates, the title, the sheet's or the file's name, or the source line."""

import re
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from reportgen.load.holdings.kinds import group_named
from reportgen.load.holdings.layout.dates import Stated, in_name, in_titles, readings
from reportgen.load.holdings.layout.rows import Rows, as_cells
from reportgen.load.holdings.layout.sections import is_amount
from reportgen.load.holdings.layout.sheets import plain
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.values.dates import parse_dates
from reportgen.model.findings import Finding, Where, doubt, error
from reportgen.model.settings.facts.holdings import HoldingsSettings

_AMERICAN = re.compile(r"\bcusip\b", re.I)
_EUROPEAN = re.compile(r"\b(ucits|sicav|per|au|al|stichtag|datum|fonds|gewicht\w*|poids|peso|bezeichnung)\b", re.I)
_SOURCE_LINE = re.compile(r"\W*(source|quelle|fonte|stand|stichtag|(data |holdings )?as (of|at))\b.{,80}", re.I)


@dataclass
class Dating:
    days: dict[date | None, list[int]] = field(default_factory=dict)
    origin: str = "none is stated, so they are taken as current"
    month_first: bool = False
    missing: dict[int, Finding] = field(default_factory=dict)  # rows that lack their date, should they be holdings
    findings: list[Finding] = field(default_factory=list)


def date_rows(rows: Rows, sheet: str, source: HoldingsSettings) -> Dating:
    first = rows.sections[0]
    context = " ".join([*(text for _, text in _lines(rows, first.titles)), *first.columns.headers])
    is_european = bool(_EUROPEAN.search(context)) or rows.grid.separator == ";"
    dating = Dating(month_first=bool(_AMERICAN.search(context)) and not is_european)
    if any(readings(cell, source.date_format) for cell in set(rows.cells("date"))) or source.date:
        return _by_column(rows, source, dating)
    named = in_name(source.file)

    def settled(stated: Stated) -> date:
        if stated.other and named in (stated.day, stated.other):
            return named
        if stated.other and not (is_european or dating.month_first):
            message = (
                f"The date may be {stated.day} or {stated.other}; the first is taken. "
                'Set `date_format` to "%d/%m/%Y" or "%m/%d/%Y".'
            )
            dating.findings.append(doubt("holdings-date", message, Where(rows.file, stated.line), facts=rows.file))
        return stated.other if stated.other and dating.month_first else stated.day

    tail = [row for row in range(max(0, len(rows.grid) - 12), len(rows.grid)) if row not in first.titles]
    footer = [(line, text) for line, text in _lines(rows, tail) if _SOURCE_LINE.fullmatch(text)]
    day = None
    for origin, found in (
        ("the title", in_titles(_lines(rows, first.titles), source.date_format)),
        ("the sheet's name", [Stated(each) for each in [in_name(sheet)] if each and sheet[:1].isdecimal()]),
        ("the line below the table", in_titles(footer, source.date_format)),
        ("the file's name", [Stated(named)] if named else []),
    ):
        if found:
            day, dating.origin = settled(found[0]), f"from {origin}"
            break
    own = []
    for section in rows.sections:  # several months may follow one another, each under its title
        titles = _lines(rows, section.titles) if section is not first else []
        is_part = any(group_named(plain(rows.grid.cell(row, 0))) for row in section.titles)
        if not is_part and (found := in_titles(titles, source.date_format)) and day:
            day = settled(found[0])
        own.append(day)
    for row, section_number in enumerate(rows.section):
        dating.days.setdefault(own[section_number], []).append(row)
    return dating


def _by_column(rows: Rows, source: HoldingsSettings, dating: Dating) -> Dating:
    """A row without a date, such as a total, belongs to the day above it."""
    cells = rows.cells("date")
    has_amount = [
        any(map(is_amount, each)) for each in zip(rows.cells("weight"), rows.cells("market_value"), strict=True)
    ]
    used = (cell if has or kind_of(cell) == "date" else "" for cell, has in zip(cells, has_amount, strict=True))
    parsed = parse_dates(as_cells(used), source.date_format)
    problems = {int(row): problem for positions, problem in parsed.problems for row in positions}
    days: list[date | None] = parsed.values.astype(np.dtype("datetime64[D]")).tolist()
    day = next(filter(None, days), None)
    for row, own in enumerate(days):
        day = own or day
        dating.days.setdefault(day, []).append(row)
        if row in problems:
            dating.missing[row] = rows.mistake(row, "date", problems[row])
        elif own is None and has_amount[row]:
            message = "This holding has no date. Add it, or delete the row."
            dating.missing[row] = error("table", message, rows.where(row))
    dating.origin = f"from the column '{rows.header('date')}'"
    return dating


def _lines(rows: Rows, numbers: list[int]) -> list[tuple[int, str]]:
    return [(int(rows.grid.lines[row]), " ".join(filter(None, map(plain, rows.grid.row(row))))) for row in numbers]
