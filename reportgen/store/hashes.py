"""Tells by content, and without loading anything, whether files or reportgen itself have changed."""

from collections.abc import Mapping
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path

from reportgen.load.storage import Directory, file_hash, input_hash
from reportgen.model.digest import digest
from reportgen.model.findings import OwnerType
from reportgen.resources import resource_folder

# These shape the bytes of a document.
_LIBRARIES = (
    "babel",
    "font-source-sans-pro",
    "fonttools",
    "jinja2",
    "pydyf",
    "python-docx",
    "weasyprint",
    "xlsxwriter",
)


@cache
def code_hash() -> str:
    """Of our code, version, templates and catalogues, and of the versions of the libraries that render."""
    folders = {Path(__file__).parent.parent: "*.py", resource_folder("templates"): "*", resource_folder("locales"): "*"}
    files = [
        {path.relative_to(folder).as_posix(): file_hash(path) for path in folder.rglob(pattern) if path.is_file()}
        for folder, pattern in folders.items()
    ]
    return digest((files, [version(library) for library in _LIBRARIES]))


class Disk:
    """A house's folder as it is now. Each file is hashed once."""

    def __init__(self, root: Path) -> None:
        self.root, self._directory = root, Directory(root)
        self._hashes: dict[str, str | None] = {}
        # Listed at once: a file that is added while the house loads must count as new next time.
        self.overrides = digest(self._names("templates/**/*", "locales/**/*"))
        self._owners = self._names("funds/*", "portfolios/*")

    @cached_property
    def listing(self) -> str:
        """Of the names of all files that count by merely being there."""
        return digest((self.overrides, self._owners))

    def holds(self, inputs: Mapping[str, str]) -> bool:
        for name, expected in inputs.items():
            if name not in self._hashes:
                self._hashes[name] = input_hash(self._directory, name)
            if self._hashes[name] != expected:
                return False
        return True

    def owners(self, owner_type: OwnerType) -> dict[str, str]:
        """The ids and their settings files."""
        paths = (path for path in map(Path, self._owners) if path.suffix.lower() in (".yaml", ".yml"))
        return {path.stem: path.as_posix() for path in paths if path.parent.name == f"{owner_type}s"}

    def _names(self, *patterns: str) -> list[str]:
        paths = (path for pattern in patterns for path in self.root.glob(pattern))
        return sorted(path.relative_to(self.root).as_posix() for path in paths if not path.name.startswith((".", "~")))
