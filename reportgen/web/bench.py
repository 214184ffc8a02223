"""All that a running workbench holds. Whatever it knows of the house is checked against the files before use."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from reportgen.load.files import Files
from reportgen.load.house import Common, Owner, open_house
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, ReportError
from reportgen.store.hashes import Disk
from reportgen.web.access.door import Door
from reportgen.web.building.jobs import Jobs


@dataclass(frozen=True)
class Outline:
    """The house without any fund's data. If it cannot be opened, `errors` say why."""

    common: Common | None
    owners: Mapping[str, Owner]
    errors: tuple[Finding, ...] = ()

    def opened(self) -> Common:
        if self.common is None:
            raise ReportError(*self.errors)
        return self.common


class Bench:
    def __init__(self, root: Path, door: Door) -> None:
        self.root, self.door, self.jobs = root, door, Jobs()
        self._known: tuple[str, Mapping[str, str], Outline] | None = None

    def outline(self) -> Outline:
        disk, known = Disk(self.root), self._known
        if known and known[0] == disk.listing and disk.holds(known[1]):
            return known[2]
        files = Files(self.root)
        try:
            common, owners = open_house(Reader(files))
        except ReportError as failure:  # not remembered: a file may be mended without changing, as by closing it
            return Outline(None, {}, failure.findings)
        outline = Outline(common, {each.id: each for each in reversed(owners)})
        self._known = disk.listing, files.hashes, outline
        return outline
