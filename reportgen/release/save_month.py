"""Makes a manifest the truth about its folder."""

from contextlib import suppress
from pathlib import Path

from reportgen.model.findings import Finding
from reportgen.release.history import History
from reportgen.release.restatements import as_finding, find_restatements
from reportgen.release.review_page import REVIEW_PAGE, write_review
from reportgen.store import output_folder
from reportgen.store.manifest import MANIFEST, Manifest


def save_month(folder: Path, manifest: Manifest, history: History, write: bool = True) -> list[Finding]:
    """Write it, move away what it does not list as current, and renew the review page.

    Gives the restatements, and the files that could not be moved.
    """
    try:
        if write:
            manifest.sections = dict(sorted(manifest.sections.items()))
            manifest.write(folder / MANIFEST)
        findings = output_folder.sweep(folder, manifest)
        restatements = find_restatements(manifest, history)
        write_review(folder, manifest, history, restatements)
    except BaseException:
        remove_review_page(folder)
        raise
    return findings + [as_finding(each) for each in restatements]


def remove_review_page(folder: Path) -> None:
    """No page is better than one that offers the wrong documents."""
    with suppress(OSError):
        (folder / REVIEW_PAGE).unlink()
