"""What valuations and flows share: rows, checked a column at a time."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.load.tables.reader import Column
from reportgen.model.findings import Finding, Where, closest, doubt, error, warning
from reportgen.model.portfolio import Labels
from reportgen.model.settings.values import parse_currency

POSITION = Column("position", "text")
_LISTED = 5


class Sheet:
    """The rows of one source, and what is wrong with them."""

    def __init__(self, file: str, frame: pd.DataFrame, files: NDArray[np.object_] | None = None) -> None:
        self.file, self.frame, self.files = file, frame, files
        self.lines: NDArray[np.int64] = frame.index.to_numpy(dtype=np.int64)
        self.findings: list[Finding] = []

    def take(self, rows: NDArray[np.bool_]) -> "Sheet":
        if rows.all():
            return self
        return Sheet(self.file, self.frame[rows], None if self.files is None else self.files[rows])

    def at(self, row: int) -> Where:
        return Where(self.file if self.files is None else self.files[row], int(self.lines[row]))

    def days(self, name: str) -> NDArray[np.datetime64]:
        return self.frame[name].to_numpy().astype("datetime64[D]")

    def numbers(self, name: str) -> NDArray[np.float64]:
        return self.frame[name].to_numpy(dtype=float) if name in self.frame else np.full(len(self.lines), np.nan)

    def labels(self, name: str, empty: str = "") -> Labels:
        """`empty` stands in for an empty cell or an absent column."""
        if name not in self.frame:
            return Labels(np.zeros(len(self.lines), np.intp), (empty,))
        codes, found = pd.factorize(self.frame[name])
        return merged(codes, [str(text).strip() or empty for text in found])

    def currencies(self, name: str, empty: str = "") -> Labels:
        labels = self.labels(name, empty)
        codes = list(labels.names)
        for n, text in enumerate(codes):
            try:
                codes[n] = text and parse_currency(text)
            except ValueError as mistake:
                self.refuse(labels.among(text), f"`{name}`: {mistake}")
        return labels if tuple(codes) == labels.names else merged(labels.codes, codes)

    def refuse(
        self, bad: NDArray[np.bool_], message: str | Callable[[int], str], rule: str = "", harmless: bool = False
    ) -> None:
        """An error for each of the first bad rows. With a `rule`, one doubt; or one warning, if it is `harmless`."""
        rows = np.flatnonzero(bad)
        shown = rows[: 1 if rule or isinstance(message, str) else _LISTED].tolist()
        make = warning if harmless else doubt if rule else error
        for row in shown:
            text = message if isinstance(message, str) else message(row)
            if row == shown[-1] and len(rows) > len(shown):
                text += f" Further rows like this: {len(rows) - len(shown)}."
            self.findings.append(make(rule or "table", text, self.at(row)))

    def doubt_headers(self, others: list[str], wanted: list[str]) -> None:
        """A misspelt optional column would be passed over, and change the figures."""
        for header in others:
            if match := closest(header, [name for name in wanted if name not in self.frame]):
                message = f"The column '{header}' is not used. If it means `{match}`, give it that header."
                self.findings.append(doubt("column-unused", message, Where(self.file)))


def merged(codes: NDArray[np.intp], names: list[str]) -> Labels:
    """Equal names become one."""
    order = {name: n for n, name in enumerate(dict.fromkeys(names))}
    return Labels(np.array([order[name] for name in names], np.intp)[codes], tuple(order))


def or_else(labels: Labels, fallback: Labels, rows: NDArray[np.bool_] | None = None) -> Labels:
    """`fallback` where a label is empty, in `rows` or in all."""
    empty = labels.among("") if rows is None else labels.among("") & rows
    codes, used = pd.factorize(np.where(empty, fallback.codes + len(labels.names), labels.codes))
    return merged(codes, [(labels.names + fallback.names)[code] for code in used])
