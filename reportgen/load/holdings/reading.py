"""One holdings file to what was held on each of its days."""

import re
from dataclasses import dataclass, field, replace
from datetime import date

from reportgen.load.holdings.amounts import read_amounts
from reportgen.load.holdings.day import Day
from reportgen.load.holdings.descriptions import GROUPS, Descriptions
from reportgen.load.holdings.inventory import inventory
from reportgen.load.holdings.labels.glossary import Glossary
from reportgen.load.holdings.layout.columns import OWN, Wish
from reportgen.load.holdings.layout.dating import Dating, date_rows
from reportgen.load.holdings.layout.rows import Rows
from reportgen.load.holdings.layout.sections import choose_sheet
from reportgen.load.holdings.layout.sheets import UNSURE, grids_of, plain
from reportgen.load.tables.cells import CALCULATE, UNCALCULATED
from reportgen.load.tables.limits import Unreadable
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError, Where, error
from reportgen.model.holdings import Inventory
from reportgen.model.settings.facts.holdings import HoldingsSettings


@dataclass(eq=False)
class HoldingsFile:
    """Its days are worked out one at a time, so that a mistake in one spoils no other."""

    source: HoldingsSettings
    sheet: str
    rows: Rows
    dating: Dating
    described: Descriptions
    days: dict[date | None, Day] = field(default_factory=dict)

    def inventory(self, on: date | None) -> Inventory:
        rows, day = self.rows, self.days[on]
        titles = {
            rows.numbers.index(each.rows[0]): next(filter(None, map(plain, rows.grid.row(each.titles[-1]))), "")
            for each in rows.sections
            if each.rows and each.titles and len(rows.sections) > 1
        }
        if undated := [row for row in day.holdings if row in self.dating.missing]:
            raise ReportError(self.dating.missing[undated[0]])
        found = inventory(day, on, self.described, titles, self.source)
        return replace(found, findings=(*self.dating.findings, *found.findings))


def open_file(reader: Reader, wish: Wish, glossary: Glossary) -> HoldingsFile:
    source = wish.source
    grids = grids_of(reader, source)
    try:
        sheet, sections = choose_sheet(grids, wish)
        if not any(each.rows for each in sections):
            raise Unreadable("This file lists no holdings. Export it again.")
    except Unreadable as refusal:
        raise ReportError(error("table", str(refusal), Where(source.file, refusal.line))) from None
    rows = Rows(source.file, grids[sheet], sections).selected(source.where)
    _check_texts(rows, reader.book(source).sure)
    dating = date_rows(rows, sheet, source)
    described = Descriptions(rows, source, glossary, dating.month_first)
    weight, value = (
        read_amounts(rows, role, source.decimal) if rows.columns(role) else None for role in ("weight", "market_value")
    )
    scale = source.scale or ("fraction" if weight and "OFPH000300" in rows.header("weight").upper() else None)
    days = {on: Day(rows, members, weight, value, scale, described.cash) for on, members in dating.days.items()}
    filled = {on: day for on, day in days.items() if day.entries}
    return HoldingsFile(source, sheet, rows, dating, described, filled or days)


def read_file(reader: Reader, source: HoldingsSettings) -> list[Inventory]:
    """Every day of one file."""
    file = open_file(reader, Wish(source), Glossary())
    return [file.inventory(on) for on in file.days]


def _check_texts(rows: Rows, is_sure: bool) -> None:
    """Those that may be printed. `is_sure`: of the encoding."""
    if is_sure and UNCALCULATED.encode() not in rows.grid.buffer:
        return
    roles = {role for each in rows.sections for role in each.columns.roles if re.match(f"name|{OWN}", role)}
    for role in (*sorted(roles), *GROUPS):
        for language in rows.languages(role):
            for row, text in enumerate(rows.texts(role, language)):
                if text == UNCALCULATED or not (is_sure or text.isascii()):
                    problem = CALCULATE if text == UNCALCULATED else UNSURE
                    raise ReportError(error("table", f"'{text[:60]}' {problem}", rows.where(row)))
