"""Approval: a person releases exactly the documents that are there now."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from reportgen.model.findings import Finding, ReportError, Where, error, raise_errors, suggest, warning
from reportgen.release.restatements import as_finding, find_restatements
from reportgen.release.save_month import save_month
from reportgen.release.withdrawal import withdraw_outdated
from reportgen.store.approvals import Restatement, read_approvals, record_release
from reportgen.store.hashes import Disk
from reportgen.store.locks import locked
from reportgen.store.manifest import MANIFEST, Document, Manifest, Section, read_manifest
from reportgen.store.output_folder import is_intact

_WHY = {
    "pending": "was not finished by the last build",
    "failed": "could not be made",
    "blocked": "is blocked by an error",
    "outdated": "no longer agrees with the data or settings",
}
CHANGED = "was changed or removed after the build"


@dataclass(frozen=True)
class Approved:
    documents: int  # newly approved
    before: int  # those whose approval stood
    acknowledged: tuple[Restatement, ...]
    findings: tuple[Finding, ...]  # on documents that were left out


def approve(
    root: Path, out: Path, as_of: date, by: str, only: tuple[str, ...] = (), acknowledge: bool = False
) -> Approved:
    """Drafts and blocked documents are left out. If one that seems current is not, nothing is approved."""
    if not by.strip() or not by.isprintable():
        raise ReportError(error("usage", "--by takes the name of the person who approves, on one line."))
    folder = built_folder(root, out, as_of)
    with locked(folder):
        built, manifest = checked_manifest(root, folder, as_of)
        owners = {section.owner for section in built.sections.values()}
        if unknown := [name for name in only if name not in owners]:
            raise ReportError(error("usage", f"Nothing was built for '{unknown[0]}'. {suggest(unknown[0], owners)}"))
        ready, findings = _sort_out(folder, built, manifest, only)
        raise_errors(findings)
        if not ready:
            raise ReportError(*findings, error("approval", "There is no document to approve. Build without --draft."))
        approvals = read_approvals(root, as_of)
        new = [document for _, document in ready if not approvals.is_approved(document)]
        subjects = {section.subject for section, _ in ready}
        restatements = [each for each in find_restatements(root, manifest) if each.subject in subjects]
        if restatements and not acknowledge:
            raise ReportError(*(as_finding(each, blocks=True) for each in restatements))
        if new or restatements:
            record_release(root, as_of, by.strip(), ready, restatements)
        findings += (each for each in save_month(root, folder, built, write=False) if each.blocks)
        return Approved(len(new), len(ready) - len(new), tuple(restatements), tuple(findings))


def built_folder(root: Path, out: Path, as_of: date) -> Path:
    if not (root / "reportgen.yaml").is_file():
        raise ReportError(error("file", f"There is no reportgen.yaml in '{root}'. Name your folder."))
    folder = out / as_of.isoformat()
    if not (folder / MANIFEST).is_file():
        message = f"Nothing has been built for {as_of}. Run `reportgen build` first, with the same --as-of and --out."
        raise ReportError(error("manifest", message, Where(str(folder))))
    return folder


def checked_manifest(root: Path, folder: Path, as_of: date) -> tuple[Manifest, Manifest]:
    """As the build left it, and as it stands against the house's files of this moment."""
    built, manifest = read_manifest(folder, as_of), read_manifest(folder, as_of)
    assert built and manifest
    raise_errors(withdraw_outdated(manifest, Disk(root), manifest.sections))
    return built, manifest


def why_not_final(document: Document) -> str | None:
    return _WHY.get(document.state) or ("is a draft" if document.draft else None)


def _sort_out(
    folder: Path, built: Manifest, manifest: Manifest, only: tuple[str, ...]
) -> tuple[list[tuple[Section, Document]], list[Finding]]:
    ready, findings = [], []
    now = {stem: (section, document) for section, stem, document in manifest.current()}
    for section in built.sections.values():
        if only and section.owner not in only:
            continue
        if section.blocked and not section.documents:
            findings.append(section.own(warning("approval", "Not approved: it is blocked by an error.")))
        for stem, document in section.documents.items():
            if why := why_not_final(document):
                findings.append(section.own(warning("approval", f"Not approved: {stem} {why}.")))
            elif stem not in now or not is_intact(folder, document):
                problem = CHANGED if stem in now else _WHY["outdated"]
                findings.append(section.own(error("approval", f"{stem} {problem}. Build again, and review it.")))
            else:
                ready.append(now[stem])
    return ready, findings
