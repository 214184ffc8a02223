"""A Word document as Markdown: what its author sees once all changes are accepted."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from reportgen.load.tables import limits
from reportgen.load.tables.limits import Unreadable
from reportgen.load.texts.markdown import Run, inline, joined, line_of

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_OFF = ("0", "false", "off")
_CHANGES = "tracked changes, which are printed as if accepted"
_UNPRINTED = {
    **dict.fromkeys(("drawing", "pict", "object", "AlternateContent"), "a picture or text box, which is left out"),
    **dict.fromkeys(("footnoteReference", "endnoteReference"), "footnotes, which are left out"),
}


def read_word(content: bytes) -> tuple[str, list[str]]:
    """The text, and what it holds that is not printed as it looks in Word."""
    import docx

    try:
        limits.check_size(sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(content)).infolist()))
        reading = _Reading(docx.Document(io.BytesIO(content)))
        return joined(reading.paragraphs(reading.document.element.body)), list(reading.remarks)
    except Unreadable:
        raise
    except Exception:  # python-docx passes on whatever zipfile and lxml raise
        raise Unreadable("This is no Word document, or it is damaged or locked. Save it again as docx.") from None


class _Reading:
    def __init__(self, document: Any) -> None:
        self.document = document
        self.remarks: dict[str, None] = {}
        self._styles = {each.get(f"{_W}styleId"): each for each in document.styles.element.iterfind(f"{_W}style")}
        self._counts = Counter[tuple[str, int]]()
        self._carried: list[Run] = []  # of a paragraph whose end was deleted
        self._fields: list[str] = []  # the instructions of those that are open

    def paragraphs(self, parent: Any) -> Iterator[str]:
        for child in parent:
            tag = _name(child)
            if tag == "p":
                yield self._paragraph(child)
            elif tag in ("tbl", "tr", "tc", "sdt", "sdtContent", "customXml", "ins") and not _is_gone(child):
                if len(child.findall(f"{_W}tc")) > 1:
                    self.remarks["a table, whose cells are printed one below the other"] = None
                yield from self.paragraphs(child)

    def _paragraph(self, paragraph: Any) -> str:
        own = paragraph.find(f"{_W}pPr")
        styles = self._inherited(_value(own, "pStyle"))
        formats = [own, *(each.find(f"{_W}pPr") for each in styles)]
        names = " ".join(_value(each, "name") or "" for each in styles).casefold()
        heading = bool(re.search(r"\b(heading \d|title)\b", names)) or (_first(formats, "outlineLvl") or "9") != "9"
        runs, self._carried = [*self._carried, *self._runs(paragraph, [] if heading else styles, None)], []
        if paragraph.find(f"{_W}pPr/{_W}rPr/{_W}del") is not None:
            self._carried = runs
            return ""
        if not "".join(run.text for run in runs).strip():
            return ""
        if heading:
            return "### " + " ".join(inline(replace(run, bold=False) for run in runs).split())
        if (numbering := _first(formats, "numPr/numId") or "0") == "0":
            return line_of(runs)
        styled = int(match[1]) - 1 if (match := re.match(r"list \w+ (\d)", names)) else 0  # as in List Bullet 2
        level = int(_first(formats, "numPr/ilvl") or 0)
        indent = "    " * max(level, styled)
        return f"{indent}{self._sign(numbering, level)} " + inline(runs).strip().replace("\n", f"\n{indent}    ")

    def _sign(self, numbering: str, level: int) -> str:
        part = self.document.part.numbering_part.element
        abstract = _value(part.find(f"{_W}num[@{_W}numId='{int(numbering)}']"), "abstractNumId") or 0
        kind = part.find(f"{_W}abstractNum[@{_W}abstractNumId='{int(abstract)}']/{_W}lvl[@{_W}ilvl='{level}']")
        self._counts[numbering, level] += 1
        for deeper in range(level + 1, 9):
            self._counts[numbering, deeper] = 0
        number = int(_value(kind, "start") or 1) + self._counts[numbering, level] - 1
        return "•" if _value(kind, "numFmt") in (None, "bullet", "none") else f"{number}."

    def _runs(self, parent: Any, styles: list[Any], link: str | None) -> Iterator[Run]:
        for child in parent:
            tag = _name(child)
            if tag in ("ins", "del", "moveFrom", "moveTo"):
                self.remarks[_CHANGES] = None
            if tag == "r":
                yield self._run(child, styles, link)
            elif tag == "hyperlink":
                target = self.document.part.rels.get(child.get(_LINK))
                anchor = f"#{child.get(f'{_W}anchor')}" if child.get(f"{_W}anchor") else ""
                yield from self._runs(child, styles, target.target_ref + anchor if target else None)
            elif tag not in ("pPr", "del", "moveFrom") and not _is_gone(child):
                yield from self._runs(child, styles, _address(child.get(f"{_W}instr", "")) or link)

    def _run(self, run: Any, styles: list[Any], link: str | None) -> Run:
        own = run.find(f"{_W}rPr")
        formats = [own, *(each.find(f"{_W}rPr") for each in (*self._inherited(_value(own, "rStyle")), *styles))]
        on = {key for key in ("b", "i", "vanish", "strike", "dstrike") if (_first(formats, key) or "0") not in _OFF}
        text = ""
        for child in run:
            tag = _name(child)
            if tag == "fldChar" and (step := child.get(f"{_W}fldCharType")) != "separate":
                self._fields = [*self._fields, ""] if step == "begin" else self._fields[:-1]
            elif tag == "instrText" and self._fields:
                self._fields[-1] += child.text or ""
            elif tag in _UNPRINTED:
                self.remarks[_UNPRINTED[tag]] = None
            elif tag == "sym":
                text += chr(int(child.get(f"{_W}char"), 16))
            else:
                text += (child.text or "") if tag == "t" else _SIGNS.get(tag, "")
        if on & {"strike", "dstrike"} and text.strip():
            self.remarks["words that are struck through, which are left out"] = None
        link = link or _address("".join(self._fields))
        return Run("" if on - {"b", "i"} else text, "b" in on, "i" in on, link)

    def _inherited(self, name: str | None) -> list[Any]:
        """A style, and those that it is based on."""
        styles: list[Any] = []
        while (style := self._styles.get(name)) is not None and style not in styles:
            styles.append(style)
            name = _value(style, "basedOn")
        return styles


def _name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def _is_gone(element: Any) -> bool:
    """A deleted row, or the prompt of a form's empty field."""
    return any(element.find(path) is not None for path in (f"{_W}trPr/{_W}del", f"{_W}sdtPr/{_W}showingPlcHdr"))


def _value(parent: Any, path: str) -> str | None:
    found = None if parent is None else parent.find("/".join(_W + step for step in path.split("/")))
    return None if found is None else str(found.get(f"{_W}val", "1"))


def _first(formats: list[Any], path: str) -> str | None:
    return next((value for each in formats if (value := _value(each, path)) is not None), None)


def _address(instruction: str) -> str | None:
    return match[1] if (match := re.search(r'HYPERLINK\s+"([^"]+)"', instruction)) else None
