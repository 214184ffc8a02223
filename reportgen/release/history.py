"""The releases that a month is compared with."""

from datetime import date
from pathlib import Path

from reportgen.model.digest import digest
from reportgen.model.findings import Finding
from reportgen.store.approvals import RECORDS, Approvals, Released, read_approvals
from reportgen.store.manifest import Manifest

LOOK_BACK = 24  # releases; otherwise a new fund would have the whole archive read

Dated = tuple[date, Released]  # with its as-of date


class History:
    """Earlier months are read only as far back as a question needs."""

    def __init__(self, root: Path, as_of: date) -> None:
        self.as_of, self.approvals = as_of, read_approvals(root, as_of)
        paths = sorted((root / RECORDS).glob("approval-????-??-??.json"), reverse=True)
        self._unread = [path for path in paths if path.stem < f"approval-{as_of}"][:LOOK_BACK]
        self._earlier: dict[str, Dated] = {}

    def earlier(self, subject: str) -> Dated | None:
        """Its latest release before this month."""
        while subject not in self._earlier and self._unread:
            if approvals := Approvals.read(self._unread.pop(0)):
                self._earlier = {
                    key: (approvals.as_of, each) for key, each in approvals.released.items()
                } | self._earlier
        return self._earlier.get(subject)

    def latest(self, subject: str) -> Dated | None:
        """The same, this month included."""
        own = self.approvals.released.get(subject)
        return (self.as_of, own) if own else self.earlier(subject)

    def acknowledged(self, subject: str) -> set[str]:
        """The keys of its doubts that someone has accepted."""
        return set(latest[1].acknowledged) if (latest := self.latest(subject)) else set()

    def day_of_publication(self, key: str, manifest: Manifest | None) -> date | None:
        """Of a section that is released. The first approvals recorded none, and then the manifest's stands."""
        section = manifest.sections.get(key) if manifest else None
        if section and key not in self.approvals.published:
            return section.published if any(map(self.approvals.release, section.documents.values())) else None
        return self.approvals.published.get(key)


def doubt_key(finding: Finding) -> str:
    """The same from month to month while its facts are."""
    return digest((finding.rule, finding.share_class, finding.market, finding.facts or finding.message))[:16]
