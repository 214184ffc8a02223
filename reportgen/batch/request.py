"""What a build or a check is asked for, and what a build gives."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from reportgen.batch import TIMEOUT
from reportgen.documents.kinds import DEFAULT_KIND
from reportgen.model.digest import digest
from reportgen.model.findings import Finding
from reportgen.release.history import History
from reportgen.store.hashes import code_hash
from reportgen.store.manifest import Manifest

Progress = Callable[[int, int], None]  # done, in all as far as is known


@dataclass(frozen=True)
class Request:
    root: Path
    out: Path
    as_of: date
    published: date | None = None  # None: the day on record for what is released, and else today
    only: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    documents: tuple[str, ...] = (DEFAULT_KIND,)
    draft: bool = False
    force: bool = False
    jobs: int | None = None
    scheduler: str | None = None
    timeout: float = TIMEOUT

    @property
    def key(self) -> str:
        """Of all that bears on a fund's documents, beside its files and the day of publication."""
        return digest((code_hash(), self.languages, self.draft))

    def day_for(self, section: str, history: History, manifest: Manifest | None) -> date:
        return self.published or history.day_of_publication(section, manifest) or date.today()

    def concerns(self, finding: Finding) -> bool:
        languages = {*self.languages, *(each.partition("_")[0] for each in self.languages)}
        if self.languages and finding.language and not languages & {finding.language, finding.language[:-3]}:
            return False
        return not self.only or (finding.fund or finding.portfolio) in (*self.only, None)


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
