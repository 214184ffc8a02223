"""What calamine does not tell about an xlsx sheet: how far it reaches, and which cells show a percentage."""

import io
import re
import zipfile
from dataclasses import dataclass
from xml.etree import ElementTree

from reportgen.load.tables import limits

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,3})(\d+)"[^<>]*(?<!/)>')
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
        rows, columns = 0, set[bytes]()
        for cell in _FILLED_CELL.finditer(self.archive.read(self.part)):
            rows = max(rows, int(cell[2]))
            columns.add(cell[1])
        limits.check_extent(rows, rows * max(map(_column_number, columns), default=0))

    def percent_rows(self, column: int) -> set[int]:
        try:
            styles = _parse(self.archive, "xl/styles.xml")
        except (KeyError, ElementTree.ParseError):
            return set()
        formats = _BUILT_IN_PERCENT | {
            each.get("numFmtId")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
            if "%" in re.sub(r'"[^"]*"|\\.', "", each.get("formatCode", ""))  # a quoted sign does not scale
        }
        percent = {n for n, each in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if each.get("numFmtId") in formats}
        return {
            int(cell[2])
            for cell in _FILLED_CELL.finditer(self.archive.read(self.part))
            if _column_number(cell[1]) == column + 1
            and int(style[1] if (style := re.search(rb' s="(\d+)"', cell[0])) else 0) in percent
        }


def _parse(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    return ElementTree.fromstring(archive.read(name))


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
