"""The one door to a house's files. It notes all that is read or looked for, so that a build can tell what changed."""

import posixpath
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

from reportgen.load.storage import ABSENT, MATCHED, Directory, Storage, matching
from reportgen.load.tables import limits
from reportgen.model.digest import digest
from reportgen.model.findings import ReportError, Where, closest, error
from reportgen.model.settings.values import FileList

_NO_DATA = re.compile(r"(?i)(^|/)(thumbs\.db|desktop\.ini|read.?me[^/]*)$|\.(pdf|docx?|md|png|jpe?g|lnk|tmp|bak)$")


@lru_cache(8192)
def by_name(name: str) -> tuple[tuple[str | int, ...], str]:
    """The order of a file manager: nav_9 before nav_10, and nav.csv before `nav (2).csv`."""
    parts = re.split(r"(\d{1,30})", posixpath.splitext(name)[0].casefold())
    return tuple(int(part) if n % 2 else part for n, part in enumerate(parts)), name


class Files:
    """A fund may be loaded on a machine that lacks the folder: its loaders use these methods, and never `root`."""

    def __init__(self, root: Path, storage: Storage | None = None) -> None:
        self.root, self._storage = root, storage or Directory(root)
        self.hashes: dict[str, str] = {}
        self._watchers: list[set[str]] = []

    def exists(self, name: str) -> bool:
        if not (found := self._storage.is_file(name)):
            self._record(ABSENT + name, digest(False))
        return found

    def match(self, pattern: str) -> list[str]:
        """The files that fit a pattern with `*`, by name."""
        self._record(MATCHED + pattern, digest(names := matching(self._storage, pattern)))
        return names

    def expand(self, given: str) -> list[str]:
        """The files that a source's `file` stands for, by name. Raises a ValueError if a part of it finds none."""
        names = given.names if isinstance(given, FileList) else [given]
        return sorted({file for name in names for file in self._expand(name)}, key=by_name)

    def _expand(self, name: str) -> list[str]:
        if self.exists(name):
            return [name]
        pattern = name if "*" in name else name.rstrip("/") + "/*"
        if found := [file for file in self.match(pattern) if not _NO_DATA.search(file)]:
            return found
        if "*" in name:
            raise ValueError(f"no file fits '{name}'. Paths start at the folder of reportgen.yaml.")
        if self._storage.names(name):
            raise ValueError(f"the folder '{name}' holds no data file. For folders within it, write {pattern}/*.")
        folder, own = posixpath.split(name)
        for each in self._storage.names(folder):  # a file from macOS has its accents apart from their letters
            if unicodedata.normalize("NFC", each) == own:
                return [posixpath.join(folder, each)]
        self.check(name)
        return [name]

    def check(self, name: str) -> None:
        """Raise a ValueError unless `name` is a file."""
        if self.exists(name):
            return
        folder, own = posixpath.split(name)
        match = closest(own, (each for each in self._storage.names(folder) if not each.endswith("/")))
        hint = f"Did you mean '{match}'?" if match else "Paths start at the folder of reportgen.yaml."
        raise ValueError(f"there is no file '{name}'. {hint}")

    def read(self, name: str, where: Where | None = None) -> bytes:
        try:
            content = self._storage.read(name)
        except limits.Unreadable as refusal:
            raise ReportError(error("file", str(refusal), Where(name))) from None
        except OSError as failure:
            hint = "Close it if it is open elsewhere." if isinstance(failure, PermissionError) else "Check the path."
            message = f"Cannot read '{name}': {failure.strerror}. {hint}"
            raise ReportError(error("file", message, where or Where(name))) from None
        self._record(name, sha256(content).hexdigest())
        return content

    def note(self, name: str) -> None:
        """Count a file as used, also when its content comes from a cache."""
        for names in self._watchers:
            names.add(name)

    @contextmanager
    def watch(self) -> Iterator[set[str]]:
        """Gives the keys of `hashes` that are used meanwhile."""
        self._watchers.append(names := set[str]())
        try:
            yield names
        finally:
            self._watchers.pop()

    def _record(self, key: str, content_hash: str) -> None:
        self.hashes[key] = content_hash
        self.note(key)
