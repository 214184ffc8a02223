"""`manifest.json`: which documents of a month are current, and what they were made from."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from reportgen.documents.kinds import KINDS
from reportgen.model.findings import Finding, OwnerType, ReportError, Where, error
from reportgen.store.basis import Basis, Hash, Undated
from reportgen.store.versioned import Record, Stored
from reportgen.version import __version__

MANIFEST = "manifest.json"

FileName = Annotated[str, Field(pattern=r"^[^./\\:][^/\\:]*$")]


def _with_a_pdf(files: dict[str, str]) -> dict[str, str]:
    if files and not any(name.endswith(".pdf") for name in files):
        raise ValueError("no PDF is listed")
    return files


def _known_kind(kind: str) -> str:
    if kind not in KINDS:
        raise ValueError(f"this reportgen makes no '{kind}'")
    return kind


Files = Annotated[dict[FileName, Hash], AfterValidator(_with_a_pdf)]
State = Literal["current", "pending", "failed", "blocked", "outdated"]


class OpenClass(Record):
    id: str
    currency: str
    isin: str | None
    audience: str


class Document(Record):
    """`files` stay listed after it is withdrawn, so that it can come back without being rendered."""

    share_class: str | None = Field(alias="class")
    language: str
    market: str | None = None  # a country other than Switzerland
    added: bool = False  # by --lang, in a language that it does not usually have
    state: State = "pending"
    draft: bool = False
    content: str = ""  # a hash of all it shows
    code: str = ""  # a hash of the reportgen that made it
    files: Files = Field(default_factory=dict)
    pages: int | None = None
    findings: list[Finding] = Field(default_factory=list)  # of its rendering

    @property
    def pdf(self) -> str:
        return next(name for name in self.files if name.endswith(".pdf"))

    def is_in(self, language: str) -> bool:
        """A market's document goes by its language alone: the country is the market's."""
        return self.language == (language.partition("_")[0] if self.market else language)

    def is_touched_by(self, finding: Finding) -> bool:
        in_market = finding.market in (None, self.market or "CH")
        return in_market and (finding.language is None or self.is_in(finding.language))


class Built(Record):
    """For which requests a section stands as it is, while its inputs do."""

    key: str  # a hash of reportgen's code and the request's options
    days: tuple[date, date]  # the first and last day of publication that give the same
    documents: list[str]  # those asked for


class Section(Basis):
    """One kind of document for one fund or portfolio."""

    kind: Annotated[str, AfterValidator(_known_kind)]
    owner: str
    title: str
    published: date
    overrides: str  # a hash of the names in the house's templates/ and locales/
    looked_for: dict[str, Hash] = Field(default_factory=dict)  # patterns and absent files: inputs too
    classes: list[OpenClass]  # those open on the as-of date
    findings: list[Finding]
    if_repeated: list[Undated] = Field(default_factory=list)
    documents: dict[FileName, Document] = Field(default_factory=dict)  # by file name without suffix
    built: Built | None = None

    @property
    def key(self) -> str:
        return f"{self.kind}/{self.owner}"

    @property
    def owner_type(self) -> OwnerType:
        return KINDS[self.kind].owner_type

    @property
    def subject(self) -> str:
        """The same for a fund's factsheets and its annual report."""
        return f"{self.owner_type}/{self.owner}"

    @property
    def blocked(self) -> bool:
        """In every market and language."""
        return any(finding.blocks and not (finding.market or finding.language) for finding in self.findings)

    def blocks(self, document: Document) -> bool:
        return any(finding.blocks and document.is_touched_by(finding) for finding in self.findings)

    def current(self) -> list[Document]:
        return [document for document in self.documents.values() if document.state == "current"]

    def own(self, finding: Finding, share_class: str | None = None) -> Finding:
        """The finding, as one about this fund or portfolio."""
        return replace(finding.about(self.owner_type, self.owner), share_class=share_class)


class Run(Record):
    """The latest build. `key` is set once it has run to its end."""

    key: str | None = None
    inputs: dict[str, Hash] = Field(default_factory=dict)  # beyond those of its sections
    sections: list[str] = Field(default_factory=list)
    documents: list[str] = Field(default_factory=list)
    findings: list[Finding] = Field(default_factory=list)  # on the whole house


class Manifest(Stored):
    INDENT = None  # it can hold a million numbers
    REMEDY = "Delete it and build again: approvals and the record of mail are kept elsewhere."

    version: str
    as_of: date
    company: str
    languages: list[str]
    decimals: int
    needs_approval: bool
    holds_doubts: bool = False
    words: dict[str, str] = Field(default_factory=dict)  # the house's own wording of the review page
    sections: dict[str, Section] = Field(default_factory=dict)  # by `kind/owner`
    run: Run = Field(default_factory=Run)

    @classmethod
    def empty(cls, as_of: date) -> "Manifest":
        return cls(version=__version__, as_of=as_of, company="", languages=[], decimals=1, needs_approval=True)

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
