"""`records/approval-<as-of>.json`: who released which bytes, and the figures they showed.

It lies in the house's folder, so that clearing or changing the output folder loses no history.
"""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from pathlib import Path

from pydantic import Field

from reportgen.model.findings import Finding
from reportgen.store.basis import Basis, Side
from reportgen.store.locks import locked
from reportgen.store.manifest import Document, Files, Section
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
    doubts: list[Finding] = Field(default_factory=list)  # those that stood
    doubts_acknowledged: bool = False
    reason: str | None = None

    @property
    def documents(self) -> int:
        return sum(name.endswith(".pdf") for name in self.files)


class Released(Basis):
    """A fund or portfolio at its latest release of a month."""

    pages: dict[str, int] = Field(default_factory=dict)  # by the name of each PDF
    acknowledged: list[str] = Field(default_factory=list)  # the keys of doubts, of earlier months too


class Approvals(Stored):
    REMEDY = "Restore it from a backup. Without it, the month counts as never approved."

    as_of: date
    releases: list[Release] = Field(default_factory=list)  # oldest first
    released: dict[str, Released] = Field(default_factory=dict)  # by subject
    published: dict[str, date] = Field(default_factory=dict)  # by section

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


def new_release(by: str | None) -> Release:
    return Release(by=by, at=now(), version=__version__, files={})


def add_release(
    root: Path,
    as_of: date,
    release: Release,
    documents: Iterable[tuple[Section, Document]],
    acknowledged: Mapping[str, Iterable[str]],
) -> None:
    """`acknowledged`: by subject, the keys of all doubts that are not to come back."""
    with locked(root / RECORDS):
        approvals = read_approvals(root, as_of)
        for section, document in documents:
            release.files |= document.files
            former = approvals.released.get(section.subject)
            approvals.published[section.key] = section.published
            approvals.released[section.subject] = Released(
                inputs=section.inputs,
                figures=section.figures,
                facts=section.facts,
                pages=(former.pages if former else {}) | ({document.pdf: document.pages} if document.pages else {}),
                acknowledged=sorted(acknowledged[section.subject]),
            )
        approvals.releases.append(release)
        approvals.write(approvals_path(root, as_of))


def now() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)
