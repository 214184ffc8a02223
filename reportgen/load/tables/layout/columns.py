"""Which column of a table is the one wanted."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Literal

import numpy as np

from reportgen.load.tables.cells import UNCALCULATED, clean
from reportgen.load.tables.layout.cell_kinds import Kind, kind_of
from reportgen.load.tables.layout.header import Header, is_day
from reportgen.load.tables.layout.vocabulary import fold, groups_of, is_a, is_known, spellings
from reportgen.load.tables.limits import NoColumn, Unreadable
from reportgen.model.findings import suggest

_SAMPLE = 12


@dataclass(frozen=True)
class Column:
    """A column that a caller wants. `share` gives fractions, from `4.5%` or a column with a clear scale."""

    name: str
    kind: Literal["date", "number", "share", "text"]
    headers: tuple[str, ...] = ()  # other headers it goes by
    required: bool = True
    chosen: str | None = None  # the user's choice: a header, or a column number from 1
    setting: str | None = None  # the key by which a user chooses it, if not `date` or `value`
    role: str | None = None  # its entry in the vocabulary, if not its name
    scale: Literal["percent", "fraction"] | None = None  # of a share's bare numbers, if the user says
    amount: bool = False  # a number that may be in thousands or millions, as every required one may

    @cached_property
    def groups(self) -> tuple[frozenset[str], ...]:
        """Its folded headers, from the best to the worst."""
        own = [frozenset({fold(header)}) for header in (self.name, *self.headers)]
        known = groups_of(self.role or self.name)
        return (*known[:1], *own, *known[1:]) if self.role or self.name == "date" else (*own, *known)

    @property
    def remedy(self) -> str:
        key = self.setting or ("date" if self.kind == "date" else "value" if self.required else None)
        if key is None or (self.kind == "text" and not self.setting):
            return f"Give the right one, and no other, the header '{self.name}'."
        return f"Name the right one with `{key}`, by its header or its number."


class Columns:
    """The columns under one header."""

    def __init__(self, header: Header, date_format: str | None) -> None:
        self.header, self.labels, self._date_format = header, header.labels, date_format
        self._samples: dict[int, list[str]] = {}

    def listed(self, columns: Iterable[int] | None = None) -> str:
        shown = [n for n, kind in enumerate(self.kinds) if kind != "empty" or self.labels[n]]
        names = [self.header.describe(n) for n in (shown if columns is None else columns)]
        return ", ".join(names[:30]) + ", ..." * (len(names) > 30)

    def refuse(self, message: str) -> Unreadable:
        if UNCALCULATED.encode() in self.header.grid.buffer:
            message += " Some formulas have no result yet: open the workbook in Excel and save it."
        return Unreadable(message, self.header.line)

    def chosen(self, choice: str, key: str) -> int:
        found = self._by_text.get(choice.strip()) or self._by_fold.get(fold(choice))
        if not found and choice.strip().isdecimal():
            if not 1 <= int(choice[:9]) <= len(self.labels):
                raise self.refuse(f"`{key}`: there is no column {choice}. The columns are: {self.listed()}.")
            return int(choice) - 1
        found = found or [n for n, label in enumerate(self.labels) if fold(choice) in spellings(label)]
        if len(found) > 1:
            raise self.refuse(f"`{key}`: '{choice}' heads columns {self.listed(found)}. Give the column's number.")
        if not found:
            names = dict.fromkeys(filter(None, self.labels))
            hint = partial(_other_columns, choice, names)
            message = f"`{key}`: there is no column '{choice}'."
            if key == "value":
                raise NoColumn(message, self.header.line, hint)
            raise self.refuse(f"{message} {hint()}")
        return found[0]

    def named(self, groups: Iterable[frozenset[str]], taken: Collection[int] = ()) -> list[int]:
        """The columns of the best group that has any."""
        for group in groups:
            if found := [n for n, names in enumerate(self._spellings) if names & group and n not in taken]:
                return found
        return []

    def resolve(self, wanted: Sequence[Column]) -> dict[str, int]:
        """Choices come first, then a column's own name, then its other headers, then its content."""
        found = {
            column.name: self.chosen(column.chosen, column.setting or ("date" if column.kind == "date" else "value"))
            for column in wanted
            if column.chosen
        }
        for depth in (1, None):
            for column in (column for column in wanted if column.name not in found):
                matches = self.named(column.groups[:depth], found.values())
                if column.kind == "text" and not column.required:  # `Valuta` is a currency, or a value date
                    matches = [n for n in matches if depth or self.kinds[n] != "date"]
                if len(matches) > 1:
                    raise self.refuse(
                        f"Columns {self.listed(matches)} could each be the {column.name}. {column.remedy}"
                    )
                if matches:
                    found[column.name] = matches[0]
        for column in wanted:
            if column.name not in found and column.required:
                found[column.name] = self._by_content(column, found.values())
        return found

    def _by_content(self, column: Column, taken: Collection[int]) -> int:
        """The only column of its kind, unless its header says that it is something else."""
        kind = "number" if column.kind == "share" else column.kind
        free = [n for n, each in enumerate(self.kinds) if each == kind and n not in taken]
        if kind == "date" and not free and is_day(self.header.grid.cell(self._sample[0], 0), None, numeric=True):
            free = [0]
        if len(free) == 1:
            label = self.labels[free[0]]
            if not label or kind == "date" or (kind == "number" and (is_a(label, "value") or not is_known(label))):
                return free[0]
        problem = "Several columns could be" if len(free) > 1 and kind != "text" else "No column is plainly"
        raise self.refuse(f"{problem} the {column.name}. The columns are: {self.listed()}. {column.remedy}")

    @cached_property
    def kinds(self) -> list[Kind]:
        """By a few rows; a column that is empty in them is judged by its first filled cells."""
        grid, kinds = self.header.grid, list[Kind]()
        rows = np.arange(self._sample[0], len(grid))
        for column in range(len(self.labels)):
            seen = [self._kind(grid.cell(row, column)) for row in self._sample] if len(rows) else []
            if not set(seen) - {"empty"} and len(rows) > _SAMPLE:
                cells = grid.column(column, rows)
                seen = [self._kind(cells.raw(at[0])) for _, at, _ in cells.shapes() if at[0] < len(rows) - _SAMPLE]
            filled = [kind for kind in seen if kind != "empty"]
            typed = [kind for kind in filled if kind != "text"]
            kinds.append(max(typed, key=typed.count) if len(typed) * 3 > len(filled) else "text" if filled else "empty")
        return kinds

    def sample(self, column: int) -> list[str]:
        if column not in self._samples:
            grid = self.header.grid
            self._samples[column] = [clean(grid.cell(row, column)) for row in self._sample if row < len(grid)]
        return self._samples[column]

    def _kind(self, cell: str) -> Kind:
        kind = kind_of(cell)
        return "date" if kind == "text" and is_day(cell, self._date_format) else kind

    @cached_property
    def _sample(self) -> list[int]:
        """The first rows of data and some spread over the rest, without a footer."""
        grid, start = self.header.grid, max(self.header.start, *(row + 1 for row in self.header.rows), 0)
        spread = np.linspace(start, max(start, len(grid) - 1), _SAMPLE).astype(int).tolist()
        rows = [row for row in sorted({*range(start, start + _SAMPLE), *spread}) if row < len(grid)]
        dated = [row for row in rows if any(self._kind(cell) == "date" for cell in grid.row(row))]
        return dated or rows or [max(0, len(grid) - 1)]

    @cached_property
    def _spellings(self) -> list[frozenset[str]]:
        """Other header rows count where the main one is empty."""
        return [
            spellings(names[0]) if names and names[0] else frozenset[str]().union(*map(spellings, names))
            for names in self.header.names
        ]

    @cached_property
    def _by_text(self) -> dict[str, list[int]]:
        return _index([[label] for label in self.labels])

    @cached_property
    def _by_fold(self) -> dict[str, list[int]]:
        """A name in the main row wins over the same name in another, which may be merged over several columns."""
        spread: list[list[str]] = []
        for names in self.header.names:
            left = spread[-1] if spread and names and names[0] else [""] * len(names)
            spread.append([fold(name) or beside for name, beside in zip(names, left, strict=True)])
        return _index(spread) | _index([[fold(label)] for label in self.labels])


def _other_columns(choice: str, names: Collection[str]) -> str:
    return suggest(choice, names) if names else "The table has no header, so give the column's number."


def _index(names: list[list[str]]) -> dict[str, list[int]]:
    index: dict[str, list[int]] = {}
    for column, each in enumerate(names):
        for name in dict.fromkeys(filter(None, each)):
            index.setdefault(name, []).append(column)
    return index
