"""The build's frame: the lock, the shortcut when nothing has changed, and the result. `pipeline.py` does the work."""

from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.batch.month import Month
from reportgen.batch.request import BuildResult, Progress, Request
from reportgen.batch.workers.base import Workers
from reportgen.batch.workers.cluster import Cluster
from reportgen.batch.workers.pool import Pool
from reportgen.documents.kinds import KINDS
from reportgen.model.findings import Finding, ReportError
from reportgen.release.doubts import standing_findings
from reportgen.release.history import History
from reportgen.release.lost_approvals import lost_approvals, released_in_sight
from reportgen.release.save_month import save_month
from reportgen.store.approvals import read_approvals
from reportgen.store.hashes import Disk
from reportgen.store.locks import locked
from reportgen.store.manifest import Manifest, Run, read_manifest

if TYPE_CHECKING:
    from reportgen.batch.opened_house import OpenedHouse

__all__ = ["BuildResult", "Progress", "Request", "build"]

DRAFTS = "drafts"


def build(request: Request, progress: Progress | None = None) -> BuildResult:
    """Raises ReportError for a mistake that concerns the whole house. Any other is among the findings."""
    with ExitStack() as stack:
        workers = stack.enter_context(closing(_workers(request)))
        folder, house, disk = request.out / request.as_of.isoformat(), None, Disk(request.root)
        if not folder.is_dir():  # open the house first, so that a mistake leaves no empty folder behind
            house = _open(request, disk, None, workers)
        stack.enter_context(locked(folder))
        if request.draft and read_approvals(request.root, request.as_of).releases:  # released documents stay
            stack.enter_context(locked(folder := folder / DRAFTS))
        disk = disk if house else Disk(request.root)  # the wait for the lock may have been long
        former, history = read_manifest(folder, request.as_of), History(request.root, request.as_of)
        month = Month(request, folder, disk, history, former or Manifest.empty(request.as_of))
        days = [section.published for section in month.manifest.sections.values()]
        if month.is_up_to_date():
            return _result(month, [], 0, days != [section.published for section in month.manifest.sections.values()])
        released = released_in_sight(folder, former, history.approvals)
        try:
            from reportgen.batch.pipeline import files_to_documents

            house = house or _open_or_withdraw(month, workers)
            rendered = files_to_documents(month, house, workers, progress)
        except ReportError as failure:
            raise ReportError(*lost_approvals(released, month.manifest), *failure.findings) from None
        return _result(month, list(lost_approvals(released, month.manifest)), rendered, write=True)


def _workers(request: Request) -> Workers:
    return Cluster(request.scheduler, request.timeout) if request.scheduler else Pool(request.jobs, request.documents)


def _open(request: Request, disk: Disk, former: Manifest | None, workers: Workers) -> "OpenedHouse":
    """The workers start first, if the files alone show that there is work for them."""
    sections = former.sections if former and not request.force else {}
    changed = sum(
        (section := sections.get(f"{kind}/{owner}")) is None or not disk.bears_out(section)
        for kind in request.documents
        for owner in disk.described(KINDS[kind].owner_type)
        if not request.only or owner in request.only
    )
    workers.expect(changed * (len(request.languages or (former.languages if former else ())) or 3))
    from reportgen.batch.opened_house import OpenedHouse

    return OpenedHouse(request.root, request.only, request.languages)


def _open_or_withdraw(month: Month, workers: Workers) -> "OpenedHouse":
    from reportgen.release.withdrawal import withdraw_outdated

    try:
        return _open(month.request, month.disk, month.manifest, workers)
    except ReportError as failure:
        mistyped = any(finding.rule in ("usage", "cluster") for finding in failure.findings)
        if month.manifest.sections and not mistyped and Path(month.request.root, "reportgen.yaml").exists():
            withdraw_outdated(month.manifest, month.disk)
            month.manifest.run = Run(findings=list(failure.findings))
            save_month(month.folder, month.manifest, month.history)
        raise


def _result(month: Month, further: list[Finding], rendered: int, write: bool) -> BuildResult:
    manifest, run = month.manifest, month.manifest.run
    found = standing_findings(run.findings, (manifest.sections[key] for key in run.sections), month.history)
    found += save_month(month.folder, manifest, month.history, write)
    current = {stem: document for _, stem, document in manifest.current()}
    files = tuple(month.folder / name for stem in run.documents if stem in current for name in current[stem].files)
    findings = dict.fromkeys([*filter(month.request.concerns, found), *further])
    return BuildResult(month.folder, files, tuple(findings), rendered)
