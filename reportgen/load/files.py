"""The one door to a house's files: each is hashed as it is read."""

from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

from reportgen.load.tables import limits
from reportgen.model.findings import ReportError, Where, closest, error


class Files:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.hashes: dict[str, str] = {}
        self._watchers: list[set[str]] = []

    def check(self, name: str) -> None:
        """Raise a ValueError unless `name` is a file."""
        path = self.root / name
        try:
            if path.is_file():
                return
            siblings = [sibling.name for sibling in path.parent.iterdir() if sibling.is_file()]
        except (OSError, ValueError):
            siblings = []
        match = closest(path.name, siblings)
        hint = f"Did you mean '{match}'?" if match else "Paths start at the folder of reportgen.yaml."
        raise ValueError(f"there is no file '{name}'. {hint}")

    def read(self, name: str, where: Where | None = None) -> bytes:
        try:
            limits.check_size((self.root / name).stat().st_size)
            content = (self.root / name).read_bytes()
        except limits.Unreadable as refusal:
            raise ReportError(error("file", str(refusal), Where(name))) from None
        except OSError as failure:
            hint = "Close it if it is open elsewhere." if isinstance(failure, PermissionError) else "Check the path."
            message = f"Cannot read '{name}': {failure.strerror}. {hint}"
            raise ReportError(error("file", message, where or Where(name))) from None
        self.hashes[name] = sha256(content).hexdigest()
        self.note(name)
        return content

    def note(self, name: str) -> None:
        """Count a file as used, also when its content comes from a cache."""
        for names in self._watchers:
            names.add(name)

    @contextmanager
    def watch(self) -> Iterator[set[str]]:
        """Gives the names of the files used meanwhile."""
        self._watchers.append(names := set[str]())
        try:
            yield names
        finally:
            self._watchers.pop()
