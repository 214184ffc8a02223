"""The check: all that a build would find, short of rendering every document. It writes nothing."""

from contextlib import closing, suppress

from reportgen import pango
from reportgen.batch.file_names import FileNames
from reportgen.batch.official_wording import wording_reminder
from reportgen.batch.opened_house import OpenedHouse
from reportgen.batch.request import Request
from reportgen.batch.workers.pool import Pool
from reportgen.batch.workers.queues import in_order
from reportgen.batch.workers.task import Render
from reportgen.documents.job import Packed
from reportgen.documents.kinds import KINDS
from reportgen.model.findings import Finding, ReportError
from reportgen.release.doubts import standing_findings
from reportgen.release.expected_documents import Order
from reportgen.release.history import History
from reportgen.release.withdrawal import across, house_findings
from reportgen.render.pdf.printable import brand_findings
from reportgen.store.manifest import Manifest, Section, read_manifest

FUNDS_PER_DOCUMENT = 3  # that are examined in the time it takes to render one


def check(request: Request, house: OpenedHouse) -> list[Finding]:
    """Without `request.documents`, for the monthly ones, as far as the house has what they are about."""
    kinds = request.documents or [kind.name for kind in KINDS.values() if kind.monthly]
    history = History(request.root, request.as_of)
    manifest, orders = _former(request, history), []
    for owner, own in house.asked(kinds, request.only):
        days = {kind: request.day_for(f"{kind}/{owner.id}", history, manifest) for kind in own}
        orders.append(Order(owner, request.as_of, days, "", proofread=True))
    sections, names, samples = list[Section](), FileNames(), dict[tuple[str, str], Packed]()
    with closing(Pool(request.jobs, ())) as workers:
        workers.expect(max(len(orders) // FUNDS_PER_DOCUMENT, min(len(orders), request.jobs or 0)))
        for expected in house.examine(orders, workers, ahead=4):
            sections.append(section := expected.section)
            section.figures = []  # nothing compares them here
            for stem, wanted in expected.wanted.items():
                if wanted.is_asked(()) and names.claim(stem, section) and not section.blocks(wanted.document):
                    samples.setdefault((section.kind, wanted.job.language), wanted.job)
        tasks = ((job, Render(job, False, request.timeout)) for job in samples.values())
        outcomes = [each for _, each in in_order(workers, tasks, 2)] if _could_fail(house) else []
    on_house = house_findings(house.common) + brand_findings(house.common.theme) + house.nothing_selected(kinds)
    on_house += wording_reminder(house.reader.files, house.common.settings, request.documents)
    checked = {section.subject for section in sections}
    found = standing_findings(on_house, sections, history)
    found += (finding for finding in across(house.reader, house.owners) if finding.subject in checked)
    found += (finding for each in outcomes if isinstance(each, tuple) for finding in each)
    return list(dict.fromkeys(found))


def _former(request: Request, history: History) -> Manifest | None:
    """Only for the day of publication of a release that did not record it."""
    with suppress(ReportError):
        if history.approvals.releases and not history.approvals.published and not request.published:
            return read_manifest(request.out / request.as_of.isoformat(), request.as_of)
    return None


def _could_fail(house: OpenedHouse) -> bool:
    """One document of each kind and language is rendered, if the house changes anything that could fail it."""
    theme = house.common.theme
    own_words = any(name.startswith("locales/") for name in house.common.inputs)
    return bool(theme.templates or theme.brand.font or own_words) and pango.is_available()
