"""Workbooks with typed cells, and houses that are kept in tables."""

import io
from datetime import date

from xlsxwriter import Workbook

from reportgen.figures.month import as_it_stood
from reportgen.load.house import load_house
from tests.support import HOUSE, csv, findings, wavy, write

AS_OF = "2024-11-30"
NAV = csv(wavy("2023-06-30"))
A, B, C = "CH0999100016", "CH0999100024", "CH0999100032"
DEFAULTS = "defaults:\n  fund: {no_benchmark_reason: None fits.}\n  class: {nav: nav.csv}\n"


class Percent(float):
    """A number in a cell that is formatted as per cent."""


def xlsx(**sheets):
    """A tuple is a rich text: `b` and `i` set the part after them."""
    with Workbook(content := io.BytesIO(), {"in_memory": True}) as book:
        looks = {Percent: book.add_format({"num_format": "0.00%"}), date: book.add_format({"num_format": "dd.mm.yy"})}
        fonts = {"b": book.add_format({"bold": True}), "i": book.add_format({"italic": True})}
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for line, row in enumerate(rows):
                for column, value in enumerate(row):
                    if isinstance(value, tuple):
                        sheet.write_rich_string(line, column, *(fonts.get(part, part) for part in value))
                    elif value is not None:
                        sheet.write(line, column, value, looks.get(type(value)))
    return content.getvalue()


def ranged(folder, table, settings=DEFAULTS, files=None):
    name = "range.xlsx" if isinstance(table, bytes) else "range.csv"
    house = HOUSE + ("" if "range:" in settings else f"range: {name}\n") + settings
    return write(folder, {"reportgen.yaml": house, "funds/xyz.yaml": None, "nav.csv": NAV, name: table} | (files or {}))


def funds(folder):
    house = load_house(folder)
    assert [str(each) for each in house.findings] == []
    return {fund.id: fund for fund in house.funds}


def stood(folder, as_of=AS_OF):
    day = date.fromisoformat(as_of)
    return as_it_stood(load_house(folder, as_of=day).funds[0], day)


def said(folder, as_of=AS_OF):
    """Each finding as `rule file:line message`."""
    return [f"{each['rule']} {each['file']}:{each['line']} {each['message']}" for each in findings(folder, as_of)]


def holds(messages, *starts):
    assert len(messages) == len(starts), messages
    for start in starts:
        assert any(each.startswith(start) for each in messages), (start, messages)
