"""Helpers for tests of the reader."""

import io
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter

from reportgen.load.files import Files
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError
from reportgen.model.settings.source import Source

FIXTURES = Path(__file__).parent / "fixtures"


def source(folder, content, kind=Source, **options):
    """A reader, and a source with this content. The name says nothing about the kind of file."""
    (folder / "data").write_bytes(content if isinstance(content, bytes) else content.encode())
    return Reader(Files(folder)), kind(file="data", **options)


def by_day(quotes):
    return {str(day.date()): value for day, value in quotes.series.items()}


def read(folder, content, kind="nav", **options):
    reader, given = source(folder, content, **options)
    return by_day(reader.series(given, kind))


def refusal(action, *arguments, **options):
    """The first finding."""
    with pytest.raises(ReportError) as failure:
        action(*arguments, **options)
    return failure.value.findings[0]


def xlsx(number_format=None, **sheets):
    """`number_format` applies to every float."""
    with xlsxwriter.Workbook(content := io.BytesIO(), {"in_memory": True}) as book:
        formats = {date: book.add_format({"num_format": "dd.mm.yyyy"})}
        formats[float] = book.add_format({"num_format": number_format or "General"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for line, row in enumerate(rows):
                for column, cell in enumerate(row):
                    sheet.write(line, column, cell, formats.get(type(cell)))
    return content.getvalue()
