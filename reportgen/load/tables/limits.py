"""Sizes far above real use. Past them a file is refused before it can exhaust the machine."""

from collections.abc import Callable

FILE_BYTES = 500_000_000  # also unpacked
ROWS = 10_000_000
COLUMNS = 16_384  # Excel's own limit
CELLS = 60_000_000
YAML_BYTES = 5_000_000
YAML_DEPTH = 50
YAML_VALUES = 500_000  # with every alias written out


class Unreadable(Exception):
    """What is wrong with a file and what to do. Whoever knows the file's name makes a finding of it."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class Lacking(Unreadable):
    """The file holds nothing for this source. Another of its files may."""

    def __init__(self, message: str, line: int | None = None, hint: Callable[[], str] | None = None) -> None:
        super().__init__(message, line)
        self.hint = hint  # it is slow to find, and seldom shown

    def __str__(self) -> str:
        return f"{super().__str__()} {self.hint()}" if self.hint else super().__str__()


class NoColumn(Lacking):
    """Where each class has a column, the files from before its launch lack it."""


def check_size(size: int, what: str = "This file") -> None:
    if size > FILE_BYTES:
        raise Unreadable(f"{what} is larger than the limit of {FILE_BYTES / 1e6:,.0f} MB. Split it, by fund or year.")


def check_width(columns: int) -> None:
    if columns > COLUMNS:
        raise Unreadable(f"A row is longer than the limit of {COLUMNS:,} columns. Give each date its own row.")


def check_extent(rows: int, cells: int) -> None:
    if rows > ROWS or cells > CELLS:
        limit = f"{ROWS:,} rows" if rows > ROWS else f"{CELLS:,} cells"
        raise Unreadable(f"This table is larger than the limit of {limit}. Split it, or delete stray cells far out.")
