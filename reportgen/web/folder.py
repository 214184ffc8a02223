"""The house's folder as the workbench may touch it: nothing outside, and nothing overwritten without a copy."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from reportgen.load.storage import Directory
from reportgen.store.approvals import RECORDS
from reportgen.store.atomic import write_files
from reportgen.store.locks import locked
from reportgen.web.refusal import Refusal

OUTPUT, REPLACED = "output", "replaced"

# What Windows takes for a drive, a stream or a device, or drops from a name.
_ODD = re.compile(r'(?i)[\\:<>"|?*\x00-\x1f]|[. ](/|$)|(^|/)(con|prn|aux|nul|com\d|lpt\d)(\.|/|$)')


def is_inside(root: Path, name: str) -> bool:
    """Also once links are followed."""
    with suppress(OSError, ValueError, RuntimeError):
        plain = posixpath.normpath(name)
        odd = _ODD.search(plain) or plain.startswith("/") or ".." in name.split("/")
        return not odd and (root / plain).resolve().is_relative_to(root)
    return False


def inside(root: Path, name: str) -> Path:
    if not is_inside(root, name):
        raise Refusal(403, "outside", file=name)
    return root / name


@contextmanager
def editing(root: Path) -> Iterator[None]:
    """Between looking at a file and replacing it, no other workbench does either."""
    with locked(inside(root, RECORDS), ".editing"):
        yield


def keep(root: Path, name: str, content: bytes) -> str:
    """A copy under `replaced/<time>/`. Gives its name."""
    stamp, name = f"{datetime.now():%Y-%m-%d_%H%M%S}", posixpath.normpath(name)
    names = (f"{REPLACED}/{stamp}{f'_{n}' if n > 1 else ''}/{name}" for n in count(1))
    kept = next(each for each in names if not (root / each).exists())
    put(root, kept, content)
    return kept


def keep_present(root: Path, name: str) -> str | None:
    path = inside(root, name)
    return keep(root, name, path.read_bytes()) if path.is_file() else None


def put(root: Path, name: str, content: bytes) -> None:
    path = inside(root, name)
    write_files(path.parent, {path.name: content}, durable=True)


class Supposing(Directory):
    """The folder as it would be with these files in it."""

    def __init__(self, root: Path, files: Mapping[str, bytes]) -> None:
        super().__init__(root)
        self._files = {posixpath.normpath(name): content for name, content in files.items()}

    def read(self, name: str) -> bytes:
        content = self._files.get(posixpath.normpath(name))
        return super().read(name) if content is None else content

    def is_file(self, name: str) -> bool:
        return posixpath.normpath(name) in self._files or super().is_file(name)

    def names(self, folder: str) -> tuple[str, ...]:
        split = map(posixpath.split, self._files)
        added = [name for parent, name in split if posixpath.normpath(parent) == posixpath.normpath(folder)]
        return tuple(sorted({*super().names(folder), *added}))
