"""A fund's rows as a block of settings, in which each key knows its cell."""

from collections.abc import Iterable
from typing import Any

from reportgen.load.range.cell_values import cell_value
from reportgen.load.range.columns import CLASS_ID, EXTENSION, FUND_ID
from reportgen.load.range.joining import ClassRows
from reportgen.load.range.merging import add, blocks_in
from reportgen.load.range.rows import Row
from reportgen.load.texts.markdown import PROSE, RICH, from_cell
from reportgen.model.findings import Finding, error
from reportgen.model.settings.base import Located
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings
from reportgen.model.text import EVERY_LANGUAGE, Text


def fund_block(classes: Iterable[ClassRows], findings: list[Finding]) -> Located:
    """`classes` is not empty."""
    fund: Located | None = None
    members: list[Located] = []
    for each in classes:
        own = _empty(first := each.rows[0])
        fund = _empty(first) if fund is None else fund
        if each.id:
            own.put("id", each.id, first.where, own.cell)
        for row in each.rows:
            add(fund, _row_block(row, False, findings), FundSettings, findings)
            add(own, _row_block(row, True, findings), ClassSettings, findings)
        members += [own] if each.id or each.isin else []
    assert fund is not None
    if members:
        fund.put("classes", members, fund.where, fund.cell)
    return fund


def name_benchmarks(fund: Located) -> None:
    """openfunds gives the benchmark's name for each class, and a house adds the levels."""
    classes = blocks_in(fund.get("classes"))
    for owner in (*classes, fund):
        named = next(
            (each for each in (owner, *(classes if owner is fund else ())) if each.get("prospectus_benchmark")), None
        )
        if named and isinstance(benchmark := owner.get("benchmark"), Located) and "name" not in benchmark:
            key = "prospectus_benchmark"
            benchmark.put("name", named[key], named.at(key), named.cells[key])


def finish_texts(block: Located) -> None:
    """A table can say what YAML cannot: a version for all other languages, and emphasis."""
    for key, value in block.items():
        versions = value if isinstance(value, dict) else {EVERY_LANGUAGE: value}
        whole = all(isinstance(each, str) for each in versions.values())
        if whole and key in PROSE and any(each.startswith(RICH) for each in versions.values()):
            texts = (each[1:] if each.startswith(RICH) else from_cell(each) for each in versions.values())
            block[key] = Text(tuple(zip(versions, texts, strict=True)), block.at(key), markdown=True)
        elif whole and isinstance(value, dict) and EVERY_LANGUAGE in value:
            block[key] = Text(tuple(value.items()), block.at(key))
        elif isinstance(value, dict) and EVERY_LANGUAGE in value and _are_points(list(value.values())):
            points = zip(*value.values(), strict=True)
            block[key] = [Text(tuple(zip(value, point, strict=True)), block.at(key)) for point in points]
        else:
            for inner in blocks_in(value):
                finish_texts(inner)


def _are_points(versions: list[Any]) -> bool:
    return all(isinstance(each, list) and len(each) == len(versions[0]) for each in versions)


def _row_block(row: Row, of_class: bool, findings: list[Finding]) -> Located:
    block = _empty(row)
    for column, cell in zip(row.table.columns, row.cells, strict=True):
        if not cell or column.of_class != of_class or column.role in (FUND_ID, CLASS_ID, EXTENSION):
            continue
        try:
            value: Any = cell_value(cell, column, row.table)
        except ValueError as mistake:
            findings.append(error("settings", f"{row.address(column)}: {mistake}", row.where))
            continue
        path = (*column.path, column.language) if column.language else column.path
        if value is None and (column.standard or column.language or path[1:] not in ((), ("name",))):
            continue
        for key in reversed(path if value is not None else path[:1]):
            (outer := _empty(row)).put(key, value, row.where, row.address(column))
            value = outer
        add(block, value, ClassSettings if of_class else FundSettings, findings)
    return block


def _empty(row: Row) -> Located:
    return Located(row.where, f"Sheet '{row.table.sheet}', row {row.line}" if row.table.sheet else f"Row {row.line}")
