"""Makes a manifest the truth about its folder."""

from contextlib import suppress
from pathlib import Path

from reportgen.model.findings import Finding
from reportgen.release.restatements import as_finding, find_restatements
from reportgen.release.review_page import REVIEW_PAGE, write_review
from reportgen.store import output_folder
from reportgen.store.approvals import read_approvals
from reportgen.store.manifest import MANIFEST, Manifest


def save_month(root: Path, folder: Path, manifest: Manifest, write: bool = True) -> list[Finding]:
    """Write it, move away what it does not list as current, and renew the review page.

    Gives the restatements, and the files that could not be moved.
    """
    try:
        if write:
            manifest.write(folder / MANIFEST)
        findings = output_folder.sweep(folder, manifest)
        restatements = find_restatements(root, manifest)
        write_review(folder, manifest, read_approvals(root, manifest.as_of), restatements)
    except BaseException:
        with suppress(OSError):  # no page is better than one that offers the wrong documents
            (folder / REVIEW_PAGE).unlink()
        raise
    return findings + [as_finding(each) for each in restatements]
