"""`texts/<fund>/<YYYY-MM>.<language>.md`, `.txt` or `.docx`."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date

from reportgen.load.files import Files
from reportgen.load.tables.formats.encodings import decode
from reportgen.load.tables.limits import Unreadable
from reportgen.load.texts.markdown import from_plain
from reportgen.load.texts.word import read_word
from reportgen.model.findings import Finding, ReportError, Where, doubt, error, suggest, warning
from reportgen.model.month import Commentary
from reportgen.model.period import month_end
from reportgen.model.settings.values import parse_language
from reportgen.model.text import Text

_NAME = re.compile(r"(?P<year>(?:19|20)\d\d)-(?P<month>0[1-9]|1[0-2])\.(?P<language>[\w-]+)\.(?:md|txt|docx)", re.I)
_MONTH = re.compile(r"(?<!\d)(20\d\d)[-_. ]?(0[1-9]|1[0-2])")
_NO_TEXT = re.compile(r"(thumbs\.db|desktop\.ini|readme(\.\w+)?)", re.I)
_TABLE = re.compile(r".*\.(xlsx|xlsm|xls|ods|csv)", re.I)
_RIGHT = "A commentary is named like texts/{fund}/{month}.de.docx, or .md or .txt."


def commentary_files(files: Files, fund: str, as_of: date | None, misnamed: list[Finding]) -> Iterator[Commentary]:
    """One for each file. With `as_of`, only that month's are read."""
    # The star lets the folder's name differ in case and in how its accents are stored.
    for file in files.match(f"texts/{fund}*/*"):
        _, folder, name = file.split("/")
        if _folded(folder) != _folded(fund) or _NO_TEXT.fullmatch(name):
            continue
        if (named := _named(name)) is None:
            misnamed += [] if _TABLE.fullmatch(name) and not _MONTH.search(name) else [_misnamed(file, fund, name)]
        elif as_of and named[0] != month_end(as_of.year, as_of.month):
            yield Commentary(named[0], None, Where(file))
        else:
            yield _read(files, file, *named)


def stray_files(files: Files, funds: Collection[str]) -> Iterator[Finding]:
    """Those under texts/ that are in no fund's folder."""
    known, said = set(map(_folded, funds)), set[str]()
    for file in (*files.match("texts/*"), *files.match("texts/*/*"), *files.match("texts/*/*/*")):
        *folders, name = file.split("/")[1:]
        if _NO_TEXT.fullmatch(name) or _TABLE.fullmatch(name) or (place := "/".join(folders) or name) in said:
            continue
        if len(folders) != 1:
            hint = _RIGHT.format(fund="<fund>", month="2024-12")
        elif _folded(place) not in known:
            hint = f"There is no fund '{place}'. {suggest(place, funds)}"
        else:
            continue
        said.add(place)
        yield warning("commentary-name", f"This file is not used. {hint}", Where(file))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _named(name: str) -> tuple[date, str] | None:
    if match := _NAME.fullmatch(name):
        language, _, country = match["language"].replace("-", "_").partition("_")
        with suppress(ValueError):
            code = parse_language(f"{language.lower()}_{country.upper()}".rstrip("_"))
            return month_end(int(match["year"]), int(match["month"])), code
    return None


def _misnamed(file: str, fund: str, name: str) -> Finding:
    """One that names a month is probably that month's text, or a later version of it."""
    month = _MONTH.search(name)
    hint = _RIGHT.format(fund=fund, month=f"{month[1]}-{month[2]}" if month else "2024-12")
    message = f"This file is not used. {hint} Rename or remove it."
    if month:
        return doubt("commentary-name", message, Where(file), date(int(month[1]), int(month[2]), 1))
    return warning("commentary-name", message, Where(file))


def _read(files: Files, file: str, day: date, language: str) -> Commentary:
    where, remarks = Where(file), list[str]()
    try:
        content = files.read(file)
        if file.lower().endswith(".docx"):
            text, remarks = read_word(content)
        else:
            text = _decoded(content) if file.lower().endswith(".md") else from_plain(_decoded(content))
        if not (text := unicodedata.normalize("NFC", text).strip()):
            raise Unreadable("This file holds no text. Write the commentary in it, or remove it.")
    except (Unreadable, ReportError) as refusal:
        message = refusal.findings[0].message if isinstance(refusal, ReportError) else str(refusal)
        return Commentary(day, None, where, (replace(error("commentary", message, where), language=language),))
    findings = [warning("commentary", f"This document holds {each}. Look at the result.", where) for each in remarks]
    findings = [replace(each, language=language) for each in findings]
    return Commentary(day, Text(((language, text),), where, markdown=True), where, tuple(findings))


def _decoded(content: bytes) -> str:
    decoded = decode(content)
    if not decoded.sure or re.search(r"[\x00-\x08]|\A\{\\rtf", decoded.text):
        raise Unreadable("This is not plain text, or its encoding is not clear. Save it as UTF-8, or as docx.")
    return re.sub(r"\r\n?", "\n", decoded.text)
