"""`records/ledger.sqlite`: what was mailed to whom. It lies in the house's folder, whatever the output folder is."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Literal

from reportgen.model.findings import ReportError, Where, error
from reportgen.store.approvals import RECORDS
from reportgen.store.versioned import damaged, too_new

FORMAT = 1

# `failed`: certainly not delivered, and free to be tried again.
State = Literal["sent", "unknown", "refused", "failed"]

_SCHEMA = f"""
BEGIN;
CREATE TABLE message (
    id INTEGER PRIMARY KEY,
    as_of TEXT NOT NULL,
    recipient TEXT NOT NULL,
    message_id TEXT NOT NULL,
    at TEXT NOT NULL,
    state TEXT NOT NULL CHECK (state IN ('sent', 'unknown', 'refused', 'failed')),
    detail TEXT NOT NULL
);
CREATE INDEX message_by_recipient ON message (as_of, recipient);
CREATE TABLE attachment (
    message INTEGER NOT NULL REFERENCES message (id),
    fund TEXT NOT NULL,
    class TEXT NOT NULL,
    file TEXT NOT NULL,
    sha256 TEXT NOT NULL
);
CREATE INDEX attachment_by_message ON attachment (message);
PRAGMA user_version = {FORMAT};
COMMIT;
"""
_REMEDY = "Restore it from a backup. Do not delete it: everybody would be mailed again."


@dataclass(frozen=True)
class Entry:
    """One attachment of one message."""

    message: int
    message_id: str
    at: str
    state: State
    detail: str
    fund: str
    share_class: str
    hash: str


def ledger_path(root: Path) -> Path:
    return root / RECORDS / "ledger.sqlite"


class Ledger:
    """One month of it. `rehearsal` works on a copy in memory and leaves the file as it is, or absent."""

    def __init__(self, root: Path, as_of: date, rehearsal: bool = False) -> None:
        self._path, self._as_of = ledger_path(root), as_of.isoformat()
        with self._guarded():
            if not self._path.exists():
                if rehearsal:
                    self._db = sqlite3.connect(":memory:")
                    self._db.executescript(_SCHEMA)
                    return
                self._create()
            self._db = sqlite3.connect(self._path, timeout=60)
            try:
                self._check()
            except BaseException:
                self._db.close()
                raise
            if rehearsal:
                file, self._db = self._db, sqlite3.connect(":memory:")
                file.backup(self._db)
                file.close()

    def close(self) -> None:
        self._db.close()

    def history(self, recipient: str) -> list[Entry]:
        """Oldest first, less the attempts that came to nothing."""
        query = """SELECT id, message_id, at, state, detail, fund, class, sha256
            FROM message JOIN attachment ON attachment.message = id
            WHERE as_of = ? AND recipient = ? AND state != 'failed' ORDER BY id"""
        with self._guarded():
            return [Entry(*row) for row in self._db.execute(query, (self._as_of, recipient))]

    def refused(self) -> list[str]:
        query = "SELECT DISTINCT recipient FROM message WHERE as_of = ? AND state = 'refused'"
        with self._guarded():
            return [recipient for (recipient,) in self._db.execute(query, (self._as_of,))]

    def recent(self, count: int) -> list[float]:
        """When the latest messages of any month were tried, oldest first."""
        with self._guarded():
            rows = self._db.execute("SELECT at FROM message ORDER BY id DESC LIMIT ?", (count,)).fetchall()
        return [datetime.fromisoformat(at).timestamp() for (at,) in reversed(rows)]

    def add(
        self, recipient: str, message_id: str, files: Iterable[tuple[str, str, str, str]], state: State, detail: str
    ) -> int:
        """`files`: fund, class, name and hash. It is on the disk when this returns."""
        row = (self._as_of, recipient, message_id, _now(), state, detail)
        with self._guarded(), self._db:
            number = self._db.execute("INSERT INTO message VALUES (NULL, ?, ?, ?, ?, ?, ?)", row).lastrowid
            self._db.executemany("INSERT INTO attachment VALUES (?, ?, ?, ?, ?)", [(number, *file) for file in files])
        assert number
        return number

    def settle(self, message: int, state: State, detail: str) -> None:
        with self._guarded(), self._db:
            self._db.execute("UPDATE message SET state = ?, detail = ? WHERE id = ?", (state, detail, message))

    def _create(self) -> None:
        # Made beside its place, so that an empty file there always means damage and never a fresh start.
        new = self._path.with_suffix(".new")
        new.unlink(missing_ok=True)
        db = sqlite3.connect(new)
        try:
            db.executescript(_SCHEMA)
        finally:
            db.close()
        new.replace(self._path)

    def _check(self) -> None:
        version = self._db.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT:
            raise too_new(self._path, version, FORMAT)
        if version < 1:
            raise damaged(self._path, "it is empty, or no ledger", _REMEDY)
        if (verdict := self._db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
            raise damaged(self._path, " ".join(verdict.split()), _REMEDY)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.OperationalError as failure:
            message = f"The ledger cannot be used: {failure}. See that it is writable and the disk has room."
            raise ReportError(error("record", message, Where(str(self._path)))) from None
        except sqlite3.DatabaseError as failure:
            raise damaged(self._path, str(failure), _REMEDY) from None


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")
