"""xlsx, ods and binary xls to grids."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import cache, partial
from typing import Any, TypeVar

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from reportgen.load.tables import limits
from reportgen.load.tables.cells import DATE_MARK, NUMBER_MARK, UNCALCULATED
from reportgen.load.tables.formats.ods import read_ods
from reportgen.load.tables.formats.xlsx import XlsxSheet
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.limits import Unreadable

T = TypeVar("T")

_PASSWORD = "This workbook has a password. Open it, and save a copy without one."


def read_workbook(content: bytes, kind: str) -> tuple[dict[str, Callable[[], Grid]], frozenset[str]]:
    """The sheets, and the names of the hidden ones."""
    if kind == "xls" and "EncryptedPackage".encode("utf-16-le") in content:  # an xlsx, wrapped as an xls is
        raise Unreadable(_PASSWORD)
    try:
        with _guarded():
            ods = read_ods(content) if kind == "ods" else {}
            book = _open(content)
            listed = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    except Unreadable as refusal:
        if kind != "xls" or str(refusal) == _PASSWORD:
            raise
        return _read_with_xlrd(content)  # it takes some exports that calamine refuses

    def read(name: str) -> Grid:
        with _guarded():
            part = XlsxSheet.find(content, name) if kind == "xlsx" else None
            if part:
                part.check_extent()
            sheet = book.get_sheet_by_name(name)
            limits.check_extent(sheet.total_height, sheet.total_height * sheet.total_width)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            for line, column in part.uncalculated() if part else ():
                rows += ([] for _ in range(line - len(rows)))
                rows[line - 1] += [""] * (column + 1 - len(rows[line - 1]))
                rows[line - 1][column] = UNCALCULATED
            grid = _grid(rows)
            if known := part or ods.get(name):
                grid.percent_rows, grid.hidden_lines = known.percent_rows, known.hidden_lines
            if part:
                grid.from_1904 = cache(part.from_1904)
            return _with_xls_facts(grid, content, name) if kind == "xls" else grid

    hidden = frozenset(each.name for each in listed if each.visible != SheetVisibleEnum.Visible)
    return {each.name: partial(read, each.name) for each in listed}, hidden


def _open(content: bytes) -> CalamineWorkbook:
    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(content))
    except PasswordError:
        raise Unreadable(_PASSWORD) from None
    except CalamineError:
        if not content.startswith(b"PK"):
            raise
    # Calamine refuses a sound zip whose two lists of time stamps differ, as some vendors' do.
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
        for name in dict.fromkeys(old.namelist()):
            new.writestr(name, old.read(name))
    return CalamineWorkbook.from_filelike(io.BytesIO(packed.getvalue()))


def _with_xls_facts(grid: Grid, content: bytes, name: str) -> Grid:
    """Only xlrd tells them, and it is asked only when they matter."""

    def ask(question: Callable[[Any], T], otherwise: T) -> T:
        import xlrd

        try:
            options = {"formatting_info": True, "on_demand": True, "ignore_workbook_corruption": True}
            return question(xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), **options))
        except Exception:  # it refuses some files that calamine reads
            return otherwise

    def hidden(book: Any) -> set[int]:
        return {row + 1 for row, info in book.sheet_by_name(name).rowinfo_map.items() if info.hidden}

    grid.hidden_lines = lambda: ask(hidden, set())
    grid.from_1904 = cache(lambda: ask(lambda book: bool(book.datemode), False))
    return grid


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
            return _with_xls_facts(_grid(list(map(value, row)) for row in sheet.get_rows()), content, sheet.name)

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
