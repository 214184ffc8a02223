"""A table of commentaries: `date`, `fund`, and a column per language."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from reportgen.load.range.facts_table import column_keys
from reportgen.load.range.sheet import BROKEN, Sheet, read_sheets
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.markdown import from_cell
from reportgen.load.texts.rich_cells import rich_cells
from reportgen.model.digest import digest
from reportgen.model.findings import Finding, ReportError, suggest, warning
from reportgen.model.month import Commentary
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import parse_language
from reportgen.model.text import Text


@dataclass(frozen=True)
class _Table:
    sheet: Sheet
    languages: dict[int, str]  # by column
    fund: int | None
    days: dict[int, date | Finding]
    rich: dict[tuple[int, int], str]


_Rows = dict[str | None, list[tuple[_Table, int]]]  # by the fund's id in lower case; None without that column


def table_commentaries(reader: Reader, source: Source, fund: str, mistakes: list[Finding]) -> Iterator[Commentary]:
    rows, found = _rows(reader, source), dict[tuple[int, int, str], Commentary]()
    for table, row in (*rows.get(fund.casefold(), ()), *rows.get(None, ())):
        sheet, day = table.sheet, table.days[row]
        if isinstance(day, Finding):
            mistakes.append(day)
            continue
        for column, language in table.languages.items():
            if not (cell := sheet.text(row, column)):
                continue
            where, key = sheet.where(row), (day.year, day.month, language)
            if key in found and (source.corrections != "latest" or found[key].where.file == where.file):
                yield found[key]
            if BROKEN.fullmatch(cell):
                found[key] = Commentary(day, None, where, (sheet.mistake(row, column, f"the formula gives {cell}."),))
            else:
                text = table.rich.get((sheet.line(row), column)) or from_cell(cell)
                found[key] = Commentary(day, Text(((language, text),), where, markdown=True), where)
    yield from found.values()


def stray_rows(reader: Reader, source: Source | None, funds: Collection[str]) -> Iterator[Finding]:
    """Of the house's table, those that no fund takes."""
    try:
        rows = _rows(reader, source) if source else {}
    except ReportError as failure:
        yield from failure.findings
        return
    known = {each.casefold() for each in funds}
    for name, (*_, (table, row)) in rows.items():
        if table.fund is not None and name not in known:
            written = table.sheet.text(row, table.fund)
            message = f"there is no fund '{written}', so its commentary is not used. {suggest(written, funds)}"
            found = table.sheet.mistake(
                row, table.fund, message if name else "the row names no fund, so it is not used."
            )
            yield warning("commentary", found.message, found.where)


def _rows(reader: Reader, source: Source) -> _Rows:
    def fits(headers: Sequence[str]) -> bool:
        return "date" in (keys := column_keys(headers)) and bool(_languages(keys))

    def read() -> _Rows:
        rows: _Rows = {}
        for sheet in read_sheets(reader, source, fits, "`date`, `fund`, and a column per language, such as `de`"):
            keys = column_keys(sheet.headers)
            languages, fund = _languages(keys), keys.index("fund") if "fund" in keys else None
            for column, key in enumerate(keys):
                if key not in ("", "date", "fund") and column not in languages:
                    message = (
                        f"unknown column '{sheet.headers[column]}'. Write a language, like de, or start it with #."
                    )
                    raise ReportError(sheet.mistake(sheet.header_row, column, message))
            days = sheet.days(keys.index("date")) | dict(sheet.unheaded())
            table = _Table(sheet, languages, fund, days, rich_cells(reader.files, sheet.source.file, sheet.name))
            for row in (row for row in sheet.rows if any(sheet.text(row, column) for column in languages)):
                rows.setdefault(None if fund is None else sheet.text(row, fund).casefold(), []).append((table, row))
        return rows

    return reader.shared(("commentary", digest(source)), read)


def _languages(keys: Sequence[str]) -> dict[int, str]:
    found = {}
    for column, key in enumerate(keys):
        language, _, country = key.removeprefix("commentary_").partition("_")
        with suppress(ValueError):
            if len(language) == 2:  # Babel knows a language for many a short word
                found[column] = parse_language(f"{language}_{country.upper()}".rstrip("_"))
    return found
