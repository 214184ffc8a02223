"""Uploads that wait to be confirmed. No pattern fits their hidden folder, so nothing reads them meanwhile."""

import re
import secrets
import shutil
import time
from dataclasses import dataclass
from pathlib import Path

from reportgen.load.storage import composed
from reportgen.model.digest import digest
from reportgen.store.atomic import write_files
from reportgen.web.data.places import DATA, TEXTS
from reportgen.web.folder import inside, is_inside, put
from reportgen.web.refusal import Refusal

_FOLDER, _CHOICE = ".incoming", ".place"
_PATIENCE = 7 * 86400  # seconds, after which one that nobody confirmed is dropped
_PROGRAMS = (b"MZ\x90", b"\x7fELF", b"#!/")


@dataclass(frozen=True)
class Upload:
    id: str
    path: Path

    @property
    def place(self) -> str | None:
        """The one that its user chose; empty if they turned down the one proposed."""
        note = self.path.with_name(_CHOICE)
        return note.read_text("utf-8") if note.is_file() else None

    def choose(self, place: str) -> None:
        write_files(self.path.parent, {_CHOICE: place.encode()})

    def discard(self) -> None:
        shutil.rmtree(self.path.parent, ignore_errors=True)


class Incoming:
    """One user's."""

    def __init__(self, root: Path, user: str) -> None:
        self._root, self._folder = root, f"{_FOLDER}/{digest(user)[:16]}"

    def add(self, files: list[tuple[str, bytes]]) -> None:
        """All of them, or none."""
        named = [(composed(re.split(r"[/\\]", name)[-1]).strip(), content) for name, content in files]
        for name, content in named:
            plain = name.isprintable() and not name.startswith((".", "~")) and len(name.encode()) <= 200
            if not plain or not is_inside(self._root, f"{self._folder}/{name}"):
                raise Refusal(400, "name", file=name)
            if not name.lower().endswith(DATA + TEXTS) or content.startswith(_PROGRAMS):
                raise Refusal(415, "kind", file=name, kinds=" ".join(dict.fromkeys(DATA + TEXTS)))
            if not content:
                raise Refusal(400, "empty", file=name)
        for each in self.waiting():
            if each.path.stat().st_mtime < time.time() - _PATIENCE:
                each.discard()
        for name, content in named:
            put(self._root, f"{self._folder}/{secrets.token_hex(8)}/{name}", content)

    def waiting(self) -> list[Upload]:
        paths = sorted(inside(self._root, self._folder).glob("*/[!.]*"), key=lambda path: path.name.casefold())
        return [Upload(path.parent.name, path) for path in paths if path.resolve().is_relative_to(self._root)]
