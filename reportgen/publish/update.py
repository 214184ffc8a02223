"""Brings a month's folder up to date, in an order that leaves the manifest true wherever it is cut short."""

import time
from contextlib import suppress
from pathlib import Path

from reportgen.model.findings import ReportError
from reportgen.model.house import House
from reportgen.publish import shelf
from reportgen.publish.approvals import Approvals
from reportgen.publish.atomic import CannotWrite
from reportgen.publish.commit import commit
from reportgen.publish.fingerprint import Disk, code_hash
from reportgen.publish.job import Outcome, Rendered
from reportgen.publish.manifest import MANIFEST, Manifest, Run
from reportgen.publish.plan import Task, make_plan
from reportgen.publish.recheck import recheck, renew
from reportgen.publish.request import Progress, Request
from reportgen.publish.survey import survey
from reportgen.publish.workers.cluster import Cluster
from reportgen.publish.workers.pool import Pool
from reportgen.version import __version__

SAVE_EVERY = 2.0  # seconds, at least
SAVE_SHARE = 0.01  # of the time, at most: so the cost per document is the same for any size of manifest


def update(
    request: Request,
    house: House,
    disk: Disk,
    folder: Path,
    former: Manifest | None,
    approvals: Approvals,
    renderer: Pool | Cluster,
    progress: Progress | None,
) -> tuple[Manifest, int]:
    """Gives the new manifest, for the caller to write, and the number of documents rendered."""
    settings = house.settings
    manifest = Manifest(
        version=__version__,
        as_of=request.as_of,
        company=str(settings.company.name),
        languages=list(settings.languages),
        decimals=settings.decimals,
        needs_approval=settings.mail is None or settings.mail.approval == "required",
        sections=former.sections if former else {},
    )
    found = survey(house, request.as_of, request.published, request.documents, disk.overrides)
    recheck(manifest, disk, [key for key in manifest.sections if key not in found.sections])
    for key in found.sections:
        renew(manifest, found, key)
    manifest.sections = dict(sorted(manifest.sections.items()))
    plan = make_plan(request, request.languages or settings.languages, found, manifest, folder)
    run = manifest.run = Run(inputs=house.inputs, documents=plan.stems, findings=[*found.findings, *plan.findings])
    if not plan.tasks:
        return manifest, 0

    commit(request.root, folder, manifest)  # what is about to be replaced stops being current first
    rendered, next_save = 0, time.monotonic() + SAVE_EVERY
    try:
        outcomes = renderer.render([task.job for task in plan.tasks.values()], house.theme)
        for done, (job, outcome) in enumerate(outcomes, 1):
            rendered += _take(plan.tasks[job.stem], outcome, folder, approvals)
            if (start := time.monotonic()) > next_save:
                manifest.write(folder / MANIFEST)
                next_save = start + max(SAVE_EVERY, (time.monotonic() - start) / SAVE_SHARE)
            if progress:
                progress(done, len(plan.tasks))
    except BaseException as failure:  # Ctrl-C too: keep what is done
        run.findings += failure.findings if isinstance(failure, ReportError) else ()
        with suppress(ReportError):
            commit(request.root, folder, manifest)
        raise
    run.findings += [finding for task in plan.tasks.values() for finding in task.document.findings]
    return manifest, rendered


def _take(task: Task, outcome: Outcome, folder: Path, approvals: Approvals) -> bool:
    document = task.document
    if isinstance(outcome, Rendered):
        document.content = ""  # until all its files are there
        try:
            shelf.put(folder, document, outcome, approvals)
        except CannotWrite as failure:
            if not failure.one_file:
                raise
            outcome = failure.findings
        else:
            document.code, document.draft, document.content = code_hash(), task.job.draft, task.content
            document.state = "current"
            return True
    document.state = "failed"
    document.findings = [task.section.own(finding, document.share_class) for finding in outcome]
    return False
