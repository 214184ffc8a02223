"""A selection to typed columns, and those of several files to one table."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.load.tables.cells import CALCULATE, UNCALCULATED
from reportgen.load.tables.joining import join_rows, ranks
from reportgen.load.tables.layout.columns import Column
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.weights import read_shares
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors
from reportgen.model.settings.source import Source


@dataclass(frozen=True, eq=False)
class Table:
    """Rows in file order, indexed by line. Empty cells are NaT, NaN or ''; absent columns are absent."""

    file: str
    columns: pd.DataFrame  # those asked for, under the names asked for
    others: pd.DataFrame  # the rest as text, under their headers; without a header, under their numbers
    numbers: dict[str, str] = field(default_factory=dict)  # a column's number from 1, to its header in `others`
    currencies: dict[str, str] = field(default_factory=dict)  # where a column's amounts or header name one
    own_files: NDArray[np.object_] | None = None  # where there are several; a line may then come again

    @property
    def files(self) -> NDArray[np.object_]:
        """Each row's file."""
        return np.full(len(self.columns), self.file, object) if self.own_files is None else self.own_files

    def where(self, position: int) -> Where:
        file = self.file if self.own_files is None else self.own_files[position]
        return Where(file, int(self.columns.index[position]))


class _Row(NamedTuple):
    position: int
    where: Where
    key: Hashable
    value: Hashable


def read_table(rows: Selection, columns: Sequence[Column]) -> Table:
    rows.check_lengths()
    index = pd.Index(rows.lines)
    present = [column for column in columns if column.name in rows.found]
    typed, currencies = _typed(rows, present) if len(index) else (_empty(columns, rows), {})
    others, numbers = dict[str, Any](), dict[str, str]()
    for number, label in enumerate(rows.columns.labels):
        if number not in rows.found.values() and ((texts := rows.texts(number)).any() or label):
            header = f"{label} ({number + 1})" if label in others else label or str(number + 1)
            others[header], numbers[str(number + 1)] = texts, header
    frames = pd.DataFrame(typed, index=index), pd.DataFrame(others, index=index, dtype=str)
    return Table(rows.source.file, *frames, numbers, currencies, rows.files)


def join_tables(source: Source, tables: Sequence[Table], by: Sequence[str]) -> Table:
    """`by` are the columns that make rows overlap. Without any, the files follow each other."""
    if len(tables) == 1 and tables[0].own_files is None:
        return tables[0]
    columns = pd.concat([each.columns for each in tables])
    columns = columns.fillna(dict.fromkeys(columns.select_dtypes("str"), ""))
    others = pd.concat([each.others for each in tables]).fillna("")
    files = np.concatenate([each.files for each in tables])
    kept = np.ones(len(files), bool)
    if by := [name for name in by if name in columns]:
        keys = columns[by].reset_index(drop=True)
        shared = pd.Series(pd.factorize(files)[0]).groupby([keys[name] for name in by]).transform("nunique") > 1
        at = np.flatnonzero(shared)
        cells = columns.iloc[at].astype(object).where(columns.iloc[at].notna().to_numpy(), None)
        both = zip(cells[by].itertuples(index=False, name=None), cells.itertuples(index=False, name=None), strict=True)
        rows = [_Row(n, Where(files[n], int(columns.index[n])), *each) for n, each in zip(at, both, strict=True)]
        kept[at] = False
        kept[[row.position for row in join_rows(source, rows, lambda row: row.key, lambda row: row.value)]] = True
    order = np.flatnonzero(kept)[np.argsort(ranks(files[kept]), kind="stable")]
    frames = columns.iloc[order], others.iloc[order]
    return Table(source.file, *frames, tables[-1].numbers, _currencies(tables), files[order])


def _currencies(tables: Sequence[Table]) -> dict[str, str]:
    first: dict[str, Table] = {}
    for table in tables:
        for name, currency in table.currencies.items():
            if (other := first.setdefault(name, table)).currencies[name] != currency:
                message = f"The amounts are in {currency} here, but in {other.currencies[name]} in {other.file}."
                raise ReportError(error("table", f"{message} Use one currency.", Where(table.file)))
    return {name: table.currencies[name] for name, table in first.items()}


def _typed(rows: Selection, columns: Sequence[Column]) -> tuple[dict[str, Any], dict[str, str]]:
    typed: dict[str, Any] = {}
    currencies, findings, days = dict[str, str](), list[Finding](), None
    for column in sorted(columns, key=lambda column: column.kind == "share"):  # shares need the dates
        with collect(findings):
            if column.kind == "date":
                typed[column.name] = days = rows.dates(column.name).values
            elif column.kind == "text":
                texts = rows.texts(rows.found[column.name])
                rows.refuse(rows.found[column.name], texts == UNCALCULATED, CALCULATE)
                typed[column.name] = pd.array(texts, dtype=str)
            elif column.kind == "share":
                typed[column.name] = read_shares(rows, column, days)
            else:
                parsed = (rows.amounts if column.required or column.amount else rows.numbers)(column.name)
                typed[column.name] = parsed.values
                if currency := rows.currency(column.name, parsed):
                    currencies[column.name] = currency
    raise_errors(findings)
    return {column.name: typed[column.name] for column in columns}, currencies


def _empty(columns: Sequence[Column], rows: Selection) -> dict[str, Any]:
    kinds = {"date": "datetime64[s]", "text": "U", "number": "float", "share": "float"}
    return {each.name: np.empty(0, kinds[each.kind]) for each in columns if each.required or each.name in rows.found}
