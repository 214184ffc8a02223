"""A month's findings as they stand against earlier releases: with what is repeated, less what was acknowledged."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reportgen.model.findings import Finding
from reportgen.release.history import History, doubt_key
from reportgen.store.manifest import Document, Manifest, Section


def standing_findings(house: Iterable[Finding], sections: Iterable[Section], history: History) -> list[Finding]:
    """Each once: those on the whole house, then each section's."""
    house, sections = list(house), list(sections)
    found = [] if sections else list(house)
    found += (each for section in sections for each in _unacknowledged(house, section, history))
    for section in sections:
        found += _unacknowledged([*section.findings, *_repeated(section, history)], section, history)
        found += (finding for document in section.documents.values() for finding in document.findings)
    return list(dict.fromkeys(found))


def open_doubts(manifest: Manifest, section: Section, documents: Iterable[Document], history: History) -> list[Finding]:
    """Those on these documents that are neither waived nor acknowledged."""
    documents, findings = list(documents), standing_findings(manifest.run.findings, [section], history)
    return [each for each in findings if each.is_open_doubt and any(d.is_touched_by(each) for d in documents)]


def unseen_doubts(manifest: Manifest, section: Section, document: Document, history: History) -> list[Finding]:
    """The open ones that nobody had before them: it is not approved, or they have come up since."""
    doubts, release = open_doubts(manifest, section, [document], history), history.approvals.release(document)
    seen = release.doubts if release and release.by is not None else []
    keys = {doubt_key(each) for each in seen if each.subject in (section.subject, None)}
    return [each for each in doubts if doubt_key(each) not in keys]


def _unacknowledged(findings: Iterable[Finding], section: Section, history: History) -> Iterator[Finding]:
    return (f for f in findings if not (f.doubt and doubt_key(f) in history.acknowledged(section.subject)))


def _repeated(section: Section, history: History) -> Iterator[Finding]:
    if not section.if_repeated or not section.facts or not (earlier := history.earlier(section.subject)):
        return
    since, released = earlier
    if (since.year, since.month) == (history.as_of.year, history.as_of.month):
        return
    for each in section.if_repeated:
        now, file = section.facts.checksums.get(each.key), each.finding.file or ""
        if now is None:  # it is missing, which is a doubt if it was there
            repeated = bool(released.facts and each.key in released.facts.checksums)
        elif released.facts:
            repeated = released.facts.checksums.get(each.key) == now
        else:  # the first approvals recorded no facts, but an unchanged file holds the same ones
            repeated = file in released.inputs and released.inputs[file] == section.inputs.get(file)
        if repeated:
            message = each.finding.message.replace("{since}", str(since))
            yield replace(each.finding, message=message, facts=f"{each.key} {now or since}")
