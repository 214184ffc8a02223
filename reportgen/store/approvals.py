"""`records/approval-<as-of>.json`: who released which bytes, and the figures they showed.

It lies in the house's folder, so that clearing or changing the output folder loses no history.
"""

from collections.abc import Iterable
from datetime import date, datetime
from pathlib import Path

from pydantic import Field

from reportgen.store.locks import locked
from reportgen.store.manifest import Basis, Document, Files, Section, Side
from reportgen.store.versioned import Record, Stored
from reportgen.version import __version__

RECORDS = "records"


class Restatement(Record):
    """The figures of one class, or of its benchmark, that moved since they were released."""

    subject: str  # fund/<id> or portfolio/<id>
    share_class: str | None = Field(alias="class")
    currency: str | None
    side: Side
    since: date  # the as-of date of the release
    periods: dict[str, tuple[float, float | None]]  # key -> then, now
    inputs: list[str]  # those that changed


class Release(Record):
    by: str | None  # None: mailed unattended, which is no approval
    at: datetime
    version: str
    files: Files
    acknowledged: list[Restatement] = Field(default_factory=list)

    @property
    def documents(self) -> int:
        return sum(name.endswith(".pdf") for name in self.files)


class Approvals(Stored):
    REMEDY = "Restore it from a backup. Without it, the month counts as never approved."

    as_of: date
    releases: list[Release] = Field(default_factory=list)  # oldest first
    released: dict[str, Basis] = Field(default_factory=dict)  # by subject: its figures at its latest release

    def release(self, document: Document) -> Release | None:
        """Only the latest release of a file counts: it replaces those before."""
        if document.files and not document.draft:
            for release in reversed(self.releases):
                if document.pdf in release.files:
                    return release if document.files.items() <= release.files.items() else None
        return None

    def is_approved(self, document: Document) -> bool:
        release = self.release(document)
        return release is not None and release.by is not None

    def covers(self, name: str, content_hash: str) -> bool:
        """Whether these bytes were ever released."""
        return any(release.files.get(name) == content_hash for release in self.releases)


def approvals_path(root: Path, as_of: date) -> Path:
    return root / RECORDS / f"approval-{as_of.isoformat()}.json"


def read_approvals(root: Path, as_of: date) -> Approvals:
    return Approvals.read(approvals_path(root, as_of)) or Approvals(as_of=as_of)


def record_release(
    root: Path,
    as_of: date,
    by: str | None,
    documents: Iterable[tuple[Section, Document]],
    acknowledged: Iterable[Restatement] = (),
) -> None:
    with locked(root / RECORDS):
        approvals = read_approvals(root, as_of)
        release = Release(by=by, at=now(), version=__version__, files={}, acknowledged=list(acknowledged))
        for section, document in documents:
            release.files |= document.files
            approvals.released[section.subject] = Basis(inputs=section.inputs, figures=section.figures)
        approvals.releases.append(release)
        approvals.write(approvals_path(root, as_of))


def now() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)
