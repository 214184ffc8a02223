"""Where each fund stands in a month. It is told from the manifest and the records: no fund is loaded."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Literal

from reportgen.model.digest import digest
from reportgen.model.findings import Finding
from reportgen.release.doubts import open_doubts, standing_findings
from reportgen.release.history import History, doubt_key
from reportgen.release.restatements import find_restatements
from reportgen.store.approvals import Restatement
from reportgen.store.hashes import Disk
from reportgen.store.manifest import MANIFEST, Document, Manifest, Section, read_manifest
from reportgen.web.folder import OUTPUT, inside
from reportgen.web.mailing.deliveries import Delivery, deliveries

State = Literal["missing", "errors", "unbuilt", "changed", "doubts", "ready", "approved", "sent"]

_NO_DATA = ("nav-missing", "rate-missing", "benchmark-missing", "holdings-missing", "file")
_NO_FILE = ("there is no file", "no file fits", "holds no data file")


@dataclass(frozen=True)
class Fund:
    """Or a portfolio: with all its kinds of document."""

    id: str
    sections: list[Section]
    findings: list[Finding]  # its own
    doubts: list[Finding]  # open on its documents, the house's too
    restatements: list[Restatement]
    documents: list[Document]  # those that can be approved
    approved: int
    recipients: int  # of these very documents
    changed: bool  # its files, since the build
    needs_approval: bool

    @property
    def title(self) -> str:
        return self.sections[0].title if self.sections else self.id

    @property
    def state(self) -> State:
        errors = [each for each in self.findings if each.blocks]
        unfinished = any(d.state != "current" or d.draft for each in self.sections for d in each.documents.values())
        approved = self.approved == len(self.documents)
        sent = self.recipients and (approved or not self.needs_approval) and not self.restatements
        if self.changed and (errors or not sent):  # later data arrive, and what is sent stays sent
            return "changed"
        if errors:
            return "missing" if any(map(_lacks_data, errors)) else "errors"
        if unfinished or not self.sections:
            return "unbuilt"
        if sent:
            return "sent"
        if approved and not self.restatements:
            return "approved"
        return "doubts" if self.doubts or self.restatements else "ready"

    @property
    def approvable(self) -> bool:
        return self.approved < len(self.documents) or bool(self.documents and (self.doubts or self.restatements))

    @property
    def seen(self) -> dict[str, object]:
        """What an approval from this page is of."""
        files = {each.pdf: each.files[each.pdf] for each in self.documents}
        return {"id": self.id, "files": files, "doubts": [doubt_key(each) for each in self.doubts]}

    @property
    def edition(self) -> str:
        return digest(self.seen)[:12]

    @property
    def search_words(self) -> str:
        classes = [each for section in self.sections for each in section.classes]
        words = (
            self.title,
            self.id,
            *(w for each in classes for w in (f"{self.id}/{each.id}", each.currency, each.isin)),
        )
        return " ".join(dict.fromkeys(filter(None, words)))


class Standing:
    def __init__(self, root: Path, as_of: date) -> None:
        self.root, self.as_of = root, as_of
        self.folder = inside(root, f"{OUTPUT}/{as_of}/{MANIFEST}").parent
        self.manifest = read_manifest(self.folder, as_of) or Manifest.empty(as_of)

    @cached_property
    def history(self) -> History:
        return History(self.root, self.as_of)

    @cached_property
    def deliveries(self) -> list[Delivery]:
        return deliveries(self.root, self.as_of)

    @property
    def house_findings(self) -> list[Finding]:
        found = standing_findings(self.manifest.run.findings, self.manifest.sections.values(), self.history)
        return by_gravity(each for each in found if not each.subject)

    def funds(self, ids: Iterable[str]) -> list[Fund]:
        sections: dict[str, list[Section]] = {name: [] for name in ids}
        for section in self.manifest.sections.values():
            sections.get(section.owner, []).append(section)
        own = {section.key: section for each in sections.values() for section in each}
        restated = find_restatements(self.manifest.model_copy(update={"sections": own}), self.history)
        reached: dict[str, set[str]] = {}
        for delivery in self.deliveries:
            for content_hash in delivery.hashes if delivery.state == "sent" else ():
                reached.setdefault(content_hash, set()).add(delivery.address)
        disk = Disk(self.root)
        return [self._fund(name, each, restated, reached, disk) for name, each in sections.items()]

    def fund(self, name: str) -> Fund:
        return self.funds([name])[0]

    def _fund(
        self, name: str, sections: list[Section], restated: list[Restatement], reached: dict[str, set[str]], disk: Disk
    ) -> Fund:
        final = [(section, [each for each in section.current() if not each.draft]) for section in sections]
        documents = [each for _, own in final for each in own]
        doubts = (each for section, own in final for each in open_doubts(self.manifest, section, own, self.history))
        return Fund(
            name,
            sections,
            by_gravity(standing_findings((), sections, self.history)),
            list(dict.fromkeys(doubts)),
            [each for each in restated if each.subject.partition("/")[2] == name],
            documents,
            sum(map(self.history.approvals.is_approved, documents)),
            len({address for each in documents for address in reached.get(each.files[each.pdf], ())}),
            not all(map(disk.bears_out, sections)),
            self.manifest.needs_approval,
        )


def built_days(root: Path) -> list[date]:
    """Latest first."""
    days = []
    for path in root.glob(f"{OUTPUT}/????-??-??/{MANIFEST}"):
        with suppress(ValueError):
            days.append(date.fromisoformat(path.parent.name))
    return sorted(days, reverse=True)


def by_gravity(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda each: (not each.blocks, not each.is_open_doubt, each.waived is not None))


def finding_key(finding: Finding) -> str:
    """A page names a finding by this, and so can ask for no file of its own choice."""
    return digest(finding.as_json())[:16]


def _lacks_data(finding: Finding) -> bool:
    return finding.rule in _NO_DATA or any(words in finding.message for words in _NO_FILE)
