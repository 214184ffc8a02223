"""The rows of the range's tables, as plain values."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.load.range.columns import Column, is_range, read_columns
from reportgen.load.range.sheet import Sheet, address, read_sheets
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.markdown import PROSE, RICH
from reportgen.load.texts.rich_cells import rich_cells
from reportgen.model.findings import Finding, Where, collect
from reportgen.model.settings.source import Source

NEEDS = "the columns `fund` and `class`, or `isin` and a setting"


@dataclass(frozen=True)
class Table:
    file: str
    sheet: str
    columns: tuple[Column, ...]
    decimal: str | None
    date_format: str | None
    source: int  # its place in `range`
    corrects: bool  # its rows replace those of the source's earlier files


@dataclass(frozen=True)
class Row:
    table: Table
    line: int
    cells: tuple[str, ...]  # one for each of the table's columns

    @property
    def where(self) -> Where:
        return Where(self.table.file, self.line)

    def address(self, column: Column) -> str:
        return address(self.table.sheet, column.number, self.line)


def read_rows(reader: Reader, sources: Sequence[Source], findings: list[Finding]) -> Iterator[Row]:
    for place, source in enumerate(sources):
        with collect(findings):
            for sheet in read_sheets(reader, source, is_range, NEEDS):
                columns, corrects = read_columns(sheet, findings), source.corrections == "latest"
                table = Table(
                    sheet.source.file, sheet.name, columns, source.decimal, source.date_format, place, corrects
                )
                findings += (finding for _, finding in sheet.unheaded())
                yield from _rows(reader, sheet, table)


def _rows(reader: Reader, sheet: Sheet, table: Table) -> Iterator[Row]:
    prose = [(place, each.number) for place, each in enumerate(table.columns) if each.path[0] in PROSE]
    rich = rich_cells(reader.files, sheet.source.file, sheet.name) if prose else {}
    for row in sheet.rows:
        line, cells = sheet.line(row), [sheet.text(row, column.number) for column in table.columns]
        for place, number in prose:
            if (line, number) in rich:
                cells[place] = RICH + rich[line, number]
        # An openfunds file may name its fields in a second row of headers.
        if any(cells) and not (row == sheet.header_row + 1 and "ISIN" in cells):
            yield Row(table, line, tuple("" if cell == '""' else cell for cell in cells))
