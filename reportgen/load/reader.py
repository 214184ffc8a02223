"""The one reader that every table goes through."""

import csv
import io
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

import pandas as pd
from python_calamine import CalamineWorkbook

from reportgen.load.files import Files
from reportgen.model.findings import Finding, ReportError, Where, error, suggest
from reportgen.model.quotes import Quotes
from reportgen.model.settings.source import Source

SeriesKind = Literal["nav", "price", "level", "rate", "assets"]


@dataclass(frozen=True)
class Column:
    """A column that a caller wants. `share` gives fractions, from `4.5%` or a column with a clear scale."""

    name: str
    kind: Literal["date", "number", "share", "text"]
    headers: tuple[str, ...] = ()  # other headers it goes by
    required: bool = True
    chosen: str | None = None  # the user's choice: a header, or a column number from 1


@dataclass(frozen=True, eq=False)
class Table:
    """Rows in file order, indexed by line. Empty cells are NaT, NaN or ''; absent columns are absent."""

    file: str
    columns: pd.DataFrame  # those asked for, under the names asked for
    others: pd.DataFrame  # the rest as text, under their headers


class Reader:
    def __init__(self, files: Files) -> None:
        self.files = files
        self.findings: list[Finding] = []  # doubts that do not stop the reading
        self._grids: dict[tuple[str, str | None], list[list[Any]]] = {}

    def headers(self, source: Source) -> list[str]:
        return [str(cell).strip() for cell in self._grid(source)[0]]

    def series(self, source: Source, kind: SeriesKind) -> Quotes:
        wanted = [
            Column("date", "date", chosen=source.date or "1"),
            Column("value", "number", chosen=source.value or "2"),
        ]
        rows = self.table(source, wanted).columns.dropna().sort_values("date")
        series = pd.Series(rows["value"].to_numpy(), index=pd.DatetimeIndex(rows["date"]))
        return Quotes(series, source.file, rows.index.to_numpy())

    def table(self, source: Source, columns: Sequence[Column]) -> Table:
        grid, headers = self._grid(source), self.headers(source)
        frame = pd.DataFrame(grid[1:], columns=headers, index=range(2, len(grid) + 1), dtype=object)
        for key, value in source.where.items():
            frame = frame[frame[key] == value]
        found, used = {}, []
        for column in columns:
            names = [name.lower() for name in ([column.chosen] if column.chosen else [column.name, *column.headers])]
            header = next((h for i, h in enumerate(headers, 1) if h.lower() in names or str(i) in names), None)
            if header is not None:
                found[column.name] = _typed(frame[header], column)
                used.append(header)
            elif column.required:
                message = f"No column '{names[0]}'. {suggest(names[0], headers)}"
                raise ReportError(error("table", message, Where(source.file, 1)))
        return Table(source.file, pd.DataFrame(found), frame.drop(columns=used).astype(str))

    def _grid(self, source: Source) -> list[list[Any]]:
        self.files.note(source.file)
        if (key := (source.file, source.sheet)) not in self._grids:
            content = self.files.read(source.file, source.at("file"))
            if source.file.endswith(".zip"):
                archive = zipfile.ZipFile(io.BytesIO(content))
                content = archive.read(archive.namelist()[0])
            if content.startswith(b"PK"):
                book = CalamineWorkbook.from_filelike(io.BytesIO(content))
                self._grids[key] = book.get_sheet_by_name(source.sheet or book.sheet_names[0]).to_python()
            else:
                self._grids[key] = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
        return self._grids[key]


def _typed(cells: pd.Series, column: Column) -> pd.Series:
    if column.kind == "date":
        return pd.to_datetime(cells.map(lambda cell: cell.isoformat() if isinstance(cell, date) else cell))
    if column.kind == "text":
        return cells.astype(str)
    numbers = cells.map(lambda cell: float("nan") if cell in ("", "N/A") else float(str(cell).rstrip("%")))
    return numbers / 100 if column.kind == "share" else numbers
