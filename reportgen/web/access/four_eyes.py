"""The optional rule that nobody approves a text of their own."""

import posixpath
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from reportgen.store.approvals import RECORDS
from reportgen.store.manifest import Section
from reportgen.web.access.log import Log


class OwnTexts:
    """A text stays its writer's when someone else changes it, and under whichever month's page it was brought."""

    def __init__(self, root: Path, as_of: date, user: str) -> None:
        self._stems = set[str]()
        for path in (root / RECORDS).glob("log-????-??-??.json"):
            for entry in (Log.read(path) or Log()).entries:
                if entry.act == "wrote" and entry.file and entry.by.casefold() == user.casefold():
                    # A table holds the texts of many months: it counts for the month in which it was brought.
                    month = f"{as_of:%Y-%m}"
                    if posixpath.basename(entry.file).startswith(month) or path.name.startswith(f"log-{month}"):
                        self._stems.add(_stem(entry.file))

    def among(self, sections: Iterable[Section]) -> list[str]:
        return sorted({name for section in sections for name in section.inputs if _stem(name) in self._stems})


def _stem(file: str) -> str:
    return posixpath.splitext(posixpath.normpath(file))[0].casefold()
