"""What the reader understood of a file, in words."""

from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from pathlib import Path

import numpy as np
import yaml

from reportgen.load.series.distributions import distribution_columns, read_distributions
from reportgen.load.tables.cells import clean
from reportgen.load.tables.layout.vocabulary import is_a
from reportgen.load.tables.reader import Column, Reader
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.series import read_series
from reportgen.model.findings import Finding, ReportError, collect
from reportgen.model.settings.source import Source

_SHOWN = 12  # runs of skipped rows


@dataclass
class Inspection:
    facts: list[tuple[str, str]] = field(default_factory=list)  # as far as the reading got
    rows: list[tuple[date, float]] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)


def inspect_source(reader: Reader, source: Source) -> Inspection:
    """As a series of prices; as distributions where the headers say so."""
    found = Inspection()
    with collect(found.errors):
        with reader.select(
            source, [Column("date", "date", chosen=source.date, role=_date_role(reader, source))]
        ) as rows:
            found.facts += _layout(rows)
            pays = _holds_payouts(rows)
        (_payouts if pays else _prices)(reader, source, found)
    return found


def _date_role(reader: Reader, source: Source) -> str | None:
    try:
        with reader.select(source, [Column("date", "date", chosen=source.date)]):
            return None
    except ReportError:  # a list of payouts has several columns of dates
        return "ex_date"


def _holds_payouts(rows: Selection) -> bool:
    columns, value = rows.columns, rows.source.value
    labels = [columns.labels[columns.chosen(value, "value")]] if value else columns.labels
    return any(is_a(label, "payout") for label in labels) and not any(is_a(label, "nav", "close") for label in labels)


def _prices(reader: Reader, source: Source, found: Inspection) -> None:
    with reader.select_series(source, "nav") as rows:
        quotes = read_series(rows, "nav", None, None)
        found.rows = list(zip(quotes.series.index.to_numpy("datetime64[D]").tolist(), quotes.series, strict=True))
        empty = np.isnan(rows.numbers("value").values)
        repeated = ~empty & ~np.isin(rows.lines, quotes.lines)
        found.facts += _reading(rows, "value", found, {"no value": empty, "same date and value again": repeated})
    found.facts.append(("Paste", f"nav: {_as_yaml(source)}"))


def _payouts(reader: Reader, source: Source, found: Inspection) -> None:
    payouts = read_distributions(reader, source)
    found.rows = [(payout.ex_date, payout.amount) for payout in payouts]
    if payouts:
        with reader.select(source, distribution_columns(source)) as rows:
            rows.dates("date")
            unpaid = np.nan_to_num(rows.numbers("amount").values) == 0
            found.facts += _reading(rows, "amount", found, {"nothing paid": unpaid})
    found.facts.append(("Paste", f"distributions: {_as_yaml(source)}"))


def _layout(rows: Selection) -> list[tuple[str, str]]:
    book, header = rows.book, rows.columns.header
    others = ", ".join(name for name in book.sheets if name != rows.sheet)
    lines = header.grid.lines
    more = ", ".join(str(lines[row]) for row in sorted(header.rows[1:]))
    facts = [
        ("File", f"{rows.source.file}: {book.kind}"),
        ("Encoding", book.encoding and book.encoding + ("" if book.sure else " (not certain)")),
        ("Sheet", rows.sheet + (f" (others: {others})" if others else "")),
        ("Header", f"line {header.line}" + (f", with {more}" if more else "") if header.line else "none"),
        ("Columns", rows.columns.listed()),
    ]
    return [(label, text) for label, text in facts if text]


def _reading(rows: Selection, value: str, found: Inspection, unused: dict[str, np.ndarray]) -> list[tuple[str, str]]:
    describe, body = rows.columns.header.describe, rows.body
    (first, first_value), (last, last_value) = found.rows[0], found.rows[-1]
    facts = [
        ("Date", f"column {describe(rows.found['date'])}: {rows.styles['date']}"),
        ("Value", f"column {describe(rows.found[value])}: {rows.styles[value]}"),
        ("Span", f"{len(found.rows):,} values, from {first} ({first_value:.10g}) to {last} ({last_value:.10g})"),
    ]
    skipped = [(row, why) for row, why in sorted(body.skipped.items()) if why != "header"]
    runs = groupby(enumerate(skipped), lambda each: (each[1][0] - each[0], each[1][1]))
    for _, ((_, why), members) in zip(range(_SHOWN), runs, strict=False):
        run = [row for _, (row, _) in members]
        start, end = body.grid.lines[run[0]], body.grid.lines[run[-1]]
        text = " | ".join(filter(None, map(clean, body.grid.row(run[0]))))[:50]
        facts.append(("Skipped", f"{f'line {start}' if start == end else f'lines {start}-{end}'}: {why} ('{text}')"))
    if left_out := len(body.rows) - len(rows.lines):
        facts.append(("Skipped", f"{left_out:,} row{'s' * (left_out > 1)}: not selected by `where`"))
    for why, mask in unused.items():
        if len(lines := rows.lines[mask]):
            listed = ", ".join(map(str, lines[:5])) + (f" and {len(lines) - 5:,} more" if len(lines) > 5 else "")
            facts.append(("Skipped", f"line{'s' * (len(lines) > 1)} {listed}: {why}"))
    return facts


def _as_yaml(source: Source) -> str:
    """With the path from the house's folder, if the file lies in one."""
    path = Path(source.file).absolute()
    house = next((folder for folder in path.parents if (folder / "reportgen.yaml").is_file()), None)
    given = source.model_dump(exclude_defaults=True) | ({"file": path.relative_to(house).as_posix()} if house else {})
    short = given if len(given) > 1 else given["file"]
    return yaml.safe_dump([short], default_flow_style=True, sort_keys=False, allow_unicode=True, width=9999)[1:-2]
