"""A table to one value per day."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Literal

import numpy as np
import pandas as pd

from reportgen.load.tables.cells import Positions
from reportgen.load.tables.identity import check_identity
from reportgen.load.tables.layout.columns import Columns
from reportgen.load.tables.layout.vocabulary import groups_of, is_a, unaccented
from reportgen.load.tables.limits import Lacking
from reportgen.load.tables.percentages import read_percentages
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.values.multiples import POWERS, powers_in
from reportgen.load.tables.values.parsed import Parsed
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors, warning
from reportgen.model.series.quotes import Quotes

SeriesKind = Literal["nav", "price", "level", "rate", "assets", "interest", "return"]
Earlier = Sequence[tuple[str, date]]  # currencies that a class had, each with its last day; the oldest first

_NOUNS = {"nav": "NAV", "price": "price", "level": "index level", "rate": "exchange rate", "assets": "net assets"}
_NOUNS |= {"interest": "interest rate", "return": "return"}
_PERCENTAGES = ("interest", "return")
_RETURNS = "If these are returns, give the file as `returns:` with its `scale`; interest rates, as `rates:`."
_ADJUSTED = re.compile(r"adj|ajust|bereinigt|rettificat|total.?return|reinvest|\btr\b")


def value_column(columns: Columns, kind: SeriesKind, taken: set[int]) -> int:
    """The column that is plainly the one wanted; else the user is asked."""
    labels = columns.labels
    if kind not in _PERCENTAGES:
        taken = taken | {n for n, label in enumerate(labels) if "%" in label}
    plain = columns.named(groups_of(kind), taken) if kind in ("nav", "assets", *_PERCENTAGES) else []
    numeric = [n for n, each in enumerate(columns.kinds) if each == "number" and n not in taken]
    others = ("aside", "payout") if kind == "assets" else ("aside", "payout", "assets")
    candidates = [n for n in numeric if not is_a(labels[n], *others) and not _counts_rows(columns, n)]
    if kind == "assets":
        plain = plain or [n for n in candidates if powers_in(labels[n]) != set()]
    if kind == "return":
        candidates = [n for n in candidates if not is_a(labels[n], "nav")]
    closing = columns.named(groups_of("close"), taken) if kind != "return" else []
    if not plain and closing and _outranks(labels, closing, candidates):
        plain = closing
    found = plain or candidates
    if len(found) == 1:
        return found[0]
    remedy = "Name the right one with `value`, by its header or its number."
    if found:
        raise columns.refuse(f"Several columns could be the {_NOUNS[kind]}: {columns.listed(found)}. {remedy}")
    if kind == "level" and any(is_a(label, "return", "interest") or "%" in label for label in labels):
        remedy = f"{_RETURNS} Otherwise: {remedy[0].lower()}{remedy[1:]}"
    raise columns.refuse(f"No column plainly holds the {_NOUNS[kind]}. The columns are: {columns.listed()}. {remedy}")


def _outranks(labels: list[str], closing: list[int], candidates: list[int]) -> bool:
    """`Close` wins over `Last`, but not over a `Value` or a `Price`, which may be anything."""
    rivals = [labels[n] for n in candidates if n not in closing and labels[n]]
    return all(is_a(label, "close") and re.search("last|dernier|letzt|ultimo", label, re.I) for label in rivals)


def _counts_rows(columns: Columns, column: int) -> bool:
    return column == 0 and not columns.labels[0] and columns.sample(0)[:2] in (["0", "1"], ["1", "2"])


def read_series(
    rows: Selection, kind: SeriesKind, currency: str | None, isin: str | None, earlier: Earlier = ()
) -> Quotes:
    """Of several files' rows, each file keeps its own days; `join_quotes` settles between them."""
    source, date_column, column = rows.source, rows.found["date"], rows.found["value"]
    rows.check_lengths()
    if not source.date:
        _check_pairs(rows.columns, date_column, column)
    with collect(findings := list[Finding]()):
        days = rows.dates("date").values
    with collect(findings):
        parsed = _values(rows, kind)
    raise_errors(findings)
    values = parsed.values
    valued = ~np.isnan(values)
    if not valued.any():
        message = f"Column {rows.columns.header.describe(column)} has no {_NOUNS[kind]}. Export the file again."
        raise Lacking(message, rows.columns.header.line)
    rows.refuse(date_column, valued & np.isnat(days), "is no date, though the row has a value. Add the date.")
    _check_range(rows, kind, values)
    _check_short_rows(rows, column, valued)
    rest = valued
    for own, until in (*earlier, (currency, date.max)) if kind not in _PERCENTAGES else ():
        stretch = rest & (days <= np.datetime64(until))
        rest = rest & ~stretch
        amounts = replace(parsed, values=np.where(stretch, values, np.nan))
        if check_identity(rows, "value", amounts, own, isin, converts=True) != 1:
            values = np.where(stretch, values / 100, values)
    if kind in ("nav", "price") and not source.value and _ADJUSTED.search(unaccented(rows.label("value"))):
        message = (
            f"Column '{rows.label('value')}' seems adjusted for payouts, which would then count twice. "
            "Use values as published, or confirm the column with `value`."
        )
        rows.doubts.append(warning("table", message, Where(source.file, rows.columns.header.line)))
    kept: Positions = np.flatnonzero(valued)
    if not (np.diff(days[kept].view(np.int64)) > 0).all():
        kept = _once_a_day(rows, kept[np.argsort(days[kept], kind="stable")], days, values)
    series = pd.Series(values[kept], index=pd.DatetimeIndex(days[kept]))
    return Quotes(series, source.file, rows.lines[kept], None if rows.files is None else rows.files[kept])


