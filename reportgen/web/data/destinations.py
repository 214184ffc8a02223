"""The places that a new file could go to, the likeliest first."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from pathlib import Path

from reportgen.load.files import Files, by_name
from reportgen.web.data.places import DATA, TEXTS, Place

_MONTH = re.compile(r"(?<!\d)(20\d\d)[-_. ]?(0[1-9]|1[0-2])")
_DATE = re.compile(r"(?<![a-z\d])(20\d\d([-_. ]?[0-3]\d){1,2}|([0-3]\d[-_. ]?){1,2}20\d\d)(?!\d)")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".zip")


@dataclass(frozen=True)
class Destination:
    file: str
    place: Place
    likeness: int  # 0: nothing speaks for it


class Destinations:
    def __init__(self, files: Files, places: list[Place], texts: list[tuple[str, str]], as_of: date) -> None:
        """`texts`: each fund with each of its languages."""
        self._root, self._texts, self._as_of = files.root, texts, as_of
        self._latest = [(each, max(files.match(each.pattern), key=by_name, default=each.pattern)) for each in places]

    def of(self, name: str, content: bytes) -> list[Destination]:
        found = [*(self._for_data(name, content) if name.lower().endswith(DATA) else ())]
        found += self._for_text(name) if name.lower().endswith(TEXTS) else ()
        best: dict[str, Destination] = {}
        for each in sorted(found, key=lambda each: -each.likeness):
            best.setdefault(each.file, each)
        return list(best.values())

    def _for_data(self, name: str, content: bytes) -> Iterator[Destination]:
        plain = re.sub(r" ?\(\d+\)(?=\.\w+$)", "", name)  # as a browser numbers its downloads
        for place, latest in self._latest:
            target = place.target(name)
            if target and _is_workbook(target) == _is_workbook(name) and target.lower().endswith(DATA):
                same_name = place.name.casefold() == plain.casefold()
                likeness = 8 * same_name + 4 * (_undated(latest) == _undated(plain)) + 2 * place.fits(name)
                # Many files have the same header, so that only decides between names that are alike.
                same_header = likeness > 0 and _first_line(self._root / latest) == content[:2000].splitlines()[:1]
                yield Destination(target, place, likeness + same_header)

    def _for_text(self, name: str) -> Iterator[Destination]:
        stem, suffix = posixpath.splitext(name)
        month = f"{found[1]}-{found[2]}" if (found := _MONTH.search(stem)) else f"{self._as_of:%Y-%m}"
        for fund, language in self._texts:
            file = f"texts/{fund}/{month}.{language}{suffix.lower()}"
            if file.count("/") == 2:
                yield Destination(
                    file, Place(file, "text", owners=[fund]), 4 * _names(stem, language) + 2 * _names(stem, fund)
                )


def evident(found: list[Destination]) -> Destination | None:
    """Between two that are as likely, a person chooses."""
    first, second = [*(each.likeness for each in found[:2]), 0, 0][:2]
    return found[0] if first > second else None


def _names(stem: str, word: str) -> bool:
    return bool(re.search(rf"(?<![^\W_]){re.escape(word)}(?![^\W_])", stem, re.I))


@lru_cache(8192)
def _undated(file: str) -> str:
    """Other digits stay: they may be all that tells two ISINs apart."""
    return re.sub(r"[\W_]+", "", _DATE.sub("", posixpath.basename(file).casefold()))


def _is_workbook(name: str) -> bool:
    return name.lower().endswith(_WORKBOOKS)


def _first_line(path: Path) -> list[bytes] | None:
    with suppress(OSError), path.open("rb") as file:
        return file.read(2000).splitlines()[:1]
    return None
