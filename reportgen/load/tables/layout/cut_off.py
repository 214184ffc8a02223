"""Does a text file stop in the middle of its last row? Many whole files lack a final line end, so more must show."""

import re
from itertools import pairwise
from statistics import median

from reportgen.load.tables.cells import clean
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.cell_kinds import kind_of

_COMPARED = 40  # rows before the last
_NUMBER = re.compile(r"[^\d.,]*(\d[\d'’ .,]*?)(?:[.,](\d*))?(\s*%)?")


def cut_off(grid: Grid, first_line: int | None = None) -> str | None:
    """What gives the last row away. Without the `first_line` of data, the table is taken to be the last rows alike."""
    if not grid.open_ended or len(grid) < 3:
        return None
    rows = list(range(max(0, len(grid) - _COMPARED - 2), len(grid)))
    if first_line is None:
        if grid.counts[-1] < 2 or grid.lines[-1] - grid.lines[-2] > 1:  # a footer
            return None
        header = max((row + 1 for row in rows[:-1] if grid.counts[row] != grid.counts[-2]), default=rows[0])
        first_line = int(grid.lines[header]) + 1
    *earlier, last = [list(map(clean, grid.row(row))) for row in rows if grid.lines[row] >= first_line]
    if len(earlier) < 2:
        return None
    if len(last) < min(map(len, earlier)):
        return "it has fewer cells than the rows above"
    column, cell = len(last) - 1, last[-1]
    above = [row[column] for row in earlier if len(row) > column and row[column]]
    if len(above) < 2:
        return None
    if all(kind_of(each) == "number" for each in above):
        if not cell:
            return "its last cell is empty" if len(above) == len(earlier) else None
        return f"'{cell}' is shorter than the numbers above, like '{above[-1]}'" if _lost_digits(cell, above) else None
    whole = next((each for each in above if re.match(rf"{re.escape(cell)}[a-zà-ÿ]{{2}}", each)), None)
    if whole and len(cell) > 2 and cell not in above:
        return f"'{cell}' is only the start of '{whole}'"
    return None


def _lost_digits(cell: str, above: list[str]) -> bool:
    own, *others = (_NUMBER.fullmatch(each) for each in (cell, *above))
    numbers = [each for each in others if each]
    if not own or len(numbers) < len(above):
        return False
    if all(each[3] for each in numbers):
        return not own[3]
    places, usual = len(own[2] or ""), [len(each[2] or "") for each in numbers]
    padded = len(set(usual)) == 1 and any((each[2] or "").endswith("0") for each in numbers)
    if places < min(usual) and (padded or (min(usual) - places > 2 and len(numbers) > 4)):
        return True
    # Spreadsheets drop final zeros, so a short number is suspect only if it also falls out of its series.
    if len(numbers) < 5 or len(cell) >= median(map(len, above)):
        return False
    values = [float(re.sub(r"\D", "", each[1]) + "." + (each[2] or "0")) for each in (*numbers, own)]
    steps = [abs(after - before) for before, after in pairwise(values[:-1])]
    fall = values[-2] - values[-1]
    explained = fall < 10.0**-places + max(steps) or (not places and values[-1] * 5 < min(values[:-1]))
    return fall > 2 * max(steps) and explained
