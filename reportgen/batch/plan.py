"""Which of the documents asked for must be rendered."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from reportgen.batch.request import Request
from reportgen.documents.job import Job
from reportgen.model.findings import Finding, error
from reportgen.model.house import House
from reportgen.release.expected_documents import Expected
from reportgen.release.withdrawal import renew, withdraw_outdated
from reportgen.store import output_folder
from reportgen.store.hashes import Disk, code_hash
from reportgen.store.manifest import Document, Manifest, Section
from reportgen.version import __version__


@dataclass(frozen=True)
class Task:
    job: Job
    content: str  # a hash of all it shows
    section: Section
    document: Document


@dataclass
class Plan:
    stems: list[str] = field(default_factory=list)  # all that were asked for
    tasks: dict[str, Task] = field(default_factory=dict)  # by stem
    findings: list[Finding] = field(default_factory=list)


def renewed_manifest(house: House, as_of: date, expected: Expected, former: Manifest | None, disk: Disk) -> Manifest:
    """The former one, less the documents that the house's files no longer bear out."""
    settings = house.settings
    manifest = Manifest(
        version=__version__,
        as_of=as_of,
        company=str(settings.company.name),
        languages=list(settings.languages),
        decimals=settings.decimals,
        needs_approval=settings.mail is None or settings.mail.approval == "required",
        sections=former.sections if former else {},
    )
    withdraw_outdated(manifest, disk, [key for key in manifest.sections if key not in expected.sections])
    for key in expected.sections:
        renew(manifest, expected, key)
    manifest.sections = dict(sorted(manifest.sections.items()))
    return manifest


def make_plan(request: Request, languages: Collection[str], found: Expected, manifest: Manifest, folder: Path) -> Plan:
    """Also enters each document in the manifest, as current, blocked or pending."""
    plan = Plan()
    taken = {stem.casefold(): section for section, stem, _ in manifest.documents()}
    for key, jobs in found.jobs.items():
        section = manifest.sections[key]
        for stem, (job, content) in jobs.items():
            if job.language not in languages:
                continue
            if (other := taken.setdefault(stem.casefold(), section)) is not section:
                message = f"Its document and one of '{other.owner}' would both be named {stem}. Change one of the ids."
                section.findings.append(clash := section.own(error("settings", message)))
                plan.findings.append(clash)
                continue
            plan.stems.append(stem)
            new = Document(share_class=job.content.share_class, language=job.language)
            document = section.documents.setdefault(stem, new)
            document.findings = []
            same = (document.content, document.code, document.draft) == (content, code_hash(), request.draft)
            if section.blocked and not request.draft:
                document.state = "blocked"
            elif same and not request.force and output_folder.restore(folder, document):
                document.state = "current"
            else:
                document.state = "pending"
                plan.tasks[stem] = Task(replace(job, draft=request.draft), content, section, document)
    return plan
