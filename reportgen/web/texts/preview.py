"""A fund's real factsheet as it would be built now, rendered in this process. Nothing is written."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from importlib import import_module
from pathlib import Path

from reportgen import pango
from reportgen.batch import TIMEOUT
from reportgen.batch.opened_house import OpenedHouse
from reportgen.batch.workers.inline import Here
from reportgen.batch.workers.task import Render
from reportgen.documents.job import Rendered
from reportgen.documents.kinds import DEFAULT_KIND, KINDS
from reportgen.model.findings import Finding
from reportgen.release.expected_documents import Examiner, Order
from reportgen.release.history import History
from reportgen.web.review.pdf_pages import pictures


@dataclass
class Preview:
    pages: list[bytes] = field(default_factory=list)  # PNG
    findings: list[Finding] = field(default_factory=list)


def preview(root: Path, as_of: date, fund: str, language: str) -> Preview:
    """Of its first class in this language; as a draft if an error blocks it."""
    house = OpenedHouse(root, [fund])
    examiner, owner = Examiner(house.reader, house.common), next(each for each in house.owners if each.id == fund)
    day = History(root, as_of).day_of_publication(f"{DEFAULT_KIND}/{fund}", None) or date.today()
    (expected,) = examiner.expected(Order(owner, as_of, {DEFAULT_KIND: day}, ""))
    about_texts = (f for f in expected.section.findings if f.blocks or f.rule.startswith(("commentary", "text")))
    shown = Preview(findings=[each for each in about_texts if (each.language or language)[:2] == language[:2]])
    if wanted := next((each for each in expected.wanted.values() if each.document.is_in(language)), None):
        outcome = Here(Render(wanted.job, expected.section.blocks(wanted.document), TIMEOUT), examiner).result()
        if isinstance(outcome, Rendered):
            shown.pages = pictures(outcome.files[f"{wanted.job.stem}.pdf"])
        else:
            shown.findings += outcome
    return shown


def warm_up() -> None:
    """Imports what the first preview would wait for. Whatever fails here is reported there."""
    with suppress(Exception):
        KINDS[DEFAULT_KIND].parts()
        if pango.is_available():
            import_module("reportgen.render.pdf.weasy")
