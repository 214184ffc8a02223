"""Tells by content, and without loading anything, whether files or reportgen itself have changed."""

from collections.abc import Mapping
from functools import cache, cached_property
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path, PurePosixPath

from reportgen.load.storage import Directory, composed, input_hash, matching
from reportgen.model.digest import digest
from reportgen.model.findings import OwnerType
from reportgen.resources import resource_folder
from reportgen.store.manifest import Section

# These shape the bytes of a document.
_LIBRARIES = (
    "babel",
    "font-source-sans-pro",
    "fonttools",
    "jinja2",
    "markdown-it-py",
    "pydyf",
    "python-docx",
    "weasyprint",
    "xlsxwriter",
)


@cache
def code_hash() -> str:
    """Of our code, version, templates and catalogues, and of the versions of the libraries that render."""
    folders = {Path(__file__).parent.parent: "*.py", resource_folder("templates"): "*", resource_folder("locales"): "*"}
    return digest(([source_hashes(*each) for each in folders.items()], [version(each) for each in _LIBRARIES]))


def source_hashes(folder: Path, pattern: str) -> dict[str, str]:
    """A checkout with Windows' line ends is the same reportgen."""
    return {
        path.relative_to(folder).as_posix(): sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
        for path in folder.rglob(pattern)
        if path.is_file() and not path.name.startswith(".")
    }


class Disk:
    """A house's folder as it is now. Each file is hashed once."""

    def __init__(self, root: Path) -> None:
        self.root, self._directory = root, Directory(root)
        self._hashes: dict[str, str | None] = {}
        # Listed at once: a file that is added while the house loads must count as new next time.
        paths = (path for name in ("templates", "locales") for path in root.glob(f"{name}/**/*"))
        shown = (path.relative_to(root).as_posix() for path in paths if not path.name.startswith((".", "~")))
        self.overrides = digest(sorted(shown))
        self._listed = [name for each in ("funds/*", "funds/*/*", "portfolios/*") for name in self._match(each)]

    @cached_property
    def listing(self) -> str:
        """Of the names of all files that count by merely being there."""
        return digest((self.overrides, self._listed))

    def holds(self, inputs: Mapping[str, str]) -> bool:
        for name, expected in inputs.items():
            if name not in self._hashes:
                self._hashes[name] = input_hash(self._directory, name)
            if self._hashes[name] != expected:
                return False
        return True

    def bears_out(self, section: Section) -> bool:
        """Whether all that it was made from is as it was. A fund of the range may have gained a file of its own."""
        own = self._settings.get((f"{section.owner_type}s", composed(section.owner)))
        unchanged = section.overrides == self.overrides and self.holds(section.inputs | section.looked_for)
        return unchanged and (own is None or own in section.inputs)

    def described(self, owner_type: OwnerType) -> list[str]:
        """The ids of those that have a settings file."""
        return [owner for folder, owner in self._settings if folder == f"{owner_type}s"]

    @cached_property
    def _settings(self) -> dict[tuple[str, str], str]:
        paths = (path for path in map(PurePosixPath, self._listed) if path.suffix.lower() in (".yaml", ".yml"))
        return {(str(path.parent), composed(path.stem)): str(path) for path in paths}

    def _match(self, pattern: str) -> list[str]:
        return matching(self._directory, pattern)
