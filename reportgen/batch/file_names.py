"""No two documents may share a name, not even on a disk that ignores case."""

from collections.abc import Iterable

from reportgen.model.findings import error
from reportgen.store.manifest import Section


class FileNames:
    def __init__(self, sections: Iterable[Section] = ()) -> None:
        self._taken = {stem.casefold(): each.key for each in sections for stem in each.documents}

    def claim(self, stem: str, section: Section) -> bool:
        """If another fund has the name, this one gets an error."""
        if (other := self._taken.setdefault(stem.casefold(), section.key)) != section.key:
            owner = other.partition("/")[2]
            message = f"Its document and one of '{owner}' would both be named {stem}. Change one of the ids."
            section.findings.append(section.own(error("settings", message)))
        return other == section.key
