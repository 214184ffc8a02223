"""What the reader understood of a file, in words."""

from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import Literal

import numpy as np
import yaml

from reportgen.load.series.distributions import distribution_columns, read_distributions
from reportgen.load.tables.cells import clean
from reportgen.load.tables.layout.vocabulary import is_a
from reportgen.load.tables.reader import Column, Reader
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.series import SeriesKind, read_series
from reportgen.model.findings import Finding, ReportError, collect
from reportgen.model.settings.source import Source

_SHOWN = 12  # runs of skipped rows

Subject = Literal["nav", "levels", "assets", "interest", "returns", "distributions"]
_SERIES: dict[str, tuple[SeriesKind, str]] = {  # its kind, and the setting that takes it
    "nav": ("nav", "nav"),
    "levels": ("level", "levels"),
    "assets": ("assets", "net_assets"),
    "interest": ("interest", "rates"),
    "returns": ("return", "returns"),
}
_BY_SCALE: dict[str, Subject] = {
    "percent": "returns",
    "fraction": "returns",
    "thousands": "assets",
    "millions": "assets",
}


@dataclass
class Inspection:
    facts: list[tuple[str, str]] = field(default_factory=list)  # as far as the reading got
    rows: list[tuple[date, float]] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)


def inspect_source(reader: Reader, source: Source, subject: Subject | None = None) -> Inspection:
    """Unless told, as a series of prices; as distributions where the headers say so."""
    found = Inspection()
    with collect(found.errors):
        parts = reader.parts(source)
        if len(parts) > 1:
            found.facts.append(("Files", f"{len(parts)}, from {parts[0].file} to {parts[-1].file}"))
        one = reader.last_part(source)
        with reader.select(one, [Column("date", "date", chosen=one.date, role=_date_role(reader, one))]) as rows:
            found.facts += _layout(rows)
            subject = subject or ("distributions" if _holds_payouts(rows) else _BY_SCALE.get(one.scale or "", "nav"))
        if subject == "distributions":
            _payouts(reader, source, one, found)
        else:
            _series(reader, source, one, _SERIES[subject][0], found)
        found.facts.append(("Paste", f"{_SERIES[subject][1] if subject in _SERIES else subject}: {as_yaml(source)}"))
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


def _series(reader: Reader, source: Source, one: Source, kind: SeriesKind, found: Inspection) -> None:
    series = reader.series(source, kind).series
    found.rows = list(zip(series.index.to_numpy("datetime64[D]").tolist(), series, strict=True))
    with reader.select_series(one, kind) as rows:
        quotes = read_series(rows, kind, None, None)
        empty = np.isnan(rows.numbers("value", percent=True, multiples=True).values)
        repeated = ~empty & ~np.isin(rows.lines, quotes.lines)
        unused = {"no value": empty, "same date and value again": repeated}
        found.facts += _reading(rows, "value", found, unused, in_percent=kind in ("interest", "return"))


def _payouts(reader: Reader, source: Source, one: Source, found: Inspection) -> None:
    payouts = read_distributions(reader, source)
    found.rows = [(payout.ex_date, payout.amount) for payout in payouts]
    if payouts:
        with reader.select(one, distribution_columns(one)) as rows:
            if len(rows.lines):
                rows.dates("date")
                unpaid = np.nan_to_num(rows.numbers("amount").values) == 0
                found.facts += _reading(rows, "amount", found, {"nothing paid": unpaid})


def _layout(rows: Selection) -> list[tuple[str, str]]:
    book, header = rows.book, rows.columns.header
    others = ", ".join(name for name in book.sheets if name != rows.sheet)
    lines = header.grid.lines
    more = "" if header.grid.unfolded else ", ".join(str(lines[row]) for row in sorted(header.rows[1:]))
    facts = [
        ("File", f"{rows.source.file}: {book.kind}"),
        ("Encoding", book.encoding and book.encoding + ("" if book.sure else " (not certain)")),
        ("Sheet", rows.sheet + (f" (others: {others})" if others else "")),
        ("Layout", header.grid.unfolded and f"{header.grid.unfolded}, read as the columns below"),
        ("Header", f"line {header.line}" + (f", with {more}" if more else "") if header.line else "none"),
        ("Columns", rows.columns.listed()),
    ]
    return [(label, text) for label, text in facts if text]


def _reading(
    rows: Selection, value: str, found: Inspection, unused: dict[str, np.ndarray], in_percent: bool = False
) -> list[tuple[str, str]]:
    describe, body = rows.columns.header.describe, rows.body
    first, last = (
        f"{day} ({100 * number:.10g} %)" if in_percent else f"{day} ({number:.12g})"
        for day, number in (found.rows[0], found.rows[-1])
    )
    facts = [
        ("Date", f"column {describe(rows.found['date'])}: {rows.styles['date']}"),
        ("Value", f"column {describe(rows.found[value])}: {rows.styles[value]}"),
        ("Span", f"{len(found.rows):,} values, from {first} to {last}"),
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
        if len(lines := np.unique(rows.lines[mask])):
            listed = ", ".join(map(str, lines[:5])) + (f" and {len(lines) - 5:,} more" if len(lines) > 5 else "")
            facts.append(("Skipped", f"line{'s' * (len(lines) > 1)} {listed}: {why}"))
    return facts


def as_yaml(source: Source) -> str:
    """With the path from the house's folder, if the file lies in one."""
    path = Path(source.file).absolute()
    house = next((folder for folder in path.parents if (folder / "reportgen.yaml").is_file()), None)
    given = source.model_dump(exclude_defaults=True) | ({"file": path.relative_to(house).as_posix()} if house else {})
    short = given if len(given) > 1 else given["file"]
    return yaml.safe_dump([short], default_flow_style=True, sort_keys=False, allow_unicode=True, width=9999)[1:-2]
