"""Tells a ledger that is lost, or came back from an old backup, from one that was never begun."""

from datetime import date
from pathlib import Path

from reportgen.mail.ledger.file import ledger_path
from reportgen.model.findings import ReportError, Where, error
from reportgen.store.approvals import RECORDS, Approvals
from reportgen.store.versioned import Stored

FIRST_LOCK = ".sending"  # the first release's `send` left this lock behind, and wrote no trace


class Trace(Stored):
    """`records/mailed-<as-of>.json`. It never runs ahead of the ledger."""

    REMEDY = "Restore it from a backup. If the ledger beside it is whole, delete it."

    messages: int  # attempts included
    lost: bool = False  # a new ledger was begun, and not yet told what to make of this month


def trace_path(root: Path, as_of: date) -> Path:
    return root / RECORDS / f"mailed-{as_of.isoformat()}.json"


def sign_of_loss(root: Path) -> str | None:
    """Why a ledger that is not there should be."""
    records = root / RECORDS
    if ledger_path(root).exists():
        return None
    if trace := max(records.glob("mailed-*.json"), default=None):
        return f"The ledger is gone, but {trace.name} shows that mail was sent from this folder"
    for path in sorted(records.glob("approval-????-??-??.json"), reverse=True):
        if (approvals := Approvals.read(path)) and any(each.by is None for each in approvals.releases):
            return f"The ledger is gone, but {path.name} shows that mail was sent from this folder"
    if left := next((name for name in (FIRST_LOCK, "ledger.sqlite-journal") if (records / name).exists()), None):
        return f"There is no ledger, but {RECORDS}/{left} shows that `send` has run in this folder"
    return None


def refusal(root: Path, as_of: date, sign: str) -> ReportError:
    message = (
        f"{sign}, so people could be mailed twice. Restore the newest ledger from a backup. If there is none, add "
        f"`--lost-ledger mark-sent` if everybody has the factsheets of {as_of}, or `--lost-ledger send` to mail them."
    )
    return ReportError(error("ledger-lost", message, Where(str(ledger_path(root)))))
