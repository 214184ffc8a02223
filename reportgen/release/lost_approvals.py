"""Says so when a command takes an approved document away."""

from collections.abc import Iterator
from pathlib import Path

from reportgen.load.storage import file_hash
from reportgen.model.findings import Finding, warning
from reportgen.store.approvals import Approvals
from reportgen.store.manifest import Manifest
from reportgen.store.output_folder import WITHDRAWN

_NAMED = 4


def released_in_sight(folder: Path, manifest: Manifest | None, approvals: Approvals) -> dict[str, str]:
    """The released PDFs that lie in the month's folder, with their hashes."""
    released = {name: each for r in approvals.releases for name, each in r.files.items() if name.endswith(".pdf")}
    if manifest is None:
        return {name: each for name, each in released.items() if file_hash(folder / name) == each}
    return dict(released.items() & _current(manifest).items())


def lost_approvals(before: dict[str, str], manifest: Manifest) -> Iterator[Finding]:
    now, lost = _current(manifest), dict[str | None, list[str]]()
    keys = {f"{stem}.pdf": section.key for section, stem, _ in manifest.documents()}
    for name in sorted(name for name, each in before.items() if now.get(name) != each):
        lost.setdefault(keys.get(name), []).append(name)
    for key, names in lost.items():
        listed = ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED} more" if len(names) > _NAMED else "")
        message = (
            f"Approved or mailed, and now withdrawn: {listed}. The released files are kept in {WITHDRAWN}/. "
            "Undo the change and build again, or approve the new ones."
        )
        finding = warning("approval-withdrawn", message)
        yield manifest.sections[key].own(finding) if key else finding


def _current(manifest: Manifest) -> dict[str, str]:
    return {document.pdf: document.files[document.pdf] for _, _, document in manifest.current()}
