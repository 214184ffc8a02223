"""`manifest.json`: which documents of a month are current, and what they were made from."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from reportgen.documents.kinds import KINDS
from reportgen.model.findings import Finding, OwnerType, ReportError, Where, error
from reportgen.store.versioned import Record, Stored

MANIFEST = "manifest.json"

FileName = Annotated[str, Field(pattern=r"^[^./\\:][^/\\:]*$")]
Hash = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]


def _with_a_pdf(files: dict[str, str]) -> dict[str, str]:
    if files and not any(name.endswith(".pdf") for name in files):
        raise ValueError("no PDF is listed")
    return files


def _known_kind(kind: str) -> str:
    if kind not in KINDS:
        raise ValueError(f"this reportgen makes no '{kind}'")
    return kind


Files = Annotated[dict[FileName, Hash], AfterValidator(_with_a_pdf)]
Side = Literal["fund", "benchmark"]
State = Literal["current", "pending", "failed", "blocked", "outdated"]


class Trace(Record):
    """Checksums of a file's values up to several days. They tell a changed past from rows that were only added."""

    file: str
    side: Side
    until: dict[date, str]


class Figures(Record):
    """A share class in one currency, or a portfolio."""

    share_class: str | None = Field(alias="class")
    currency: str | None
    converted: bool = False
    benchmark: str | None = None
    periods: dict[str, tuple[float | None, float | None]]  # key -> return, benchmark's return
    traces: list[Trace] = Field(default_factory=list)


class Basis(Record):
    """The figures of a fund or portfolio, and the files they came from."""

    inputs: dict[str, Hash]
    figures: list[Figures]


class OpenClass(Record):
    id: str
    currency: str
    isin: str | None
    audience: str


class Document(Record):
    """`files` stay listed after it is withdrawn, so that it can come back without being rendered."""

    share_class: str | None = Field(alias="class")
    language: str
    state: State = "pending"
    draft: bool = False
    content: str = ""  # a hash of all it shows
    code: str = ""  # a hash of the reportgen that made it
    files: Files = Field(default_factory=dict)
    findings: list[Finding] = Field(default_factory=list)  # of its rendering

    @property
    def pdf(self) -> str:
        return next(name for name in self.files if name.endswith(".pdf"))


class Section(Basis):
    """One kind of document for one fund or portfolio."""

    kind: Annotated[str, AfterValidator(_known_kind)]
    owner: str
    title: str
    published: date
    overrides: str  # a hash of the names in the house's templates/ and locales/
    classes: list[OpenClass]  # those open on the as-of date
    findings: list[Finding]
    documents: dict[FileName, Document] = Field(default_factory=dict)  # by file name without suffix

    @property
    def blocked(self) -> bool:
        return any(finding.blocks for finding in self.findings)

    def own(self, finding: Finding, share_class: str | None = None) -> Finding:
        """The finding, as one about this fund or portfolio."""
        return replace(finding.about(self.owner_type, self.owner), share_class=share_class)

    @property
    def owner_type(self) -> OwnerType:
        return KINDS[self.kind].owner_type

    @property
    def subject(self) -> str:
        """The same for a fund's factsheets and its annual report."""
        return f"{self.owner_type}/{self.owner}"


class Run(Record):
    """The latest build. `key` is set once it has ended without an error."""

    key: str | None = None
    inputs: dict[str, Hash] = Field(default_factory=dict)
    documents: list[str] = Field(default_factory=list)
    findings: list[Finding] = Field(default_factory=list)


class Manifest(Stored):
    REMEDY = "Delete it and build again: approvals and the record of mail are kept elsewhere."

    version: str
    as_of: date
    company: str
    languages: list[str]
    decimals: int
    needs_approval: bool
    sections: dict[str, Section] = Field(default_factory=dict)  # by `kind/owner`
    run: Run = Run()

    def documents(self) -> Iterator[tuple[Section, str, Document]]:
        for section in self.sections.values():
            for stem, document in section.documents.items():
                yield section, stem, document

    def current(self) -> Iterator[tuple[Section, str, Document]]:
        return (each for each in self.documents() if each[2].state == "current")


def read_manifest(folder: Path, as_of: date) -> Manifest | None:
    manifest = Manifest.read(folder / MANIFEST)
    if manifest and manifest.as_of != as_of:
        message = f"This describes {manifest.as_of}, not {as_of}. Give the folder its name back, or delete it."
        raise ReportError(error("record", message, Where(str(folder / MANIFEST))))
    return manifest
