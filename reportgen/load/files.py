"""The one door to a house's files. It notes all that is read or looked for, so that a build can tell what changed."""

import posixpath
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

from reportgen.load.storage import ABSENT, MATCHED, Directory, Storage, matching
from reportgen.load.tables import limits
from reportgen.model.digest import digest
from reportgen.model.findings import ReportError, Where, closest, error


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
