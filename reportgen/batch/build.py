"""The build. If nothing has changed since the last one, it loads nothing."""

from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.batch.request import BuildResult, Progress, Request
from reportgen.batch.workers.cluster import Cluster
from reportgen.batch.workers.pool import Pool
from reportgen.documents.kinds import KINDS
from reportgen.model.digest import digest
from reportgen.model.findings import ReportError
from reportgen.model.settings.house import DEFAULT_LANGUAGES
from reportgen.release.save_month import save_month
from reportgen.release.withdrawal import withdraw_outdated
from reportgen.store import output_folder
from reportgen.store.approvals import read_approvals
from reportgen.store.hashes import Disk, code_hash
from reportgen.store.locks import locked
from reportgen.store.manifest import Document, Manifest, Run, read_manifest

if TYPE_CHECKING:
    from reportgen.model.house import House

__all__ = ["BuildResult", "Progress", "Request", "build"]

DRAFTS = "drafts"


def build(request: Request, progress: Progress | None = None) -> BuildResult:
    """Raises ReportError for a mistake that concerns the whole house. Any other is among the findings."""
    with ExitStack() as stack:
        renderer = stack.enter_context(closing(Cluster(request) if request.scheduler else Pool(request)))
        folder, house, disk = request.out / request.as_of.isoformat(), None, Disk(request.root)
        if not folder.is_dir():  # load first, so that a mistake leaves no empty folder behind
            house = _load(request, disk, folder, None, renderer)
        stack.enter_context(locked(folder))
        approvals = read_approvals(request.root, request.as_of)
        if request.draft and approvals.releases:  # released documents stay as they are
            stack.enter_context(locked(folder := folder / DRAFTS))
        disk = disk if house else Disk(request.root)  # the wait for the lock may have been long
        manifest = read_manifest(folder, request.as_of)
        key = digest((request, code_hash(), disk.listing))
        if manifest and not request.force and _is_up_to_date(manifest, key, disk, folder):
            return _result(request, folder, manifest, rendered=0, write=False)

        house = house or _load(request, disk, folder, manifest, renderer)

        from reportgen.batch.pipeline import files_to_documents

        manifest, rendered = files_to_documents(request, house, disk, folder, manifest, renderer, progress)
        # An error may be mended without any file that was read changing: a missing file may have arrived.
        if not any(finding.blocks for finding in manifest.run.findings):
            manifest.run.key = key
        return _result(request, folder, manifest, rendered, write=True)


def _is_up_to_date(manifest: Manifest, key: str, disk: Disk, folder: Path) -> bool:
    return (
        manifest.run.key == key
        and disk.holds(manifest.run.inputs)
        and all(disk.holds(section.inputs) for section, _, _ in manifest.current())
        and all(output_folder.is_complete(folder, document) for document in _asked_for(manifest))
    )


def _asked_for(manifest: Manifest) -> list[Document]:
    current = {stem: document for _, stem, document in manifest.current()}
    return [current[stem] for stem in manifest.run.documents if stem in current]


def _load(request: Request, disk: Disk, folder: Path, manifest: Manifest | None, renderer: Pool | Cluster) -> "House":
    renderer.expect(_guess(request, disk, manifest))

    from reportgen.release.expected_documents import load_for_month

    try:
        return load_for_month(request.root, request.only, request.languages, manifest)
    except ReportError as failure:
        mistyped = any(f.rule == "usage" for f in failure.findings) or not (request.root / "reportgen.yaml").exists()
        if manifest and not mistyped:
            withdraw_outdated(manifest, disk, manifest.sections)
            manifest.run = Run(findings=list(failure.findings))
            save_month(request.root, folder, manifest)
        raise


def _guess(request: Request, disk: Disk, manifest: Manifest | None) -> int:
    """How many documents will have to be rendered, before anything is loaded."""
    sections = manifest.sections if manifest and not request.force else {}
    count = 0
    for kind in request.documents:
        for owner in disk.owners(KINDS[kind].owner_type):
            if not request.only or owner in request.only:
                section = sections.get(f"{kind}/{owner}")
                count += section is None or not disk.holds(section.inputs)
    return count * len(request.languages or (manifest.languages if manifest else DEFAULT_LANGUAGES))


def _result(request: Request, folder: Path, manifest: Manifest, rendered: int, write: bool) -> BuildResult:
    findings = list(manifest.run.findings)
    for finding in save_month(request.root, folder, manifest, write):
        if not request.only or (finding.fund or finding.portfolio) in (*request.only, None):
            findings.append(finding)
    files = tuple(folder / name for document in _asked_for(manifest) for name in document.files)
    return BuildResult(folder, files, tuple(dict.fromkeys(findings)), rendered)
