"""Changes to a folder, gathered first and then written all or not at all."""

import json
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.load.tables.limits import Unreadable, check_size
from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.store.atomic import CannotWrite, cannot_write, write_files
from reportgen.store.versioned import Stored


@dataclass
class Draft:
    root: Path
    files: dict[str, bytes] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)  # of rows "added", "changed", "removed" and "kept"

    def read(self, name: str) -> bytes | None:
        """As it is on the disk."""
        try:
            check_size((self.root / name).stat().st_size)
            return (self.root / name).read_bytes()
        except FileNotFoundError:
            return None
        except Unreadable as failure:
            raise ReportError(error("import", str(failure), Where(name))) from None

    def put(self, name: str, content: bytes | Stored) -> None:
        if isinstance(content, Stored):  # sorted, so that the order of imports leaves no trace
            content = json.dumps(content.model_dump(), indent=content.INDENT, sort_keys=True).encode()
        if content != self.read(name):
            self.files[name] = content

    def write(self) -> None:
        """Records go last: after a power cut between the two, the next run finds its own values and agrees."""
        files = dict(sorted(self.files.items(), key=lambda item: item[0].endswith(".json")))
        before = {name: self.read(name) for name in files}
        folders = sorted({each for name in files for each in (self.root / name).parents if not each.exists()})
        try:
            for folder in folders:
                try:
                    folder.mkdir()
                except OSError as failure:
                    raise CannotWrite(cannot_write(folder, failure)) from None
            write_files(self.root, files, durable=True)
        except BaseException:  # such as one table that is open in Excel, after others were replaced
            self._restore(before, folders)
            raise

    def _restore(self, before: dict[str, bytes | None], folders: list[Path]) -> None:
        for name, content in before.items():
            with suppress(OSError, ReportError):
                if content is None:
                    (self.root / name).unlink()
                elif self.read(name) != content:
                    write_files(self.root, {name: content}, durable=True)
        for folder in reversed(folders):
            with suppress(OSError):
                folder.rmdir()
