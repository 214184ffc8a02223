"""Tells a file's kind by its content, and opens it."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import PurePosixPath

from reportgen.load.tables import limits
from reportgen.load.tables.formats.delimited import SEPARATORS, read_delimited
from reportgen.load.tables.formats.encodings import decode
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.limits import Unreadable

Sheets = dict[str, Callable[[], Grid]]

_ARCHIVES_DEEP = 2
_ARCHIVE_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, NotImplementedError, ValueError)
_NO_TABLES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"{\\rtf": "a text document"}
_EXPORT = "Export the table as CSV or xlsx."


@dataclass(frozen=True, eq=False)
class Book:
    """A text file has one sheet, named ''. Each sheet is read when first asked for."""

    kind: str
    sheets: Sheets
    hidden: frozenset[str] = frozenset()
    encoding: str | None = None
    sure: bool = True  # of the encoding
    blank: bool = False  # not even a header


def open_book(content: bytes, encoding: str | None = None, member: str | None = None, depth: int = 0) -> Book:
    """`member` picks one of several files in a zip."""
    if not content.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b")):
        book = _workbook(content, "xls") if content.startswith(b"\xd0\xcf\x11\xe0") else _text(content, encoding)
        return replace(book, sheets={name: cache(read) for name, read in book.sheets.items()})
    if depth > _ARCHIVES_DEEP:
        raise Unreadable("This is an archive within archives. Unpack it.")
    try:
        kind, inner = _unpack(content, member)
    except _ARCHIVE_FAULTS:
        raise Unreadable("This archive or workbook is damaged or needs a password. Export it again.") from None
    if inner is None:
        return _workbook(content, kind)
    book = open_book(inner, encoding, member, depth + 1)
    return replace(book, kind=f"{book.kind}, in {kind}")


def _unpack(content: bytes, member: str | None) -> tuple[str, bytes | None]:
    """The container's kind, and the file in it unless it is a workbook."""
    if content.startswith(b"\x1f\x8b"):
        stream, parts = gzip.GzipFile(fileobj=io.BytesIO(content)), list[bytes]()
        while part := stream.read(1 << 22):
            parts.append(part)
            limits.check_size(sum(map(len, parts)), "Unpacked, this file")
        return "gzip", b"".join(parts)
    archive = zipfile.ZipFile(io.BytesIO(content))
    limits.check_size(sum(entry.file_size for entry in archive.infolist()), "Unpacked, this file")
    names = [name for name in archive.namelist() if not name.endswith("/")]
    if "[Content_Types].xml" in names or "content.xml" in names:
        return "ods" if "content.xml" in names else "xlsx", None
    names = [name for name in names if not re.search(r"(^|/)(\.|__MACOSX/|Thumbs\.db)", name)]
    tables = [name for name in names if not re.search(r"(?i)\.pdf$|read.?me|licen[sc]e|disclaimer", name)]
    chosen = [name for name in names if member in (name, PurePosixPath(name).name)] or tables or names
    if len(chosen) != 1:
        hint = f"Name one with `sheet`: {', '.join(chosen[:20])}." if chosen else _EXPORT
        raise Unreadable(f"This zip holds {len(chosen)} files. {hint}")
    with archive.open(chosen[0]) as file:
        return f"zip ({chosen[0]})", file.read(archive.getinfo(chosen[0]).file_size)


def _workbook(content: bytes, kind: str) -> Book:
    from reportgen.load.tables.formats.workbooks import read_workbook

    sheets, hidden = read_workbook(content, kind)
    return Book(kind, {name: cache(read) for name, read in sheets.items()}, hidden)


def _text(content: bytes, encoding: str | None) -> Book:
    for start, what in _NO_TABLES.items():
        if content.startswith(start):
            raise Unreadable(f"This is {what}, not a table. {_EXPORT}")
    name, sure = "utf-8", True
    if encoding or not content.isascii() or b"\0" in content[:400]:
        decoded = decode(content, encoding)
        content, name, sure = decoded.text.encode(errors="replace"), decoded.encoding, decoded.sure
    head = content[:4000].lstrip()
    if len(re.findall(rb"[\x01-\x08\x0e-\x19]", head)) > len(head) / 50:
        raise Unreadable(f"This is neither text nor a workbook. {_EXPORT}")
    if re.match(rb'\{\s*"|\[\s*[\[{]', head):
        raise Unreadable(f"This is JSON, not a table. {_EXPORT}")
    if b"\x01" in content or b"\x02" in content:  # they would pass for a workbook's marks
        content = content.translate(None, b"\x01\x02")
    if re.match(rb"(?i)<(\?xml|!|(\w+:)?(html|head|body|table|div|meta|style|script|workbook|h\d|p|span|br)\b)", head):
        from reportgen.load.tables.formats.markup import read_markup

        return Book(*read_markup(content.decode()), encoding=name, sure=sure)
    grid = read_delimited(content)
    separator = SEPARATORS.get(grid.separator or "", grid.separator)
    return Book(f"text, separated by {separator}", {"": lambda: grid}, encoding=name, sure=sure, blank=not len(grid))
