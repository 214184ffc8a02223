"""Approval: a person releases exactly the documents that are there now."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from reportgen.load.house import HOUSE_FILE, no_house_file
from reportgen.model.findings import Finding, ReportError, Where, error, raise_errors, suggest, warning
from reportgen.release.doubts import open_doubts
from reportgen.release.history import History, doubt_key
from reportgen.release.restatements import as_finding, find_restatements
from reportgen.release.save_month import save_month
from reportgen.release.withdrawal import withdraw_outdated
from reportgen.store.approvals import Release, Restatement, add_release, new_release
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

Ready = list[tuple[Section, Document]]


@dataclass(frozen=True)
class Approved:
    documents: int  # newly approved
    before: int  # those whose approval stood
    acknowledged: tuple[Restatement, ...]
    doubts: tuple[Finding, ...]  # those acknowledged
    findings: tuple[Finding, ...]  # on documents that were left out, and doubts that stand


@dataclass(frozen=True)
class Seen:
    """What a person had before them. Anything else is not theirs to approve or acknowledge."""

    files: Mapping[str, str]  # the hash of each PDF, by name
    doubts: frozenset[str]  # their keys


def approve(
    root: Path,
    out: Path,
    as_of: date,
    by: str,
    only: tuple[str, ...] = (),
    acknowledge: bool = False,
    reason: str | None = None,
    seen: Seen | None = None,
) -> Approved:
    """Drafts and blocked documents are left out. If one that seems current is not, nothing is approved."""
    if not by.strip() or not by.isprintable():
        raise ReportError(error("usage", "--by takes the name of the person who approves, on one line."))
    folder = built_folder(root, out, as_of)
    with locked(folder):
        built, manifest = checked_manifest(root, folder, as_of)
        ready, findings = _sort_out(folder, built, manifest, only)
        history, subjects = History(root, as_of), {section.subject for section, _ in ready}
        restatements = [each for each in find_restatements(manifest, history) if each.subject in subjects]
        doubts = list(dict.fromkeys(each for own in _doubts(manifest, ready, history).values() for each in own))
        if seen:
            _require_seen(seen, ready, doubts)
        if not acknowledge:
            raise_errors([*(as_finding(each, blocks=True) for each in restatements), *_held(manifest, doubts)])
        new = [document for _, document in ready if not history.approvals.is_approved(document)]
        if new or restatements or (doubts and acknowledge):
            release = new_release(by.strip())
            release.acknowledged, release.doubts_acknowledged, release.reason = restatements, acknowledge, reason
            record_release(root, manifest, release, ready, history)
        findings += (each for each in save_month(folder, built, History(root, as_of), write=False) if each.blocks)
        accepted, standing = (doubts, []) if acknowledge else ([], doubts)
        return Approved(len(new), len(ready) - len(new), tuple(restatements), tuple(accepted), (*findings, *standing))


def record_release(root: Path, manifest: Manifest, release: Release, ready: Ready, history: History) -> None:
    """With the doubts that stand on these documents."""
    doubts = _doubts(manifest, ready, history)
    release.doubts = list(dict.fromkeys(each for own in doubts.values() for each in own))
    acknowledged = {
        subject: history.acknowledged(subject).union(map(doubt_key, own if release.doubts_acknowledged else ()))
        for subject, own in doubts.items()
    }
    add_release(root, manifest.as_of, release, ready, acknowledged)


def built_folder(root: Path, out: Path, as_of: date) -> Path:
    if not (root / HOUSE_FILE).is_file():
        raise ReportError(no_house_file(root))
    folder = out / as_of.isoformat()
    if not (folder / MANIFEST).is_file():
        message = f"Nothing has been built for {as_of}. Run `reportgen build` first, with the same --as-of and --out."
        raise ReportError(error("manifest", message, Where(str(folder))))
    return folder


def checked_manifest(root: Path, folder: Path, as_of: date) -> tuple[Manifest, Manifest]:
    """As the build left it, and as it stands against the house's files of this moment."""
    built, manifest = read_manifest(folder, as_of), read_manifest(folder, as_of)
    assert built and manifest
    raise_errors(withdraw_outdated(manifest, Disk(root)))
    return built, manifest


def why_not_final(document: Document) -> str | None:
    return _WHY.get(document.state) or ("is a draft" if document.draft else None)


def _doubts(manifest: Manifest, ready: Ready, history: History) -> dict[str, list[Finding]]:
    """By subject."""
    documents: dict[str, list[Document]] = {}
    for section, document in ready:
        documents.setdefault(section.key, []).append(document)
    doubts: dict[str, list[Finding]] = {}
    for key, own in documents.items():
        section = manifest.sections[key]
        doubts.setdefault(section.subject, []).extend(open_doubts(manifest, section, own, history))
    return doubts


def _held(manifest: Manifest, doubts: Iterable[Finding]) -> list[Finding]:
    advice = "Put it right, waive it, or accept it with `reportgen approve --acknowledge`."
    return [
        replace(each, severity="error", message=f"{each.message} {advice}") for each in doubts if manifest.holds_doubts
    ]


def _require_seen(seen: Seen, ready: Ready, doubts: Iterable[Finding]) -> None:
    same = all(seen.files.get(document.pdf) == document.files[document.pdf] for _, document in ready)
    if not same or not seen.doubts.issuperset(map(doubt_key, doubts)):
        raise ReportError(error("approval", "The documents or their doubts changed after you opened them. Look again."))


def _sort_out(folder: Path, built: Manifest, manifest: Manifest, only: tuple[str, ...]) -> tuple[Ready, list[Finding]]:
    """The documents to approve, and warnings on those that are left out."""
    owners = {section.owner for section in built.sections.values()}
    if unknown := [name for name in only if name not in owners]:
        raise ReportError(error("usage", f"Nothing was built for '{unknown[0]}'. {suggest(unknown[0], owners)}"))
    ready, findings = [], []
    now = {stem: (section, document) for section, stem, document in manifest.current()}
    for key, section in built.sections.items():
        if only and section.owner not in only:
            continue
        if section.blocked and not section.documents:
            findings.append(section.own(warning("approval", "Not approved: it is blocked by an error.")))
        for stem, document in section.documents.items():
            if why := why_not_final(document):
                findings.append(section.own(warning("approval", f"Not approved: {stem} {why}.")))
            elif stem not in now or not is_intact(folder, document):
                problem = CHANGED if stem in now else _WHY["outdated"]
                findings += manifest.sections[key].findings if key in manifest.sections else ()  # an error says why
                findings.append(section.own(error("approval", f"{stem} {problem}. Build again, and review it.")))
            else:
                ready.append(now[stem])
    raise_errors(findings)
    if not ready:
        drafts = any(each.draft for section, _, each in built.current() if not only or section.owner in only)
        advice = "Build without --draft" if drafts else "Mend what `reportgen build` reports, and build again"
        raise ReportError(*findings, error("approval", f"There is no document to approve. {advice}."))
    return ready, findings
