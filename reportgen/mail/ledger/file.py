"""The ledger's file: its formats, and how it is opened so that a power cut loses nothing."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from reportgen.model.findings import ReportError, Where, error
from reportgen.store.approvals import RECORDS
from reportgen.store.patience import patiently
from reportgen.store.versioned import damaged, too_new

# Each leads to the next format. A new ledger takes them all.
_STEPS = (
    """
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
    """,
    """
    ALTER TABLE attachment ADD COLUMN isin TEXT;
    ALTER TABLE attachment ADD COLUMN renamed TEXT;
    """,
)
FORMAT = len(_STEPS)

_REMEDY = "Restore it from a backup. Do not delete it: it alone knows who has been mailed."


def ledger_path(root: Path) -> Path:
    return root / RECORDS / "ledger.sqlite"


def open_ledger(path: Path, rehearsal: bool) -> sqlite3.Connection:
    """In the newest format. `rehearsal` gives a copy in memory and leaves the file as it is, or absent."""
    if not path.exists():
        if rehearsal:
            return _migrated(sqlite3.connect(":memory:"))
        _create(path)
    db = _connect(path)
    try:
        _check(db, path)
        if not rehearsal:
            return _migrated(db)
        db.backup(copy := sqlite3.connect(":memory:"))
    except BaseException:
        db.close()
        raise
    db.close()
    return _migrated(copy)


@contextmanager
def guarded(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.OperationalError, OSError) as failure:
        message = f"The ledger cannot be used: {failure}. See that it is writable and the disk has room."
        raise ReportError(error("record", message, Where(str(path)))) from None
    except sqlite3.DatabaseError as failure:
        raise damaged(path, str(failure), _REMEDY) from None


def _connect(path: Path) -> sqlite3.Connection:
    db = sqlite3.connect(path, timeout=60)
    try:
        # A commit is the deletion of the journal, which only EXTRA waits for. macOS's plain fsync waits for nothing.
        db.executescript("PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON;")
    except BaseException:
        db.close()
        raise
    return db


def _migrated(db: sqlite3.Connection) -> sqlite3.Connection:
    if steps := _STEPS[_format(db) :]:
        db.executescript(f"BEGIN; {''.join(steps)} PRAGMA user_version = {FORMAT}; COMMIT;")
    return db


def _create(path: Path) -> None:
    # Made beside its place, so that an empty file there always means damage and never a fresh start.
    new = path.with_suffix(".new")
    for litter in (new, Path(f"{new}-journal"), Path(f"{path}-journal")):  # a journal would be played into it
        litter.unlink(missing_ok=True)
    with closing(_connect(new)) as db:
        _migrated(db)
    patiently(lambda: new.replace(path))


def _format(db: sqlite3.Connection) -> int:
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def _check(db: sqlite3.Connection, path: Path) -> None:
    if (version := _format(db)) > FORMAT:
        raise too_new(path, version, FORMAT)
    if version < 1:
        raise damaged(path, "it is empty, or no ledger", _REMEDY)
    if (verdict := db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
        raise damaged(path, " ".join(verdict.split()), _REMEDY)
