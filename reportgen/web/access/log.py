"""`records/log-<as-of>.json`: who did what in the workbench."""

from datetime import date, datetime
from pathlib import Path
from typing import Literal

from pydantic import Field

from reportgen.store.approvals import RECORDS, now
from reportgen.store.locks import locked
from reportgen.store.versioned import Record, Stored

Act = Literal["uploaded", "wrote", "built", "stopped", "waived", "unwaived", "approved", "sent", "resend", "mark_sent"]


class Entry(Record):
    at: datetime = Field(default_factory=now)
    by: str
    act: Act
    owners: list[str] = Field(default_factory=list)  # funds and portfolios
    file: str | None = None
    sha256: str | None = None
    kept: str | None = None  # where the file went that it replaced
    detail: str | None = None


class Log(Stored):
    REMEDY = "Restore it from a backup. It also says who wrote the month's texts."

    entries: list[Entry] = Field(default_factory=list)  # oldest first


def read_log(root: Path, as_of: date) -> Log:
    return Log.read(_path(root, as_of)) or Log()


def add_entry(root: Path, as_of: date, entry: Entry) -> None:
    with locked(root / RECORDS):
        log = read_log(root, as_of)
        log.entries.append(entry)
        log.write(_path(root, as_of))


def _path(root: Path, as_of: date) -> Path:
    return root / RECORDS / f"log-{as_of.isoformat()}.json"
