"""Renders a plan into a month's folder, in an order that leaves the manifest true wherever it is cut short."""

import time
from contextlib import suppress
from pathlib import Path

from reportgen.batch.plan import Plan, Task
from reportgen.batch.request import Progress, Request
from reportgen.batch.workers.cluster import Cluster
from reportgen.batch.workers.pool import Pool
from reportgen.documents.job import Outcome, Rendered
from reportgen.model.findings import ReportError
from reportgen.model.theme import Theme
from reportgen.release.save_month import save_month
from reportgen.store import output_folder
from reportgen.store.approvals import Approvals
from reportgen.store.atomic import CannotWrite
from reportgen.store.hashes import code_hash
from reportgen.store.manifest import MANIFEST, Manifest

SAVE_EVERY = 2.0  # seconds, at least
SAVE_SHARE = 0.01  # of the time, at most: so the cost per document is the same for any size of manifest


def render_plan(
    plan: Plan,
    request: Request,
    theme: Theme,
    folder: Path,
    manifest: Manifest,
    approvals: Approvals,
    renderer: Pool | Cluster,
    progress: Progress | None,
) -> int:
    """Gives the number of documents rendered. The caller saves the manifest at the end."""
    run = manifest.run
    if not plan.tasks:
        return 0

    save_month(request.root, folder, manifest)  # what is about to be replaced stops being current first
    rendered, next_save = 0, time.monotonic() + SAVE_EVERY
    try:
        outcomes = renderer.render([task.job for task in plan.tasks.values()], theme)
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
            save_month(request.root, folder, manifest)
        raise
    run.findings += [finding for task in plan.tasks.values() for finding in task.document.findings]
    return rendered


def _take(task: Task, outcome: Outcome, folder: Path, approvals: Approvals) -> bool:
    document = task.document
    if isinstance(outcome, Rendered):
        document.content = ""  # until all its files are there
        try:
            output_folder.put(folder, document, outcome, approvals)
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
