"""Which funds must be examined, and which of their documents rendered. It keeps the manifest in step."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.batch.file_names import FileNames
from reportgen.batch.month import Month
from reportgen.batch.opened_house import OpenedHouse
from reportgen.batch.workers.base import Workers
from reportgen.batch.workers.task import Render
from reportgen.load.storage import MATCHED
from reportgen.release.expected_documents import Expected, Order, Wanted
from reportgen.release.withdrawal import across, added_languages, block_across_funds, orders_for_changed, renew
from reportgen.store import output_folder
from reportgen.store.hashes import code_hash
from reportgen.store.manifest import Built, Document, Run, Section


@dataclass(frozen=True)
class Planned:
    section: Section
    document: Document
    content: str  # a hash of all it shows


class Plan:
    def __init__(self, month: Month, house: OpenedHouse) -> None:
        self._month, self._house = month, house
        request, manifest = month.request, month.manifest
        asked = list(house.asked(request.documents, request.only))
        self._asked = {f"{kind}/{owner.id}": list[str]() for owner, kinds in asked for kind in kinds}  # their stems
        self.orders: list[Order] = []
        for owner, kinds in asked:
            keys = {kind: key for kind in kinds if not month.stands(key := f"{kind}/{owner.id}")}
            if days := {kind: request.day_for(key, month.history, manifest) for kind, key in keys.items()}:
                added = added_languages(manifest.sections[key] for key in keys.values() if key in manifest.sections)
                self.orders.append(Order(owner, request.as_of, days, month.disk.overrides, request.languages + added))
        # The month's other documents are only held against their files.
        others = [section for key, section in manifest.sections.items() if key not in self._asked]
        self.orders += orders_for_changed(manifest, month.disk, house.owners, others)
        self.waiting = {f"{kind}/{order.owner.id}" for order in self.orders for kind in order.published}
        self._entered = self._planned = 0
        self._names = FileNames(manifest.sections.values())
        manifest.run = Run(findings=manifest.run.findings + house.nothing_selected(request.documents))

    @property
    def estimate(self) -> int:
        """Of the documents to render: the sections still to come are taken to be like those so far."""
        languages = self._month.request.languages or self._house.common.settings.languages
        each = self._planned / self._entered if self._entered else len(languages)
        return self._planned + round(each * len(self.waiting))

    def enter(self, expected: Expected, workers: Workers) -> Iterator[tuple[Planned, Render]]:
        """Enters each document that was asked for as current, blocked or pending, and gives the pending ones."""
        month, section, request = self._month, expected.section, self._month.request
        renew(month.manifest, expected)
        self.waiting.discard(section.key)
        pending = []
        if (stems := self._asked.get(section.key)) is not None:
            for stem, wanted in expected.wanted.items():
                if wanted.is_asked(request.languages) and self._names.claim(stem, section):
                    stems.append(stem)
                    pending += self._document(section, stem, wanted)
            # An error may be mended without any file that was read changing.
            if not any(finding.blocks and request.concerns(finding) for finding in section.findings):
                section.built = Built(key=request.key, days=expected.days, documents=stems)
        self._entered, self._planned = self._entered + 1, self._planned + len(pending)
        workers.expect(self.estimate if pending else 0)
        for planned, wanted in pending:
            yield planned, Render(wanted.job, request.draft, request.timeout)

    def close(self) -> None:
        month, files = self._month, self._house.reader.files
        sections, run = month.manifest.sections, month.manifest.run
        with files.watch() as used:
            block_across_funds(sections.values(), across(self._house.reader, self._house.owners))
        # With all that was listed: a stray file is a finding, though no document depends on it.
        used |= self._house.common.inputs.keys()
        run.inputs = {name: each for name, each in files.hashes.items() if name in used or name.startswith(MATCHED)}
        run.sections = list(self._asked)
        for key, stems in self._asked.items():
            run.documents += built.documents if (built := sections[key].built) else stems
        run.key = month.run_key

    def _document(self, section: Section, stem: str, wanted: Wanted) -> list[tuple[Planned, Wanted]]:
        request, content = self._month.request, wanted.document.content
        document = section.documents.setdefault(stem, wanted.document.model_copy(update={"content": ""}))
        document.findings, document.added = [], wanted.document.added
        same = (document.content, document.code, document.draft) == (content, code_hash(), request.draft)
        if section.blocks(document) and not request.draft:
            document.state = "blocked"
        elif same and not request.force and output_folder.restore(self._month.folder, document):
            document.state = "current"
        else:
            document.state = "pending"
            return [(Planned(section, document, content), wanted)]
        return []
