"""`index.html`: the whole run on one static page. It takes no house template, so it also works for a broken house."""

from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from reportgen.documents.kinds import KINDS
from reportgen.model.findings import Finding
from reportgen.render.formats import Formats
from reportgen.resources import resource_folder
from reportgen.store.approvals import Approvals, Restatement
from reportgen.store.atomic import write_files
from reportgen.store.manifest import Document, Figures, Manifest, OpenClass, Section
from reportgen.store.output_folder import PREVIEWS, preview_name

REVIEW_PAGE = "index.html"

_HEADLINE = {"1m": "1 month", "ytd": "YTD", "1y": "1 year", "3y": "3 years", "5y": "5 years"}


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

    @property
    def states(self) -> set[str]:
        return {cell.state for cell in self.cells} or {"blocked" if self.section.blocked else "none"}


def write_review(folder: Path, manifest: Manifest, approvals: Approvals, restatements: list[Restatement]) -> None:
    restated = {(each.subject, name) for each in restatements for name in (each.share_class, None)}
    rows = [row for section in manifest.sections.values() for row in _rows(section, manifest, approvals, restated)]
    formats = Formats("en", manifest.decimals)
    page = _environment().get_template("page.html")
    html = page.render(
        manifest=manifest,
        groups={kind.heading: [row for row in rows if row.section.kind == name] for name, kind in KINDS.items()},
        states=[cell.state for row in rows for cell in row.cells],
        findings=_findings(manifest),
        restatements=restatements,
        releases=approvals.releases,
        headline=_HEADLINE,
        formats=formats,
    )
    path, content = folder / REVIEW_PAGE, html.encode()
    if not path.is_file() or path.read_bytes() != content:
        write_files(folder, {REVIEW_PAGE: content})


def _rows(
    section: Section, manifest: Manifest, approvals: Approvals, restated: set[tuple[str, str | None]]
) -> list[Row]:
    rows = []
    listed: list[OpenClass | None] = [*section.classes] if KINDS[section.kind].about == "class" else []
    order = {language: position for position, language in enumerate(manifest.languages)}
    documents = sorted(section.documents.values(), key=lambda each: order.get(each.language, len(order)))
    for share_class in listed or [None]:
        name = share_class.id if share_class else None
        cells = [_cell(each, manifest, approvals) for each in documents if each.share_class == name]
        figures = next((each for each in section.figures if each.share_class == name and not each.converted), None)
        if share_class or cells or section.blocked:
            rows.append(Row(section, share_class, figures, cells, (section.subject, name) in restated))
    return rows


def _cell(document: Document, manifest: Manifest, approvals: Approvals) -> Cell:
    if document.state != "current":
        return Cell(document.language, document.state)
    unapproved = "waiting" if manifest.needs_approval else "ready"
    state = "draft" if document.draft else "approved" if approvals.is_approved(document) else unapproved
    links = {name.rpartition(".")[2]: quote(name) for name in document.files}
    return Cell(document.language, state, links, f"{PREVIEWS}/{preview_name(document)}")


def _findings(manifest: Manifest) -> list[Finding]:
    """Errors, then warnings, then what was waived."""
    findings = [
        *manifest.run.findings,
        *(finding for section in manifest.sections.values() for finding in section.findings),
        *(finding for _, _, document in manifest.documents() for finding in document.findings),
    ]
    return sorted(dict.fromkeys(findings), key=lambda finding: (not finding.blocks, finding.waived is not None))


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(resource_folder("templates") / "review")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
