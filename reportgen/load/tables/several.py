"""The files of one source: which can be read together, and which may hold nothing for it."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from reportgen.load.tables import limits
from reportgen.load.tables.layout.body import Stack
from reportgen.load.tables.limits import Lacking, NoColumn, Unreadable
from reportgen.load.tables.selection import Selection
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors, warning
from reportgen.model.settings.source import Source

T = TypeVar("T")


class NoRows(ReportError):
    """No file has a row for this source."""

    def __init__(self, file: str, refusal: Lacking, note: str = "") -> None:
        Exception.__init__(self, file, refusal, note)
        self.file, self.refusal, self._note = file, refusal, note

    @property
    def findings(self) -> tuple[Finding, ...]:  # type: ignore[override]  # its hint is sought only if it is shown
        return (error("table", f"{self.refusal}{self._note}", Where(self.file, self.refusal.line)),)


@dataclass(eq=False)
class Batch:
    """Files that share a layout."""

    names: list[str] = field(default_factory=list)
    doubts: list[Finding] = field(default_factory=list)
    rows: Selection | None = None  # of them all, if they are several


def batches(names: Sequence[str], select: Callable[[str], Selection]) -> list[Batch]:
    groups: dict[Hashable, dict[str, Selection | None]] = {}
    size = 0
    for name in names:
        try:
            rows = select(name)
        except (Unreadable, ReportError):
            rows = None  # read alone, it says why
        size += len(rows.body.grid.buffer) if rows else 0
        layout = _layout(rows) if rows else None
        groups.setdefault((layout, size // limits.FILE_BYTES) if layout else name, {})[name] = rows
    found = []
    for files in groups.values():
        opened = {name: rows for name, rows in files.items() if rows}
        found.append(batch := Batch(list(files), [each for rows in opened.values() for each in rows.doubts]))
        if len(opened) > 1:
            batch.rows = replace(opened[batch.names[0]], body=Stack({name: rows.body for name, rows in opened.items()}))
    return found


def by_column(source: Source) -> bool:
    """Is its series told by a column, which any row of the header may name?"""
    return bool(source.value and not source.where)


def _layout(rows: Selection) -> Hashable | None:
    """None for a file that is read alone. Without dates, each file is a whole of its own."""
    header, grid = rows.columns.header, rows.body.grid
    if rows.body.date_column is None or not len(rows.body.rows) or not rows.book.sure or grid.column_lines:
        return None
    # Rows above the header are titles, which change by the month, unless they name the columns.
    labels = rows.columns.labels
    depth = header.below + 1 if len(set(labels)) == len(labels) and not by_column(rows.source) else None
    names = tuple(tuple(each[:depth]) for each in header.names)
    day = re.sub(r"\w", "", grid.cell(rows.body.rows[0], rows.body.date_column))
    style = grid.separator, grid.quoted, grid.from_1904(), rows.body.likely_marks, day
    return names, tuple(labels), tuple(rows.columns.kinds), style, rows.body.date_column


def from_any(source: Source, reads: Sequence[Callable[[], T]], findings: list[Finding]) -> list[T]:
    """The results of those that find rows, and the mistakes of all. One at least must find some."""
    results, mistakes, lacking = list[T](), list[Finding](), list[NoRows]()
    lost: NoRows | None = None
    for read in reads:
        with collect(mistakes):
            try:
                results.append(read())
            except NoRows as nothing:
                lacking.append(nothing)
                if results and isinstance(nothing.refusal, NoColumn):
                    lost = lost or nothing
    raise_errors(mistakes)
    if not results:
        telling = max(reversed(lacking), key=lambda each: (bool(each.refusal.hint), bool(each.refusal.line)))
        note = f" No other file of '{source.file}' has any." if telling.file != source.file else ""
        raise NoRows(telling.file, telling.refusal, note)
    if lost:
        message = f"Earlier files have a column '{source.value}' and this one has not, so it gives no values."
        findings.append(warning("table", f"{message} Check its header.", Where(lost.file, lost.refusal.line)))
    return results