def _values(rows: Selection, kind: SeriesKind) -> Parsed:
    scale = rows.source.scale
    if scale and not (kind == "assets" if scale in POWERS else kind in _PERCENTAGES):
        hint = _RETURNS if kind == "level" and scale not in POWERS else "Remove it."
        message = f"`scale: {scale}` does not apply to the {_NOUNS[kind]}. {hint}"
        raise ReportError(error("settings", message, rows.source.at("scale")))
    if kind in _PERCENTAGES:
        return read_percentages(rows, "value")
    if kind == "assets":
        return rows.amounts("value")
    parsed = rows.numbers("value", percent=kind == "level")
    if (signed := parsed.notes.get("%")) is not None:
        rows.refuse(rows.found["value"], signed & (signed.cumsum() == 1), f"is no index level. {_RETURNS}")
    return parsed


def _check_range(rows: Selection, kind: SeriesKind, values: np.ndarray) -> None:
    column = rows.found["value"]
    if kind in _PERCENTAGES:
        rows.refuse(column, values <= -1, "would be a loss of 100 % or more. Correct it, or `scale`.")
        return
    low = values < 0 if kind == "assets" else values <= 0
    if kind in ("level", "nav", "price") and (values < 0).any() and np.nanmedian(np.abs(values)) < 10:
        hint = _RETURNS if kind == "level" else f"Give the {_NOUNS[kind]} itself."
        message = f"cannot be the {_NOUNS[kind]}, which is above 0: the column looks like returns. {hint}"
        rows.refuse(column, low & (low.cumsum() == 1), message)
    rows.refuse(column, low, f"cannot be the {_NOUNS[kind]}: it must be above 0. Correct it, or empty the cell.")


def _check_pairs(columns: Columns, dates: int, value: int) -> None:
    """Series side by side may each have their own dates."""
    own = [n for n in range(dates + 2, value) if columns.kinds[n] == "date"]
    if own and "number" in columns.kinds[dates + 1 : own[-1]] and columns.kinds[own[-1] + 1] == "number":
        listed = columns.listed([dates, own[-1]])
        raise columns.refuse(f"Columns {listed} could each hold these values' dates. Name the right one with `date`.")


def _check_short_rows(rows: Selection, column: int, valued: np.ndarray) -> None:
    """One short row among full ones has lost a cell, and its values may have moved left."""
    body = rows.body
    if body.grid.separator is None or "number" not in rows.columns.kinds[column + 1 : column + 2]:
        return
    short = body.grid.counts[body.rows[rows.positions]] < body.usual_count
    alone = short & ~np.append(short[1:], False) & ~np.append(False, short[:-1])
    rows.refuse(column, alone & valued, "is in a row with fewer cells than the others. Complete the row.")


def _once_a_day(rows: Selection, order: Positions, days: np.ndarray, values: np.ndarray) -> Positions:
    repeated = days[order[1:]] == days[order[:-1]]
    if rows.files is not None:
        repeated &= rows.files[order[1:]] == rows.files[order[:-1]]
    conflicts = np.flatnonzero(repeated & (values[order[1:]] != values[order[:-1]]))
    findings = []
    for one, other in zip(order[conflicts[:3]], order[conflicts[:3] + 1], strict=True):
        column = rows.found["value"]
        message = (
            f"{days[one].astype('datetime64[D]')} has two values: {rows.cell(column, one)} on line {rows.lines[one]} "
            f"and {rows.cell(column, other)} on line {rows.lines[other]}. {_remedy(rows, one, other)}"
        )
        findings.append(error("table", message, rows.where(other)))
    raise_errors(findings)
    return np.delete(order, np.flatnonzero(repeated) + 1)


def _remedy(rows: Selection, one: int, other: int) -> str:
    for column, kind in enumerate(rows.columns.kinds):
        if kind == "text" and (text := rows.cell(column, one)) and text != rows.cell(column, other):
            label = rows.columns.labels[column] or column + 1
            return f"Delete the wrong one, or select one series with `where: {{{label}: {text}}}`."
    return "Delete the wrong one."
