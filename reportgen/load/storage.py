"""Where a house's files come from: its folder, or another process that can see it. Light to import."""

import os
import re
import threading
import unicodedata
from hashlib import file_digest, sha256
from pathlib import Path
from typing import Protocol

from reportgen.load.tables import limits
from reportgen.model.digest import digest

# Inputs that are no file's content: what a pattern matched, and that a file was looked for in vain.
MATCHED, ABSENT = "matched:", "absent:"


class Storage(Protocol):
    """Names are relative to the house's folder, with `/`."""

    def read(self, name: str) -> bytes:
        """Raises OSError, or Unreadable for a file that is too large."""

    def is_file(self, name: str) -> bool: ...

    def names(self, folder: str) -> tuple[str, ...]:
        """Of its files, and of its folders with a `/` after them; none if there is no such folder."""


class Directory:
    """Each folder is listed once, so that one command sees one state of it."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._names: dict[str, tuple[str, ...]] = {}

    def read(self, name: str) -> bytes:
        limits.check_size((self.root / name).stat().st_size)
        return (self.root / name).read_bytes()

    def is_file(self, name: str) -> bool:
        try:
            return (self.root / name).is_file()
        except (OSError, ValueError):
            return False

    def names(self, folder: str) -> tuple[str, ...]:
        if folder not in self._names:
            try:
                with os.scandir(self.root / folder) as entries:
                    self._names[folder] = tuple(sorted(each.name + "/" * each.is_dir() for each in entries))
            except (OSError, ValueError):
                self._names[folder] = ()
        return self._names[folder]


class Remembered(Directory):
    """Serves several workers: a file that funds share is read once, and all of them get the same bytes."""

    ROOM = 16_000_000  # bytes, beside the largest file

    def __init__(self, root: Path, keep_all: bool = False) -> None:
        super().__init__(root)
        self._keep_all, self._lock = keep_all, threading.Lock()
        self._recent: dict[str, bytes] = {}  # the oldest first
        self._size = self._largest = 0
        self._hashes: dict[str, bytes] = {}
        self._found: dict[str, bool] = {}

    def read(self, name: str) -> bytes:
        with self._lock:
            if (content := self._recent.pop(name, None)) is None:
                content = super().read(name)
                if self._hashes.setdefault(name, content_hash := sha256(content).digest()) != content_hash:
                    raise OSError(0, "it changed while reportgen was at work. Run this again")
                self._size, self._largest = self._size + len(content), max(self._largest, len(content))
            self._recent[name] = content
            while self._size > self.ROOM + self._largest and not self._keep_all:
                self._size -= len(self._recent.pop(next(iter(self._recent))))
            return content

    def is_file(self, name: str) -> bool:
        if name not in self._found:
            self._found[name] = super().is_file(name)
        return self._found[name]


def matching(storage: Storage, pattern: str) -> list[str]:
    """The files that fit, by name. `*` stands for any part of one name; hidden and Office's lock files never fit."""
    parts, found = pattern.split("/"), [""]
    for position, part in enumerate(parts, 1):
        end = "/" * (position < len(parts))
        if "*" not in part:
            found = [folder + part + end for folder in found if end or storage.is_file(folder + part)]
            continue
        fits = re.compile(r"(?![.~])" + "[^/]*".join(map(re.escape, composed(part + end).split("*"))), re.I)
        found = [folder + name for folder in found for name in storage.names(folder) if fits.fullmatch(composed(name))]
    return found


def input_hash(directory: Directory, key: str) -> str | None:
    """What `Files.hashes` would hold for this key now."""
    if key.startswith(MATCHED):
        return digest(matching(directory, key.removeprefix(MATCHED)))
    if key.startswith(ABSENT):
        return digest(directory.is_file(key.removeprefix(ABSENT)))
    return file_hash(directory.root / key)


def file_hash(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def composed(name: str) -> str:
    return unicodedata.normalize("NFC", name)  # macOS gives accents apart from their letters
