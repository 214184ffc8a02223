"""Takes rendered documents into a month's folder, in an order that keeps the manifest true wherever it is cut short."""

import time
from contextlib import suppress
from types import TracebackType
from typing import Self

from reportgen.batch.month import Month
from reportgen.batch.plan import Plan, Planned
from reportgen.batch.workers.task import Failure
from reportgen.documents.job import Rendered
from reportgen.model.findings import ReportError
from reportgen.release.save_month import remove_review_page, save_month
from reportgen.store import output_folder
from reportgen.store.atomic import CannotWrite
from reportgen.store.hashes import code_hash
from reportgen.store.manifest import MANIFEST

SAVE_EVERY = 2.0  # seconds, at least
SAVE_SHARE = 0.01  # of the time, at most: so the cost per document is the same for any size of manifest


class Intake:
    def __init__(self, month: Month, plan: Plan) -> None:
        self._month, self._plan = month, plan
        self.rendered, self._next_save = 0, time.monotonic() + SAVE_EVERY

    def __enter__(self) -> Self:
        remove_review_page(self._month.folder)
        if self._plan.waiting:
            self._save()  # what may be replaced stops being current first
        return self

    def __exit__(self, kind: object, failure: BaseException | None, trace: TracebackType | None) -> None:
        """After Ctrl-C too, keep what is done."""
        if failure:
            month = self._month
            month.manifest.run.findings += failure.findings if isinstance(failure, ReportError) else ()
            for section in (month.manifest.sections[key] for key in self._unexamined()):
                for document in () if month.disk.bears_out(section) else section.current():
                    document.state = "pending"
            with suppress(ReportError):
                save_month(month.folder, month.manifest, month.history)

    def take(self, planned: Planned, outcome: Rendered | Failure) -> None:
        document, month = planned.document, self._month
        if isinstance(outcome, Rendered):
            document.content = ""  # until all its files are there
            try:
                output_folder.put(month.folder, document, outcome, month.history.approvals)
            except CannotWrite as failure:
                if not failure.one_file:
                    raise
                outcome = failure.findings
            else:
                document.code, document.draft, document.content = code_hash(), month.request.draft, planned.content
                document.state, self.rendered = "current", self.rendered + 1
        if not isinstance(outcome, Rendered):
            document.state = "failed"
            document.findings = [planned.section.own(finding, document.share_class) for finding in outcome]
        if time.monotonic() > self._next_save:
            self._save()

    def _unexamined(self) -> set[str]:
        return self._plan.waiting & self._month.manifest.sections.keys()

    def _save(self) -> None:
        """On disk, the documents of a section that is still to be examined count as pending."""
        start, manifest = time.monotonic(), self._month.manifest
        unsure = [document for key in self._unexamined() for document in manifest.sections[key].current()]
        try:
            for document in unsure:
                document.state = "pending"
            manifest.write(self._month.folder / MANIFEST)
        finally:
            for document in unsure:
                document.state = "current"
        self._next_save = start + max(SAVE_EVERY, (time.monotonic() - start) / SAVE_SHARE)
