"""What a build is asked for, and what it gives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from reportgen.documents.kinds import DEFAULT_KIND
from reportgen.model.findings import Finding

Progress = Callable[[int, int], None]  # done, in all

TIMEOUT = 300  # seconds for one document


@dataclass(frozen=True)
class Request:
    """The fields with `compare=False` say how to build, and have no bearing on the documents."""

    root: Path = field(compare=False)
    out: Path = field(compare=False)
    as_of: date
    published: date
    only: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    documents: tuple[str, ...] = (DEFAULT_KIND,)
    draft: bool = False
    force: bool = field(default=False, compare=False)
    jobs: int | None = field(default=None, compare=False)
    scheduler: str | None = field(default=None, compare=False)
    timeout: float = field(default=TIMEOUT, compare=False)


@dataclass(frozen=True)
class BuildResult:
    """`files` are those of all documents asked for; `rendered` counts the documents that had to be made anew."""

    folder: Path
    files: tuple[Path, ...]
    findings: tuple[Finding, ...]
    rendered: int = 0

    @property
    def ok(self) -> bool:
        return not any(finding.blocks for finding in self.findings)
