"""One month of the ledger."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Any, Literal, NamedTuple

from reportgen.mail.ledger.file import guarded, ledger_path, open_ledger
from reportgen.mail.ledger.loss import Trace, refusal, sign_of_loss, trace_path

# `failed`: certainly not delivered, and free to be tried again.
State = Literal["sent", "unknown", "refused", "failed"]

_ENTRIES = """SELECT id, recipient, message_id, at, state, detail, fund, class, file, sha256, isin, renamed
    FROM message JOIN attachment ON attachment.message = id WHERE as_of = ?"""
_OF_CLASS = "fund = ? AND class = ? AND message IN (SELECT id FROM message WHERE as_of = ?)"


class Attachment(NamedTuple):
    fund: str
    share_class: str
    file: str
    hash: str
    isin: str | None


@dataclass(frozen=True)
class Entry:
    """One attachment of one message."""

    message: int
    recipient: str
    message_id: str
    at: str
    state: State
    detail: str
    fund: str
    share_class: str
    file: str
    hash: str
    isin: str | None  # format 1 recorded none
    renamed: str | None  # what a person says it is called now


class Ledger:
    """`rehearsal` changes no file. A ledger that has lost entries is refused, unless `accept_loss`."""

    def __init__(self, root: Path, as_of: date, rehearsal: bool = False, accept_loss: bool = False) -> None:
        self._path, self._as_of = ledger_path(root), as_of.isoformat()
        self._trace_path, self._rehearsal = trace_path(root, as_of), rehearsal
        self._trace, self._begun = Trace.read(self._trace_path) or Trace(messages=0), False
        if sign := sign_of_loss(root):
            if not accept_loss:
                raise refusal(root, as_of, sign)
            self._write_trace(Trace(messages=0, lost=True))
        with guarded(self._path):
            self._db = open_ledger(self._path, rehearsal)
        self.was_lost = self._trace.lost or self._count() < self._trace.messages
        if self.was_lost and not accept_loss:
            self.close()
            raise refusal(root, as_of, f"The ledger lacks messages, as {self._trace_path.name} shows")

    def close(self) -> None:
        self._db.close()

    def entries(self) -> list[Entry]:
        """Oldest first."""
        return [Entry(*row) for row in self._ask(f"{_ENTRIES} ORDER BY id")]

    def history(self, recipient: str) -> list[Entry]:
        """Oldest first, less the attempts that came to nothing."""
        query = f"{_ENTRIES} AND recipient = ? AND state != 'failed' ORDER BY id"
        return [Entry(*row) for row in self._ask(query, recipient)]

    def last_failure(self, recipient: str) -> str | None:
        """The server's answer, if the latest attempt came to nothing."""
        query = "SELECT state, detail FROM message WHERE as_of = ? AND recipient = ? ORDER BY id DESC LIMIT 1"
        return next((detail for state, detail in self._ask(query, recipient) if state == "failed"), None)

    def refused(self) -> list[str]:
        query = "SELECT DISTINCT recipient FROM message WHERE as_of = ? AND state = 'refused'"
        return [recipient for (recipient,) in self._ask(query)]

    def classes(self) -> list[tuple[str, str]]:
        """The funds and classes that it names."""
        return self._ask(f"SELECT DISTINCT fund, class FROM ({_ENTRIES})")

    def recent(self, count: int) -> list[float]:
        """When the latest messages of any month were tried, oldest first."""
        query = "SELECT at FROM message WHERE message_id != '' ORDER BY id DESC LIMIT ?"
        with guarded(self._path):
            rows = self._db.execute(query, (count,)).fetchall()
        return [datetime.fromisoformat(at).timestamp() for (at,) in reversed(rows)]

    def add(self, recipient: str, message_id: str, files: Iterable[Attachment], state: State, detail: str) -> int:
        """It is on the disk when this returns."""
        row = (self._as_of, recipient, message_id, _now(), state, detail)
        with guarded(self._path), self._db:
            number = self._db.execute("INSERT INTO message VALUES (NULL, ?, ?, ?, ?, ?, ?)", row).lastrowid
            rows = [(number, *file) for file in files]
            self._db.executemany("INSERT INTO attachment VALUES (?, ?, ?, ?, ?, ?, NULL)", rows)
        if not (self._begun or self.was_lost):  # so that a run that is killed has left one too
            self.leave_trace()
            self._begun = True
        assert number
        return number

    def settle(self, message: int, state: State, detail: str) -> None:
        with guarded(self._path), self._db:
            self._db.execute("UPDATE message SET state = ?, detail = ? WHERE id = ?", (state, detail, message))

    def add_isins(self, isins: dict[tuple[str, str], str]) -> None:
        """By fund and class, where none was recorded."""
        query = f"{_ENTRIES} AND isin IS NULL AND renamed IS NULL"
        lacking = isins.keys() & self._ask(f"SELECT DISTINCT fund, class FROM ({query})")
        with guarded(self._path), self._db:
            rows = [(isins[key], *key, self._as_of) for key in lacking]
            self._db.executemany(f"UPDATE attachment SET isin = ? WHERE isin IS NULL AND {_OF_CLASS}", rows)

    def rename(self, names: dict[tuple[str, str], str]) -> None:
        with guarded(self._path), self._db:
            rows = [(name, *key, self._as_of) for key, name in names.items()]
            self._db.executemany(f"UPDATE attachment SET renamed = ? WHERE {_OF_CLASS}", rows)

    def leave_trace(self) -> None:
        """Beside the ledger, so that its loss shows. From here on, an earlier loss counts as settled."""
        self._write_trace(Trace(messages=self._count()))
        self.was_lost = False

    def _write_trace(self, trace: Trace) -> None:
        if trace != self._trace and not self._rehearsal:
            trace.write(self._trace_path)
        self._trace = trace

    def _count(self) -> int:
        return int(self._ask("SELECT count(*) FROM message WHERE as_of = ?")[0][0])

    def _ask(self, query: str, *values: str) -> list[Any]:
        with guarded(self._path):
            return self._db.execute(query, (self._as_of, *values)).fetchall()


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")
