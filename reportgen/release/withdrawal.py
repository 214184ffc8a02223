"""Withdraws from a manifest the documents that the house's files no longer bear out. Renders nothing."""

from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING, get_args

from reportgen.model.findings import Finding, OwnerType, ReportError
from reportgen.store.hashes import Disk
from reportgen.store.manifest import Manifest, Section

if TYPE_CHECKING:
    from reportgen.release.expected_documents import Expected


def withdraw_outdated(manifest: Manifest, disk: Disk, keys: Iterable[str]) -> list[Finding]:
    """Loads only those of the sections `keys` whose inputs changed. Gives the errors that stop the whole house."""
    changed: list[Section] = []
    owners = {owner_type: disk.owners(owner_type) for owner_type in get_args(OwnerType)}
    for key in list(keys):
        section = manifest.sections[key]
        if section.owner not in owners[section.owner_type]:
            del manifest.sections[key]
        elif section.overrides != disk.overrides or not disk.holds(section.inputs):
            changed.append(section)
    if not changed:
        return []

    from reportgen.documents.checked_figures import checked_figures
    from reportgen.release.expected_documents import expected_documents, load_for_month

    try:
        house = load_for_month(disk.root, {section.owner for section in changed}, (), manifest)
    except ReportError as failure:
        for document in (document for section in changed for document in section.documents.values()):
            document.state = "blocked"
        return list(failure.findings)
    # Each kind under its own rules and its own day of publication, as it was built.
    groups: dict[tuple[str, date], list[str]] = {}
    for section in changed:
        groups.setdefault((section.kind, section.published), []).append(f"{section.kind}/{section.owner}")
    for (kind, published), group in groups.items():
        found = expected_documents(checked_figures(house, manifest.as_of, published, [kind]), [kind], disk.overrides)
        for key in group:
            renew(manifest, found, key)
    return []


def renew(manifest: Manifest, found: "Expected", key: str) -> None:
    """Replace a section with the expected one. Its documents stay current only if they would show the same."""
    section, jobs = found.sections[key], found.jobs[key]
    if old := manifest.sections.get(key):
        if section.blocked and not jobs:  # it could not be loaded: keep what is known of it
            section.title, section.classes = old.title, old.classes
        for stem, document in old.documents.items():
            if stem not in jobs and (jobs or not section.blocked):
                continue  # its class or language is gone
            same = stem in jobs and document.content == jobs[stem][1]
            if section.blocked and not (same and document.draft):
                document.state = "blocked"
            elif not same or (document.state == "blocked" and not section.blocked):
                document.state = "outdated"
            section.documents[stem] = document
    manifest.sections[key] = section
