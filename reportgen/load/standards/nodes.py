"""XML from others, parsed safely; a mistake in any value names its line."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from lxml import etree

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.settings.values import parse_currency

_DAY = re.compile(r"(\d{4}-\d\d-\d\d)(?:Z|[+-]\d\d:\d\d|T[\d:.+Z-]+)?")
_NUMBER = re.compile(r"[-+]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})([eE][-+]?\d{1,2})?", re.ASCII)
_NO_DOCTYPE = "This file has a DOCTYPE, which FundsXML does not use and which is never read. Ask for one without."
RESEND = "Ask the supplier for a corrected file."


@dataclass(frozen=True)
class Node:
    element: Any
    file: str

    @property
    def tag(self) -> str:
        return str(self.element.tag)

    @property
    def where(self) -> Where:
        return Where(self.file, self.element.sourceline)

    def refuse(self, message: str) -> ReportError:
        return ReportError(error("import", message, self.where))

    def all(self, path: str) -> list["Node"]:
        return [Node(each, self.file) for each in self.element.iterfind(path)]

    def one(self, path: str) -> "Node":
        if not self.text(path):
            raise self.refuse(f"This {self.tag} has no {path}. {RESEND}")
        return Node(self.element.find(path), self.file)

    def text(self, *paths: str) -> str:
        """Of the first path that has one, on one line."""
        texts = (" ".join((self.element.findtext(path) or "").split()) for path in paths)
        return next(filter(None, texts), "")

    def choice(self, path: str, choices: tuple[str, ...], default: str = "") -> str:
        found = (self.text(path) or default or self.one(path).text(".")).upper()
        if found not in choices:
            raise self._wrong(path, " or ".join(choices))
        return found

    def flag(self, path: str) -> bool | None:
        return self.choice(path, ("TRUE", "FALSE", "1", "0")) in ("TRUE", "1") if self.text(path) else None

    def day(self, path: str, last_year: int = 2200) -> date:
        if match := _DAY.fullmatch(self.one(path).text(".")):
            with suppress(ValueError):
                if 1900 <= (day := date.fromisoformat(match[1])).year <= last_year:
                    return day
        raise self._wrong(path, "a date like 2024-12-31")

    def optional_day(self, path: str) -> str:
        """Systems write a day such as 9999-12-31 or 0001-01-01 for none."""
        text = self.text(path)
        return "" if not text or re.match(r"(0001|1899|2[3-9]\d\d|[3-9]\d{3})-", text) else str(self.day(path, 2299))

    def number(self, path: str) -> str:
        """With all its digits."""
        if not _NUMBER.fullmatch(text := self.one(path).text(".")):
            raise self._wrong(path, "a number like 1234.56")
        return f"{Decimal(text):f}"

    def currency(self, path: str) -> str:
        try:
            return parse_currency(self.one(path).text("."))
        except ValueError:
            raise self._wrong(path, "a currency like CHF") from None

    def amounts(self, path: str) -> dict[str, str]:
        """By currency: the same amount may be given in several."""
        return {each.element.get("ccy", "").strip(): each.number(".") for each in self.all(f"{path}/Amount")}

    def _wrong(self, path: str, wanted: str) -> ReportError:
        node = self.one(path)
        return node.refuse(f"{node.tag} is '{node.text('.')[:40]}', where {wanted} belongs. {RESEND}")


def parse(content: bytes, file: str) -> Node:
    """The root. Namespaces are dropped."""
    parser = etree.XMLParser(
        resolve_entities=False, load_dtd=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as failure:
        if b"<!DOCTYPE" in content and b"<!DOCTYPE html" not in content:
            raise _doctype(content, file) from None
        if content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
            message = f"This XML is damaged or cut short ({failure.msg.split(', line')[0].strip()}). Fetch it again."
        else:
            message = (
                "This is no XML file. `import` reads FundsXML 4; unpack a zip first, and name a table as a source."
            )
        raise ReportError(error("import", message, Where(file, failure.lineno or 1))) from None
    if root.getroottree().docinfo.doctype:
        raise _doctype(content, file)
    if root.tag.startswith("{"):
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
    return Node(root, file)


def _doctype(content: bytes, file: str) -> ReportError:
    line = content.count(b"\n", 0, max(0, content.find(b"<!DOCTYPE"))) + 1
    return ReportError(error("import", _NO_DOCTYPE, Where(file, line)))
