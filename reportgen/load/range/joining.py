"""Which rows describe the same share class, and to which fund each belongs."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from reportgen.load.range.columns import CLASS_ID, EXTENSION, FUND_ID, ISIN, NAME, Column
from reportgen.load.range.rows import Row
from reportgen.load.tables.layout.vocabulary import unaccented
from reportgen.model.findings import Finding, error
from reportgen.model.names import file_part

_CURRENCY = (True, ("currency",))
_ROLES = {FUND_ID, CLASS_ID, EXTENSION, ISIN, NAME, _CURRENCY}
Given = dict[tuple[bool, tuple[str, ...]], tuple[str, Row, Column]]


@dataclass(frozen=True)
class ClassRows:
    """With neither id nor ISIN, the rows speak of the fund alone."""

    id: str | None
    isin: str | None
    rows: tuple[Row, ...]


@dataclass
class Joined:
    funds: dict[str, list[ClassRows]] = field(default_factory=dict)
    loose: dict[str, ClassRows] = field(default_factory=dict)  # by ISIN: they may add to a class in a fund's file


@dataclass(eq=False)
class _Entry:
    rows: list[Row] = field(default_factory=list)
    given: Given = field(default_factory=dict)

    def __getitem__(self, role: tuple[bool, tuple[str, ...]]) -> str | None:
        return self.given[role][0] if role in self.given else None


def plain_isin(written: str) -> str:
    return "".join(written.split()).upper()


def join_rows(rows: Iterable[Row], findings: list[Finding]) -> Joined:
    entries, joined = _entries(rows, findings), Joined()
    by_name = {each[NAME]: each[FUND_ID] for each in entries if each[NAME] and each[FUND_ID]}
    funds: dict[str, list[_Entry]] = {}
    for entry in entries:
        name, isin = entry[NAME], entry[ISIN]
        if fund := entry[FUND_ID]:
            funds.setdefault(fund, []).append(entry)
        elif blank := _blank(entry, FUND_ID) or (
            None if name or isin else (entry.rows[0], entry.rows[0].table.columns[0])
        ):
            findings.append(_mistake(*blank, "the row names no fund. Write it in every row, and merge no cells."))
        elif name:
            funds.setdefault(by_name.get(name) or file_part(unaccented(name)), []).append(entry)
        elif isin:
            joined.loose[isin] = ClassRows(None, isin, tuple(entry.rows))
    for fund, members in funds.items():
        joined.funds[fund] = _classes(members, found := list[Finding]())
        if FUND_ID in members[0].given and re.search(r"[/\\*\n]|^\.", fund):
            found.append(_mistake(*members[0].given[FUND_ID][1:], f"'{fund}' is no id. Write one like swiss-equity."))
        findings += (each.about("fund", fund) for each in found)
    return joined


def _entries(rows: Iterable[Row], findings: list[Finding]) -> list[_Entry]:
    entries: list[_Entry] = []
    known: dict[object, _Entry] = {}  # by ISIN, and by the ids of fund and class
    for row in rows:
        new = _Entry([row], _given(row))
        ids = (new[FUND_ID], new[CLASS_ID]) if new[FUND_ID] and new[CLASS_ID] else None
        entry = known.get(ids) or known.get(new[ISIN])
        if entry and row.table.corrects:
            entry.rows = [old for old in entry.rows if old.table is row.table or old.table.source != row.table.source]
            entry.given = {role: value for old in reversed(entry.rows) for role, value in _given(old).items()}
        if entry and (other := _rival(entry, new)):
            same = entry is known.get(ids)
            if same or not (new[CLASS_ID] or new[EXTENSION]):  # two classes with one ISIN are a matter for the rules
                what = f"class {new[CLASS_ID]}" if same else f"the ISIN {new[ISIN]}"
                message = f"{what} is also in {other.where}. Give each class one row."
                finding = _mistake(*new.given[CLASS_ID if same else ISIN][1:], message)
                owners = dict.fromkeys((entry[FUND_ID], new[FUND_ID]))
                findings += (finding.about("fund", each) if each else finding for each in owners)
            if same:
                continue
            entry = None
        if entry is None:
            entries.append(entry := _Entry())
        entry.rows.append(row)
        entry.given = new.given | entry.given
        known |= {key: entry for key in (ids, new[ISIN]) if key}
    return entries


def _given(row: Row) -> Given:
    given: Given = {}
    for column, cell in zip(row.table.columns, row.cells, strict=True):
        if not cell or column.role not in _ROLES or (column.role == ISIN and not re.search(r"\d", cell)):
            continue  # a dash is no ISIN
        if column.role not in given or column.language == "*":
            given[column.role] = (plain_isin(cell) if column.role == ISIN else cell, row, column)
    return given


def _rival(entry: _Entry, new: _Entry) -> Row | None:
    """A row that keeps the new one from being the same class."""
    for role in (FUND_ID, CLASS_ID):
        if entry[role] and new[role] and entry[role] != new[role]:
            return entry.given[role][1]
    return next((row for row in entry.rows if row.table is new.rows[0].table), None)


def _classes(entries: list[_Entry], findings: list[Finding]) -> list[ClassRows]:
    extensions = Counter(each[EXTENSION] for each in entries if not each[CLASS_ID])
    classes = []
    for entry in entries:
        name = entry[CLASS_ID] or entry[EXTENSION]
        if name and not entry[CLASS_ID] and extensions[name] > 1 and entry[_CURRENCY]:
            name = f"{name} {entry[_CURRENCY]}"
        row = entry.rows[0]
        stated = (column for column, cell in zip(row.table.columns, row.cells, strict=True) if cell and column.of_class)
        if not name and (column := next(stated, None)) and ((blank := _blank(entry, CLASS_ID)) or not entry[ISIN]):
            message = "the row describes a share class, but does not name it. Write its id under `class`, like A."
            findings.append(_mistake(*(blank or (row, column)), message))
        classes.append(ClassRows(name, entry[ISIN], tuple(entry.rows)))
    return classes


def _blank(entry: _Entry, role: tuple[bool, tuple[str, ...]]) -> tuple[Row, Column] | None:
    """The cell that should have held it."""
    return next(((row, each) for row in entry.rows for each in row.table.columns if each.role == role), None)


def _mistake(row: Row, column: Column, message: str) -> Finding:
    return error("settings", f"{row.address(column)}: {message}", row.where)
