"""The build: load, assess, render, write."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from reportgen import pango
from reportgen.load.house import load_house
from reportgen.model.findings import Finding, ReportError, collect, error
from reportgen.publish.assess import assess
from reportgen.publish.atomic import write_files
from reportgen.publish.job import Job, kind_module

Progress = Callable[[int, int], None]  # documents done, documents in all


@dataclass(frozen=True)
class Request:
    root: Path
    out: Path
    as_of: date
    published: date
    only: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    documents: tuple[str, ...] = ("factsheet",)
    draft: bool = False


@dataclass(frozen=True)
class BuildResult:
    folder: Path
    files: tuple[Path, ...]
    findings: tuple[Finding, ...]

    @property
    def ok(self) -> bool:
        return not any(finding.blocks for finding in self.findings)


def build(request: Request, progress: Progress | None = None) -> BuildResult:
    house = load_house(request.root, request.only, request.languages)
    assessment = assess(house, request.as_of, request.published, request.documents)
    if not pango.is_available():
        raise ReportError(error("pango", pango.advice()))
    findings = list(assessment.findings)
    blocked = {(finding.fund, finding.portfolio) for finding in findings if finding.blocks}
    jobs = [
        Job(content, language, request.draft)
        for kind in request.documents
        for content in kind_module(kind).contents(assessment)
        if request.draft or ((None, content.owner) if kind == "portfolio" else (content.owner, None)) not in blocked
        for language in request.languages or house.settings.languages
    ]
    folder, files = request.out / request.as_of.isoformat(), list[Path]()
    for done, job in enumerate(jobs, 1):
        with collect(found := list[Finding]()):
            write_files(folder, rendered := job.render(house.theme))
            files += (folder / name for name in rendered)
        findings += (replace(finding, fund=job.content.owner) for finding in found)
        if progress:
            progress(done, len(jobs))
    return BuildResult(folder, tuple(files), tuple(dict.fromkeys(findings)))
