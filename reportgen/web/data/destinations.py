"""The places that one new file could go to, the likeliest first."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from reportgen.load.files import Files, by_name
from reportgen.web.data.places import DATA, TEXTS, Place, may_hold_uploads

_MONTH = re.compile(r"(?<!\d)(20\d\d)[-_. ]?(0[1-9]|1[0-2])")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".zip")


@dataclass(frozen=True)
class Destination:
    file: str
    place: Place
    likeness: int  # 0: nothing speaks for it


def destinations(
    files: Files, name: str, content: bytes, places: list[Place], texts: list[tuple[str, str]], as_of: date
) -> list[Destination]:
    """`texts`: each fund with each of its languages."""
    suffix = posixpath.splitext(name)[1].lower()
    found = [*(_for_data(files, name, content, places) if suffix in DATA else ())]
    found += _for_text(name, texts, as_of) if suffix in TEXTS else ()
    best: dict[str, Destination] = {}
    for each in sorted(found, key=lambda each: -each.likeness):
        best.setdefault(each.file, each)
    return [each for each in best.values() if may_hold_uploads(files.root, each.file)]


def evident(found: list[Destination]) -> Destination | None:
    """Between two that are as likely, a person chooses."""
    first, second = [*(each.likeness for each in found[:2]), 0, 0][:2]
    return found[0] if first > second else None


def _for_data(files: Files, name: str, content: bytes, places: Iterable[Place]) -> Iterator[Destination]:
    plain = re.sub(r" ?\(\d+\)(?=\.\w+$)", "", name)  # as a browser numbers its downloads
    header = content[:2000].splitlines()[:1]
    for place in places:
        target = place.target(name)
        if target is None or _is_workbook(target) != _is_workbook(name) or not target.lower().endswith(DATA):
            continue
        present = sorted(files.match(place.pattern), key=by_name)
        latest = present[-1] if present else place.pattern
        same_name = posixpath.basename(place.pattern).casefold() == plain.casefold()
        same_kind = _undated(posixpath.basename(latest)) == _undated(plain)
        same_header = not _is_workbook(name) and _first_line(files.root / latest) == header
        # Many files have the same header, so that alone never speaks for replacing one.
        named = 8 * same_name + 4 * same_kind + 2 * place.fits(name)
        yield Destination(target, place, named + (same_header and named > 0))


def _for_text(name: str, texts: Iterable[tuple[str, str]], as_of: date) -> Iterator[Destination]:
    stem, suffix = posixpath.splitext(name)
    month = f"{found[1]}-{found[2]}" if (found := _MONTH.search(stem)) else f"{as_of:%Y-%m}"
    for fund, language in texts:
        file = f"texts/{fund}/{month}.{language}{suffix.lower()}"
        likeness = 4 * _names(stem, language) + 2 * _names(stem, fund)
        if file.count("/") == 2:
            yield Destination(file, Place(file, "text", owners=[fund]), likeness)


def _names(stem: str, word: str) -> bool:
    return bool(re.search(rf"(?<![^\W_]){re.escape(word)}(?![^\W_])", stem, re.I))


def _undated(name: str) -> str:
    return re.sub(r"[\d\W_]+", "", name.casefold())


def _is_workbook(name: str) -> bool:
    return name.lower().endswith(_WORKBOOKS)


def _first_line(path: Path) -> list[bytes] | None:
    with suppress(OSError), path.open("rb") as file:
        return file.read(2000).splitlines()[:1]
    return None
