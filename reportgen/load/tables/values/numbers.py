"""A column of cells to numbers, in one style."""

from collections import Counter, defaultdict

import numpy as np
from numpy.typing import NDArray

from reportgen.load.tables.cells import CALCULATE, UNCALCULATED, Cells, Positions, integers
from reportgen.load.tables.values.number_shapes import NumberShape, is_missing, number_shape
from reportgen.load.tables.values.parsed import Parsed

_NAMES = {".": "decimal point", ",": "decimal comma"}
_EXACT_DIGITS = 15  # so many digits fit a float, and one division then rounds correctly
_EITHER = (
    "reads two ways: the mark may separate decimals or thousands, and no cell of the column settles it. "
    'Set `decimal: "."` or `decimal: ","` for this file.'
)

Group = tuple[NumberShape, Positions, NDArray[np.uint8]]


def parse_numbers(
    cells: Cells, decimal: str | None = None, point_likely: bool = False, comma_likely: bool = False
) -> Parsed:
    """`point_likely`: the file's make-up says that a lone `1.234` has decimals; `comma_likely`, a lone `1,234`."""
    parsed, groups = Parsed(np.full(len(cells), np.nan)), list[Group]()
    for shape, positions, digits in cells.shapes():
        if found := number_shape(shape):
            groups.append((found, positions, digits))
        elif shape == UNCALCULATED:
            parsed.problems.append((positions, CALCULATE))
        elif not is_missing(shape):
            parsed.problems.append((positions, "is not a number. Correct it, or empty the cell."))
    votes = _votes(groups)
    mark = decimal or max(votes, key=votes.__getitem__, default=None)
    notes = defaultdict[str, NDArray[np.bool_]](lambda: np.zeros(len(cells), bool))
    equivocal = []
    for found, positions, digits in groups:
        used = "." if found.native else mark
        if used is None and not _is_equivocal(found):
            used = next(iter(found.places))
        elif used is None:
            used = "." if point_likely and found.places["."] else "," if comma_likely and found.places[","] else None
        if used is None:
            equivocal.append(positions[0])
        elif used not in found.places:
            why = "`decimal` asks for" if decimal else "other cells of the column have"
            parsed.problems.append((positions, f"does not have the {_NAMES[used]} that {why}. Write all alike."))
        else:
            if _is_equivocal(found) and not found.places[used] and (zero := digits[:, 0] == 0).any():
                parsed.problems.append((positions[zero], f"does not have the column's {_NAMES[used]}. Correct it."))
            parsed.values[positions] = _values(found, digits, found.places[used] + 2 * found.percent - found.multiple)
        for note in filter(
            None, ("%" * found.percent, "native" * found.native, "multiple" * bool(found.multiple), found.currency)
        ):
            notes[note][positions] = True
    if equivocal:
        parsed.problems.append((np.array([min(equivocal)]), _EITHER))
    if len(huge := np.flatnonzero(np.isinf(parsed.values))):
        parsed.problems.append((huge, "is too large. Correct it."))
    parsed.notes = dict(notes)
    parsed.style = _NAMES[mark] if mark else "spreadsheet numbers" if "native" in notes else _NAMES["."]
    return parsed


def _is_equivocal(shape: NumberShape) -> bool:
    return len(set(shape.places.values())) > 1


def _votes(groups: list[Group]) -> Counter[str]:
    votes = Counter[str]()
    for shape, positions, digits in groups:
        if len(shape.places) == 1 and not shape.native:
            votes[next(iter(shape.places))] += len(positions)
        elif _is_equivocal(shape) and (zeros := int((digits[:, 0] == 0).sum())):  # 0,125 has no thousands
            votes[max(shape.places, key=shape.places.__getitem__)] += zeros
    return votes


def _values(shape: NumberShape, digits: NDArray[np.uint8], places: int) -> NDArray[np.float64]:
    count = digits.shape[1] - shape.power.count("9")
    if count <= _EXACT_DIGITS and not shape.power:
        values = integers(digits) * 10.0 ** max(0, -places) / 10.0 ** max(0, places)
    else:
        powers = integers(digits[:, count:]) * (-1 if "-" in shape.power else 1) - places
        texts = np.ascontiguousarray(digits[:, :count] + np.uint8(ord("0"))).view(f"S{count}").ravel()
        values = np.array([float(b"%be%d" % pair) for pair in zip(texts.tolist(), powers.tolist(), strict=True)])
    return 0.0 - values if shape.negative else values
