"""Copies a month's approved documents to a folder that a platform or a website can take as it is."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from pathlib import Path

from reportgen.load.files import Files
from reportgen.load.house import read_house_settings
from reportgen.load.storage import file_hash
from reportgen.model.findings import Finding, ReportError, Where, error, suggest, warning
from reportgen.model.markets.market import HOME
from reportgen.release.approve import CHANGED, built_folder, checked_manifest, why_not_final
from reportgen.release.export_index import INDEX, Row, as_text, index_bytes, read_index
from reportgen.release.file_names import class_of, is_public, public_name, require_distinct
from reportgen.store.approvals import Approvals, Release, read_approvals
from reportgen.store.atomic import cannot_write, write_files
from reportgen.store.locks import locked
from reportgen.store.manifest import Document, Section
from reportgen.store.output_folder import is_intact
from reportgen.store.patience import patiently

FORMATS = ("pdf", "csv")  # unless others are asked for: an auditor's workbook is not for a website


@dataclass(frozen=True)
class Exported:
    files: list[str]
    removed: list[str]  # of an earlier export of this month, and no longer approved or current
    findings: list[Finding]  # on what was left out


def export(
    root: Path,
    out: Path,
    as_of: date,
    to: Path,
    only: Collection[str] = (),
    kinds: Collection[str] = (),
    formats: Collection[str] = FORMATS,
) -> Exported:
    """All is written beside its place before any of it appears. Files that the index does not list stay as they are."""
    folder, findings = built_folder(root, out, as_of), list[Finding]()
    if to.resolve().is_relative_to(folder.resolve()):
        raise ReportError(error("usage", f"{to} is where the month is built. Name another folder with --to."))

    def asked(kind: str, owner: str) -> bool:
        return (not kinds or kind in kinds) and (not only or as_text(owner) in map(as_text, only))

    with locked(folder):
        _, manifest = checked_manifest(root, folder, as_of)
        house, _ = read_house_settings(Files(root), [])
        assert house  # or the manifest's check has raised
        owners = {section.owner for section in manifest.sections.values()}
        if unknown := [name for name in only if name not in owners]:
            raise ReportError(error("usage", f"Nothing was built for '{unknown[0]}'. {suggest(unknown[0], owners)}"))
        approvals, rows = read_approvals(root, as_of), dict[str, Row]()
        for section in (each for each in manifest.sections.values() if asked(each.kind, each.owner)):
            for document, release in _approved(folder, section, approvals, findings):
                for file in (file for file in document.files if file.rpartition(".")[2] in formats):
                    name = public_name(house.file_names, section, document, file, as_of)
                    rows[file] = {"file": name, "sha256": document.files[file], "as_of": as_of.isoformat()}
                    rows[file] |= _described(section, document, release)
        names = [("the index", INDEX), *((file, row["file"]) for file, row in rows.items())]
        require_distinct(names, house.at("file_names"))
        earlier = read_index(to)
        stale = [row for row in earlier if row["as_of"] == as_of.isoformat() and asked(row["kind"], row["fund"])]
        removed = _replace(folder, to, rows, earlier, stale) if rows or stale else []
    if not rows:
        findings.append(error("export", f"No document of {as_of} is approved and current. Build and approve first."))
    return Exported(sorted(row["file"] for row in rows.values()), removed, findings)


def _approved(
    folder: Path, section: Section, approvals: Approvals, findings: list[Finding]
) -> Iterator[tuple[Document, Release]]:
    if section.blocked and not section.documents:
        findings.append(section.own(error("export", f"Not exported: {section.kind} is blocked by an error.")))
    left_out: dict[str, list[str]] = {}
    for stem, document in section.documents.items():
        release, why = approvals.release(document), why_not_final(document)
        if why or release is None or release.by is None:
            left_out.setdefault(why or "is not approved", []).append(stem)
        elif not is_intact(folder, document):
            left_out.setdefault(CHANGED, []).append(stem)
        else:
            yield document, release
    for why, (first, *others) in left_out.items():
        message = f"Not exported: {first} {why}" + (f", like {len(others)} more." if others else ".")
        waiting = why in ("is not approved", "is a draft")
        findings.append(section.own((warning if waiting else error)("export", message)))


def _described(section: Section, document: Document, release: Release) -> Row:
    own = class_of(section, document)
    return {
        "kind": section.kind,
        "fund": section.owner,
        "name": section.title,
        "class": document.share_class or "",
        "isin": (own and own.isin) or "",
        "currency": own.currency if own else "",
        "country": document.market or HOME,
        "language": document.language,
        "audience": "public" if is_public(section, document) else "restricted",
        "approved_by": release.by or "",
        "approved_at": release.at.isoformat(),
    }


def _replace(folder: Path, to: Path, rows: dict[str, Row], earlier: list[Row], stale: list[Row]) -> list[str]:
    """Gives the names of the files that it removed."""
    ours, new = {row["file"].casefold(): row for row in earlier}, {row["file"].casefold() for row in rows.values()}
    for row in rows.values():
        former = ours.get(row["file"].casefold(), row)
        if (path := to / row["file"]).exists() and file_hash(path) not in (row["sha256"], former["sha256"]):
            message = "The export would replace this file, which it did not write. Move it away."
            raise ReportError(error("export", message, Where(str(path))))
    replaced = new | {row["file"].casefold() for row in stale}
    kept = [row for row in earlier if row["file"].casefold() not in replaced]
    gone = [row for row in stale if row["file"].casefold() not in new and file_hash(to / row["file"]) == row["sha256"]]
    # Until they are removed, the index goes on listing them: after a failure, the next export knows them still.
    write_files(to, _Contents(folder, rows, index_bytes([*kept, *gone, *rows.values()])))
    for row in gone:
        try:
            patiently((to / row["file"]).unlink)
        except OSError as failure:
            raise ReportError(cannot_write(to / row["file"], failure)) from None
    if gone:
        write_files(to, {INDEX: index_bytes([*kept, *rows.values()])})
    return [row["file"] for row in gone]


class _Contents(Mapping[str, bytes]):
    """Read one at a time, and checked as they are read. The index comes last."""

    def __init__(self, folder: Path, rows: dict[str, Row], index: bytes) -> None:
        self._sources = {row["file"]: (folder / file, row["sha256"]) for file, row in rows.items()}
        self._index = index

    def __getitem__(self, name: str) -> bytes:
        if name == INDEX:
            return self._index
        path, expected = self._sources[name]
        if sha256(content := patiently(path.read_bytes)).hexdigest() != expected:
            raise ReportError(error("export", f"{path.name} {CHANGED}. Build again."))
        return content

    def __iter__(self) -> Iterator[str]:
        return iter([*self._sources, INDEX])

    def __len__(self) -> int:
        return len(self._sources) + 1
