"""A build from a house's files to its documents, stage by stage."""

from pathlib import Path

from reportgen.batch.plan import make_plan, renewed_manifest
from reportgen.batch.render_plan import render_plan
from reportgen.batch.request import Progress, Request
from reportgen.batch.workers.cluster import Cluster
from reportgen.batch.workers.pool import Pool
from reportgen.documents.checked_figures import checked_figures
from reportgen.model.house import House
from reportgen.release.expected_documents import expected_documents
from reportgen.store.approvals import read_approvals
from reportgen.store.hashes import Disk
from reportgen.store.manifest import Manifest, Run


def files_to_documents(
    request: Request,
    house: House,
    disk: Disk,
    folder: Path,
    former: Manifest | None,
    renderer: Pool | Cluster,
    progress: Progress | None,
) -> tuple[Manifest, int]:
    """`house` holds the files as loaded. Gives the new manifest, and the number of documents rendered."""
    checked = checked_figures(house, request.as_of, request.published, request.documents)
    expected = expected_documents(checked, request.documents, disk.overrides)
    manifest = renewed_manifest(house, request.as_of, expected, former, disk)
    plan = make_plan(request, request.languages or house.settings.languages, expected, manifest, folder)
    manifest.run = Run(inputs=house.inputs, documents=plan.stems, findings=[*expected.findings, *plan.findings])
    approvals = read_approvals(request.root, request.as_of)
    return manifest, render_plan(plan, request, house.theme, folder, manifest, approvals, renderer, progress)
