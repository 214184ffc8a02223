"""A cell of the range, as its setting would be written in YAML. What is wrong with it is left to the validation."""

import re
from decimal import Decimal

from reportgen.load.range.columns import Column
from reportgen.load.range.rows import Table
from reportgen.load.range.sheet import BROKEN, plain_header
from reportgen.load.tables.values.dates import formatted_day

_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "x", "1", "ja", "wahr", "oui", "vrai", "sì", "si", "vero"), "true"),
    **dict.fromkeys(("false", "no", "n", "0", "nein", "falsch", "non", "faux", "falso"), "false"),
}
_NOTHING = re.compile(r"[-–—]+|n/a|n\.a\.|none", re.I)
_NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d{1,2})?")


def cell_value(cell: str, column: Column, table: Table) -> str | list[str] | None:
    """None for a cell that says there is none, such as a dash. Raises a ValueError."""
    key = column.key
    if BROKEN.fullmatch(cell):
        raise ValueError(f"the formula gives {cell}. Mend it, or empty the cell.")
    if _NOTHING.fullmatch(cell) and cell.casefold() not in key.choices:
        return None
    if column.form != "plain":
        return _converted(cell, column)
    if key.words and key.listed:  # a point in each line
        return [re.sub(r"^[•*–-]\s+", "", line.strip()) for line in cell.splitlines() if line.strip()]
    if key.words or (key.model and not _NUMBER.fullmatch(cell.replace(".", ""))):
        return cell
    if key.flag:
        return _FLAGS.get(cell.casefold(), cell)
    if key.choices and not key.listed:
        return plain_header(cell) if plain_header(cell) in key.choices else cell
    if table.date_format and (day := formatted_day(cell, table.date_format)):
        return day.isoformat()
    if table.decimal == "," and re.fullmatch(r"[-+]?[\d.' ]+,\d+|\d{1,3}(\.\d{3}){2,}", cell):
        return cell.replace(".", "").replace(",", ".")
    if key.listed and not key.model and len(items := re.split(r"[,;\s]+", cell.strip("[], "))) > 1:
        return items if all(re.fullmatch(r"[^\W\d]+(-[A-Z]{2})?", item) for item in items) else cell
    return cell


def _converted(cell: str, column: Column) -> str | None:
    word = cell.casefold()
    if column.form == "passive":
        if word not in _FLAGS:
            raise ValueError(f"found '{cell}'. Write yes or no.")
        return "passive" if _FLAGS[word] == "true" else "active"
    if column.form == "income":
        return "distributing" if word == "accumulating & distributing" else word
    if column.form == "article":
        return None if word == "0" else re.sub(r"^art(icle|\.)? ?", "", word)
    if not _NUMBER.fullmatch(cell):
        return cell
    number = Decimal(cell.replace(",", "."))
    if column.form == "fraction":
        if column.path[-1] in ("management_fee", "ter") and number >= Decimal("0.25"):
            raise ValueError(f"{cell} would be {number:.0%}: this field holds a fraction. Write {number.scaleb(-2)}.")
        return f"{number.scaleb(2):f}%"
    if number <= 0:
        return cell
    whole = round(1 / number)  # one into three is written 0.3333
    exact = whole and len(number.as_tuple().digits) > 2 and (1 / Decimal(whole)).quantize(number) == number
    return str(whole) if exact else f"{1 / number:.12f}"
