"""xlsx, ods and binary xls to grids."""

import io
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from reportgen.load.tables import limits
from reportgen.load.tables.cells import DATE_MARK, NUMBER_MARK
from reportgen.load.tables.formats.xlsx import XlsxSheet
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.limits import Unreadable


def read_workbook(content: bytes, kind: str) -> tuple[dict[str, Callable[[], Grid]], frozenset[str]]:
    """The sheets, and the names of the hidden ones."""
    try:
        with _guarded():
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            listed = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    except Unreadable:
        if kind != "xls":
            raise
        return _read_with_xlrd(content)  # it takes some exports that calamine refuses

    def read(name: str) -> Grid:
        with _guarded():
            part = XlsxSheet.find(content, name) if kind == "xlsx" else None
            if part:
                part.check_extent()
            sheet = book.get_sheet_by_name(name)
            limits.check_extent(sheet.total_height, sheet.total_height * sheet.total_width)
            grid = _grid(sheet.to_python(skip_empty_area=False))
            grid.percent_rows = part.percent_rows if part else None
            return grid

    hidden = frozenset(each.name for each in listed if each.visible != SheetVisibleEnum.Visible)
    return {each.name: partial(read, each.name) for each in listed}, hidden


def _read_with_xlrd(content: bytes) -> tuple[dict[str, Callable[[], Grid]], frozenset[str]]:
    import xlrd

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:  # its value is a code, which must not pass for a number
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def read(sheet: Any) -> Grid:
        with _guarded():
            return _grid(list(map(value, row)) for row in sheet.get_rows())

    with _guarded():
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ignore_workbook_corruption=True)
    hidden = frozenset(sheet.name for sheet in book.sheets() if sheet.visibility)
    return {sheet.name: partial(read, sheet) for sheet in book.sheets()}, hidden


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        yield
    except (Unreadable, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as failure:  # a panic in calamine is no Exception
        message = f"This is no workbook, or it is damaged, too large or locked ({failure}). Save it again as xlsx."
        raise Unreadable(message) from None


def _grid(rows: Iterable[list[Any]]) -> Grid:
    return Grid.of(
        (line, [_text(cell) for cell in row]) for line, row in enumerate(rows, 1) if row.count("") < len(row)
    )


def _text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, date):
        return DATE_MARK + cell.isoformat()[:10]
    if isinstance(cell, float | int) and not isinstance(cell, bool):
        return NUMBER_MARK + repr(cell).removesuffix(".0")
    return str(cell)
