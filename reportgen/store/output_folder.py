"""A month's output folder, kept in step with its manifest: what lies in plain sight is current."""

import re
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from reportgen.documents.job import Rendered
from reportgen.documents.kinds import KINDS
from reportgen.load.storage import file_hash
from reportgen.model.findings import Finding, collect
from reportgen.store.approvals import Approvals
from reportgen.store.atomic import PARTIAL, CannotWrite, cannot_write, write_files
from reportgen.store.manifest import Document, Manifest
from reportgen.store.patience import patiently

WITHDRAWN, PREVIEWS, DRY_RUN = "withdrawn", "previews", "mail"

_OURS = re.compile(rf"({'|'.join(KINDS)})_[\w-]+_[a-z]{{2,3}}(_[A-Z]{{2}})?\.(pdf|html|docx|xlsx|csv)")


def preview_name(document: Document) -> str:
    """After the PDF's content, so that neither a browser nor a crash can pair it with another."""
    return f"{document.files[document.pdf][:16]}.jpg"


def is_intact(folder: Path, document: Document) -> bool:
    return all(file_hash(folder / name) == expected for name, expected in document.files.items())


def is_complete(folder: Path, document: Document) -> bool:
    return (folder / PREVIEWS / preview_name(document)).is_file() and is_intact(folder, document)


def restore(folder: Path, document: Document) -> bool:
    """Whether its files are in place, after fetching back those that were withdrawn."""
    for name, expected in document.files.items():
        if not (folder / name).exists():
            with suppress(OSError):
                _withdrawn(folder, name, expected).replace(folder / name)
    return is_complete(folder, document)


def put(folder: Path, document: Document, rendered: Rendered, approvals: Approvals) -> None:
    """Write a document's files. Those they replace are deleted, unless they were released or edited."""
    for name in (name for name in rendered.files if (folder / name).is_file()):
        found = file_hash(folder / name)
        if found != document.files.get(name) or approvals.covers(name, found or ""):
            _put_aside(folder, folder / name, found)
    write_files(folder, rendered.files)
    for name, former in document.files.items():
        if not approvals.covers(name, former):
            with suppress(OSError):
                _withdrawn(folder, name, former).unlink()
    document.files = {name: sha256(content).hexdigest() for name, content in rendered.files.items()}
    document.pages = rendered.pages
    for name, content_hash in document.files.items():
        with suppress(OSError):  # the same bytes, as after --force
            _withdrawn(folder, name, content_hash).unlink()
    write_files(folder / PREVIEWS, {preview_name(document): rendered.preview})


def sweep(folder: Path, manifest: Manifest) -> list[Finding]:
    """Move every document that is not current to `withdrawn/`. Files under other names are not ours to touch."""
    current = {name for _, _, document in manifest.current() for name in document.files}
    known = {name for _, _, document in manifest.documents() for name in document.files}
    stale = [p for p in folder.iterdir() if p.name not in current and (p.name in known or _OURS.fullmatch(p.name))]
    findings: list[Finding] = []
    for path in filter(Path.is_file, stale):
        with collect(findings):
            _put_aside(folder, path, file_hash(path))
    previews = {preview_name(document) for _, _, document in manifest.documents() if document.files}
    litter = [*folder.glob(PARTIAL), *(path for path in folder.glob(f"{PREVIEWS}/*") if path.name not in previews)]
    if stale:  # the messages of a dry run hold copies of them
        litter += folder.glob(f"{DRY_RUN}/*.eml")
    for path in litter:
        with suppress(OSError):
            path.unlink()
    with suppress(OSError):
        (folder / WITHDRAWN).rmdir()  # if empty
    return findings


def _put_aside(folder: Path, path: Path, content_hash: str | None) -> None:
    try:
        (folder / WITHDRAWN).mkdir(exist_ok=True)
        patiently(lambda: path.replace(_withdrawn(folder, path.name, content_hash or "unread")))
    except OSError as failure:
        refusal = CannotWrite(cannot_write(path, failure))
        refusal.one_file = True
        raise refusal from None


def _withdrawn(folder: Path, name: str, content_hash: str) -> Path:
    return folder / WITHDRAWN / f"{content_hash[:12]}-{name}"
