"""`index.html`: the whole run on one static page. It takes no house template, so it also works for a broken house."""

import re
from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from reportgen.documents.kinds import KINDS
from reportgen.load.texts.catalogues import our_catalogue
from reportgen.release.changes import changes
from reportgen.release.doubts import standing_findings
from reportgen.release.history import History
from reportgen.render.formats import Formats
from reportgen.resources import resource_folder
from reportgen.store.approvals import Approvals, Restatement
from reportgen.store.atomic import write_files
from reportgen.store.basis import Figures
from reportgen.store.manifest import Document, Manifest, OpenClass, Section
from reportgen.store.output_folder import PREVIEWS, preview_name
from reportgen.store.patience import patiently

REVIEW_PAGE = "index.html"

_HEADLINE = ("1m", "ytd", "1y", "3y", "5y")

Marked = Set[tuple[str | None, str | None]]  # subjects and classes


@dataclass(frozen=True)
class Cell:
    language: str
    state: str
    links: dict[str, str] = field(default_factory=dict)  # by file type; none unless it is current
    preview: str | None = None


@dataclass(frozen=True)
class Row:
    section: Section
    share_class: OpenClass | None
    figures: Figures | None
    cells: list[Cell]
    restated: bool
    doubted: bool
    has_errors: bool

    @property
    def states(self) -> set[str]:
        return {cell.state for cell in self.cells} or {"blocked" if self.section.blocked else "none"}


def write_review(folder: Path, manifest: Manifest, history: History, restatements: list[Restatement]) -> None:
    language = (*manifest.languages, "en")[0]
    # Errors, then warnings, then what was waived.
    findings = standing_findings(manifest.run.findings, manifest.sections.values(), history)
    findings.sort(key=lambda finding: (not finding.blocks, finding.waived is not None))
    doubts = [finding for finding in findings if finding.is_open_doubt]
    restated = {(each.subject, name) for each in restatements for name in (each.share_class, None)}
    doubted = {(each.subject, each.share_class) for each in doubts}
    rows = [row for each in manifest.sections.values() for row in _rows(each, manifest, history, restated, doubted)]
    page = _environment().get_template("page.html")
    html = page.render(
        _=partial(_word, manifest.words, language),
        language=language.replace("_", "-"),
        formats=Formats(language, manifest.decimals),
        manifest=manifest,
        groups={kind: [row for row in rows if row.section.kind == kind] for kind in KINDS},
        states=[cell.state for row in rows for cell in row.cells],
        doubts=doubts,
        findings=[finding for finding in findings if not finding.is_open_doubt],
        restatements=restatements,
        changes=list(changes(manifest, history)),
        releases=history.approvals.releases,
        headline=_HEADLINE,
    )
    path, content = folder / REVIEW_PAGE, html.encode()
    if not path.is_file() or patiently(path.read_bytes) != content:
        write_files(folder, {REVIEW_PAGE: content})


def _word(words: Mapping[str, str], language: str, key: str, /, **values: object) -> str:
    """The manifest of an earlier reportgen holds no words."""
    key = f"review.{key}"
    text = words.get(key) or our_catalogue(language.partition("_")[0]).get(key) or our_catalogue("en")[key]
    return re.sub(r"\{(\w+)\}", lambda match: str(values.get(match[1], match[0])), text)


def _rows(section: Section, manifest: Manifest, history: History, restated: Marked, doubted: Marked) -> list[Row]:
    approvals, subject = history.approvals, section.subject
    rows = []
    listed: list[OpenClass | None] = [*section.classes] if KINDS[section.kind].about == "class" else []
    order = {language: position for position, language in enumerate(manifest.languages)}
    documents = sorted(
        section.documents.values(), key=lambda each: (each.market or "", order.get(each.language, len(order)))
    )
    for share_class in listed or [None]:
        name = share_class.id if share_class else None
        cells = [_cell(each, manifest, approvals) for each in documents if each.share_class == name]
        figures = next((each for each in section.figures if each.share_class == name and not each.converted), None)
        if share_class or cells or section.blocked:
            in_doubt = bool(doubted & {(subject, name), (subject, None)})
            errors = any(finding.blocks for finding in section.findings)
            rows.append(Row(section, share_class, figures, cells, (subject, name) in restated, in_doubt, errors))
    return rows


def _cell(document: Document, manifest: Manifest, approvals: Approvals) -> Cell:
    label = f"{document.language} · {document.market}" if document.market else document.language
    if document.state != "current":
        return Cell(label, document.state)
    unapproved = "waiting" if manifest.needs_approval else "ready"
    state = "draft" if document.draft else "approved" if approvals.is_approved(document) else unapproved
    links = {name.rpartition(".")[2]: quote(name) for name in document.files}
    return Cell(label, state, links, f"{PREVIEWS}/{preview_name(document)}")


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(resource_folder("templates") / "review")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
