"""What calamine does not tell about an xlsx sheet: its extent, percentages, hidden rows and formulas."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from xml.etree import ElementTree

from reportgen.load.tables import limits

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,3})(\d+)"[^<>]*(?<!/)>')
_UNADDRESSED = re.compile(rb'<(?:\w+:)?c(?=[\s>/])(?![^<>]*?\br="[A-Z])')
_TAG = re.compile(rb"<(?:\w+:)?(row|c)(?=[\s>/])([^<>]*)>")
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{0,3})(\d+)""")
_FORMULA = re.compile(rb"\s*<(?:\w+:)?f\b[^<>]*(?:/>|>[^<>]*</[^<>]*>)\s*(?:<(?:\w+:)?v\b[^<>]*(?<!/)>([^<>]*))?")
_BUILT_IN_PERCENT = {"9", "10"}


@dataclass(frozen=True)
class XlsxSheet:
    archive: zipfile.ZipFile
    part: str

    @classmethod
    def find(cls, content: bytes, name: str) -> "XlsxSheet | None":
        archive = zipfile.ZipFile(io.BytesIO(content))
        try:
            sheets = _parse(archive, "xl/workbook.xml").iterfind(".//{*}sheet")
            sheet = next(each for each in sheets if each.get("name") == name)
            link = next(value for key, value in sheet.items() if key.endswith("}id"))
            links = _parse(archive, "xl/_rels/workbook.xml.rels")
            target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
            return cls(archive, archive.getinfo(target[1:] if target.startswith("/") else f"xl/{target}").filename)
        except (KeyError, StopIteration, ElementTree.ParseError):
            return None

    def check_extent(self) -> None:
        """Calamine fills the rectangle up to the farthest cell, however empty it is."""
        rows = columns = 0
        for line, column, _ in self._cells():
            rows, columns = max(rows, line), max(columns, column + 1)
        limits.check_extent(rows, rows * columns)

    def percent_rows(self, column: int) -> set[int]:
        return self._percent.get(column, set())

    def hidden_lines(self) -> set[int]:
        tags = _walk(self.archive.read(self.part))
        return {line for line, _, tag in tags if tag[1] == b"row" and _is_set(b"hidden", tag[0])}

    def from_1904(self) -> bool:
        return _is_set(b"date1904", self.archive.read("xl/workbook.xml"))

    def uncalculated(self) -> Iterator[tuple[int, int]]:
        """Programs that write formulas leave out their results, or store 0 and ask Excel to calculate on opening."""
        if not re.search(rb"<(?:\w+:)?f[\s>]", self.archive.read(self.part)):
            return
        pending = _is_set(b"fullCalcOnLoad", self.archive.read("xl/workbook.xml"))
        for line, column, tag in self._cells():
            if formula := _FORMULA.match(tag.string, tag.end()):
                is_text = b't="str"' in tag[0]  # whose result may be empty
                if (not formula[1] and not is_text) or (pending and formula[1] == b"0"):
                    yield line, column

    def _cells(self) -> Iterator[tuple[int, int, re.Match[bytes]]]:
        """The line, the column from 0 and the tag of each cell that has content."""
        xml = self.archive.read(self.part)
        if _UNADDRESSED.search(xml):
            return (each for each in _walk(xml) if each[2][1] == b"c" and not each[2][2].endswith(b"/"))
        return ((int(cell[2]), _column_number(cell[1]) - 1, cell) for cell in _FILLED_CELL.finditer(xml))

    @cached_property
    def _percent(self) -> dict[int, set[int]]:
        try:
            styles = _parse(self.archive, "xl/styles.xml")
        except (KeyError, ElementTree.ParseError):
            return {}
        formats = _BUILT_IN_PERCENT | {
            each.get("numFmtId")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
            if "%" in re.sub(r'"[^"]*"|\\.', "", each.get("formatCode", ""))  # a quoted sign does not scale
        }
        percent = {n for n, each in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if each.get("numFmtId") in formats}
        found: dict[int, set[int]] = {}
        for line, column, tag in self._cells() if percent else ():
            if int(style[1] if (style := re.search(rb"""\ss=["'](\d+)""", tag[0])) else 0) in percent:
                found.setdefault(column, set()).add(line)
        return found


def _walk(xml: bytes) -> Iterator[tuple[int, int, re.Match[bytes]]]:
    """Rows and cells. One without an address follows the one before."""
    line, column = 0, -1
    for tag in _TAG.finditer(xml):
        address = _ADDRESS.search(tag[2])
        if tag[1] == b"row":
            line, column = int(address[2]) if address else line + 1, -1
        elif address:
            line, column = int(address[2]), _column_number(address[1]) - 1
        else:
            column += 1
        yield line, column, tag


def _is_set(attribute: bytes, xml: bytes) -> bool:
    return bool(re.search(rb"""\s%b=["'](1|true)""" % attribute, xml))


def _parse(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    return ElementTree.fromstring(archive.read(name))


@lru_cache(limits.COLUMNS)
def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
