"""The month that a build works on, and which of its sections need no work. Light to import."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.batch.request import Request
from reportgen.model.digest import digest
from reportgen.release.history import History
from reportgen.store import output_folder
from reportgen.store.hashes import Disk
from reportgen.store.manifest import Manifest


@dataclass(frozen=True)
class Month:
    request: Request
    folder: Path
    disk: Disk
    history: History
    manifest: Manifest  # as the last build left it, and then as this one goes

    @property
    def run_key(self) -> str:
        request = self.request
        return digest((request.key, request.only, request.documents, self.disk.listing))

    def is_up_to_date(self) -> bool:
        """Whether the last build did just what is asked now, and all is as it left it."""
        run = self.manifest.run
        return (
            run.key == self.run_key
            and self.disk.holds(run.inputs)
            and all(self.disk.bears_out(each) for each in self.manifest.sections.values() if each.current())
            and all(map(self.stands, run.sections))
        )

    def stands(self, key: str) -> bool:
        """Whether a section needs neither loading nor rendering. It then takes this build's day of publication."""
        section, request = self.manifest.sections.get(key), self.request
        if request.force or not section or not (built := section.built) or built.key != request.key:
            return False
        day, documents = request.day_for(key, self.history, self.manifest), map(section.documents.get, built.documents)
        if not built.days[0] <= day <= built.days[1] or not self.disk.bears_out(section):
            return False
        section.published = day
        return all(d and d.state == "current" and output_folder.is_complete(self.folder, d) for d in documents)
