"""Finds the holdings table in a sheet. It may come in sections, each with a title and a header of its own."""

import re
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from reportgen.load.holdings.layout.columns import Columns, Wish
from reportgen.load.holdings.layout.sheets import plain
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.limits import Unreadable

_HEAD = 200  # rows in which the table must start
_LESS_THAN = re.compile(r"\s*[<≤]\s*0[.,]\d+\s*%?")


@dataclass
class Section:
    columns: Columns
    line: int | None  # of its header
    titles: list[int]  # the rows above that
    rows: list[int]


def find_sections(grid: Grid, wish: Wish) -> list[Section]:
    """None if no row is a header. Rows of text after the last section's last amount stay in it."""
    first = _first_header(grid, wish)
    if first is None:
        return []
    row, start, columns = first
    sections = [Section(columns, int(grid.lines[row]) if start > row else None, list(range(row)), [])]
    cells = _measures(grid, columns)
    while (row := start) < len(grid):
        section, start = sections[-1], row + 1
        if not is_amount(cells[row]) and (found := _header(grid, row, wish)):
            start, columns = found
            columns = section.columns if columns.headers == section.columns.headers else columns
            if "name" not in columns.roles:  # a table of something else, such as sectors
                break
            titles: list[int] = []
            while section.rows and not any(map(is_amount, grid.row(section.rows[-1]))):
                titles.insert(0, section.rows.pop())
            sections.append(Section(columns, int(grid.lines[row]), titles, []))
            cells = cells if columns.measure == section.columns.measure else _measures(grid, columns)
            continue
        section.rows.append(row)
    return sections


def number_in(cell: str) -> str:
    """Less a footnote's star. `<0.01%` is nothing, as far as a weight can say."""
    if "<" in cell or "≤" in cell:
        return "-" if _LESS_THAN.fullmatch(cell) else cell
    return cell.rstrip("* ") if cell.endswith("*") else cell


def is_amount(cell: str) -> bool:
    return kind_of(number_in(cell)) == "number" or bool(_LESS_THAN.fullmatch(cell))


def _measures(grid: Grid, columns: Columns) -> list[str]:
    return grid.column(columns.measure or 0, np.arange(len(grid))).texts()


def _header(grid: Grid, row: int, wish: Wish) -> tuple[int, Columns] | None:
    """And the first row after it. A header may run over two rows."""
    cells = [plain(cell) for cell in grid.row(row)]
    if sum(map(bool, cells)) < 2 or any(map(is_amount, cells)):
        return None
    options = [(row + 1, Columns(cells, wish))]
    below = (
        [plain(cell) for cell in grid.row(row + 1)]
        if grid.lines[row + 1 : row + 2].tolist() == [grid.lines[row] + 1]
        else []
    )
    if any(below[1:]) and not any(kind_of(cell) in ("number", "date") or is_amount(cell) for cell in below):
        joined = Columns([" ".join(filter(None, pair)) for pair in zip_longest(cells, below, fillvalue="")], wish)
        if joined.measure is not None and kind_of(grid.cell(row + 1, joined.measure)) == "text":
            options = [(row + 2, joined), (row + 2, options[0][1])]
            alone = Columns(below, wish)
            if alone.measure is not None and alone.score >= max(each.score for _, each in options):  # a title
                return None
    usable = (each for each in options if each[1].measure is not None and each[1].score)
    return max(usable, key=lambda each: each[1].score, default=None)


def _first_header(grid: Grid, wish: Wish) -> tuple[int, int, Columns] | None:
    found, records = [], 0
    for row in range(min(len(grid), _HEAD)):
        if header := _header(grid, row, wish):
            found.append((row, *header))
            if "name" in header[1].roles:
                return found[-1]
        elif found and (records := records + 1) > 30:
            break
    if not found and len(grid):
        row = next((row for row in range(min(len(grid), _HEAD)) if any(map(is_amount, grid.row(row)[1:]))), 0)
        has_header = bool(row and grid.counts[row - 1] >= grid.counts[row])
        columns = Columns([plain(cell) * has_header for cell in grid.row(row - has_header)], wish)
        if columns.measure is None and (number := _only_percentages(grid, row, columns)) is not None:
            columns.take("weight", number)
        found += [(row - has_header, row, columns)] * (columns.measure is not None)
    for _, start, columns in found[:1]:
        if "name" not in columns.roles and (number := _only_names(grid, start, columns)) is not None:
            columns.take("name", number)
    return found[0] if found else None


def _sample(grid: Grid, start: int, columns: Columns) -> dict[int, list[str]]:
    """The first filled cells of each column that has no role."""
    taken = {number for versions in columns.roles.values() for number in versions.values()}
    rows = [row for row in range(start, min(len(grid), start + 40)) if any(map(is_amount, grid.row(row)))]
    free = (number for number in range(len(columns.headers)) if number not in taken)
    return {number: cells for number in free if (cells := [c for row in rows if (c := plain(grid.cell(row, number)))])}


def _only_percentages(grid: Grid, start: int, columns: Columns) -> int | None:
    """Under a header that we do not know, weights are told by adding up to the whole."""
    found = []
    for number, cells in _sample(grid, start, columns).items():
        texts = map(plain, grid.column(number, np.arange(start, len(grid))).texts())
        shares = (re.fullmatch(r"(-?\d+(?:[.,]\d+)?) ?%", text) for text in texts)
        if cells[0].endswith("%") and abs(sum(float(m[1].replace(",", ".")) for m in shares if m) - 100) <= 1:
            found.append(number)
    return found[0] if len(found) == 1 else None


def _only_names(grid: Grid, start: int, columns: Columns) -> int | None:
    found = [
        number
        for number, cells in _sample(grid, start, columns).items()
        if all(kind_of(cell) == "text" for cell in cells) and len(set(cells)) > 0.7 * len(cells)
    ]
    return found[0] if len(found) == 1 else None


def choose_sheet(grids: dict[str, Grid], wish: Wish) -> tuple[str, list[Section]]:
    """The only one that lists holdings."""
    found = {name: sections for name, grid in grids.items() if (sections := find_sections(grid, wish))}
    found = {name: each for name, each in found.items() if "name" in each[0].columns.roles} or found
    if len(found) > 1:
        raise Unreadable(f"Several sheets could hold the holdings. Name one with `sheet`: {', '.join(found)}.")
    if not found:
        raise _no_table(max(grids.values(), key=len, default=Grid.of([])), wish)
    name, sections = found.popitem()
    first = sections[0]
    if first.columns.problems:
        raise Unreadable(first.columns.problems[0], first.line)
    if "name" not in first.columns.roles:
        message = f"No column plainly names the holdings. Choose one with `name`: {first.columns.listed()}."
        raise Unreadable(message, first.line)
    return name, sections


def _no_table(grid: Grid, wish: Wish) -> Unreadable:
    rows = range(min(len(grid), _HEAD))
    if not rows:
        return Unreadable("This file lists no holdings. Export it again.")
    row = max(rows, key=lambda row: sum(kind_of(cell) == "text" for cell in grid.row(row)))
    columns = Columns([plain(cell) for cell in grid.row(row)], wish)
    message = (
        f"No column plainly holds weights or market values. The columns are: {columns.listed()}. "
        "Name the weights with `value`, or the market values with `market_value`."
    )
    return Unreadable(next(iter(columns.problems), message), int(grid.lines[row]))
