"""How a new file would be read in its place, and what it would change. Nothing is written."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from reportgen.load.files import Files
from reportgen.load.holdings.inspection import inspect_holdings
from reportgen.load.inspection import Inspection, Subject, inspect_source
from reportgen.load.range.inspection import inspect_range
from reportgen.load.storage import Storage
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.commentary_files import commentary_files
from reportgen.model.findings import Finding, ReportError, collect
from reportgen.model.settings.source import Source
from reportgen.web.data.destinations import Destination
from reportgen.web.data.places import Expecting, may_hold_uploads, places
from reportgen.web.findings.lines import Line, table_lines
from reportgen.web.folder import Supposing
from reportgen.web.refusal import Refusal

_SUBJECTS: dict[str, Subject] = {
    "nav": "nav",
    "prices": "nav",
    "levels": "levels",
    "fx": "levels",
    "net_assets": "assets",
    "rates": "interest",
    "risk_free_rate": "interest",
    "returns": "returns",
    "distributions": "distributions",
}
_FOR_THE_TERMINAL = ("Paste", "Setting", "File")


@dataclass
class Reading:
    facts: list[tuple[str, str]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)  # its first, for a table that is no series
    text: str | None = None
    changes: dict[str, list[date]] = field(default_factory=dict)  # added, altered, dropped: against the present file
    lost_lines: list[int] = field(default_factory=list)  # of the present file, for a table that is no series


def read(root: Path, to: Destination, content: bytes) -> Reading:
    storage, reading = Supposing(root, {to.file: content}), Reading()
    if to.place.source is None:
        for each in commentary_files(Files(root, storage), to.place.owners[0], _month_of(to.file), []):
            if each.where.file == to.file:
                reading.text, reading.findings = str(each.text) if each.text else None, list(each.findings)
        return reading
    source, reader = to.place.source.model_copy(update={"file": to.file}), Reader(Files(root, storage))
    with collect(reading.findings):
        if found := _inspect(reader, source, to.place.setting):
            reading.facts = [each for each in found.facts if each[0] not in _FOR_THE_TERMINAL]
            reading.findings += found.errors
            if (
                found.rows
                and (root / to.file).is_file()
                and (old := _inspect(Reader(Files(root)), source, to.place.setting))
            ):
                reading.changes = _changes(dict(old.rows), dict(found.rows))
        else:
            lines = list(table_lines(reader, source, 1))
            reading.lines, staying = lines[:6], {tuple(cells) for _, cells in lines}
            with suppress(ReportError):  # there is no present file, or none that can be read
                present = table_lines(Reader(Files(root)), source, 1)
                reading.lost_lines = [number for number, cells in present if tuple(cells) not in staying]
    reading.findings = list(dict.fromkeys([*reading.findings, *reader.findings]))
    return reading


def _month_of(text_file: str) -> date:
    return date.fromisoformat(text_file.rpartition("/")[2][:7] + "-01")


def require_harmless(root: Path, to: Destination, content: bytes) -> None:
    """The range's table names files. An uploaded one must not lead out of the folder, or to its records."""

    def named(storage: Storage | None) -> set[str]:
        with suppress(ReportError):
            places(files := Expecting(root, storage))
        return files.named

    if to.place.setting == "range":
        for name in sorted(named(Supposing(root, {to.file: content})) - named(None)):
            if not may_hold_uploads(root, name):
                raise Refusal(403, "outside", file=name)


def _inspect(reader: Reader, source: Source, setting: str) -> Inspection | None:
    if setting.endswith("holdings"):
        return inspect_holdings(reader, source)
    if setting == "range":
        return inspect_range(reader, source)
    of_the_ecb = setting == "fx" and not source.at("file").file
    return inspect_source(reader, source, _SUBJECTS[setting]) if setting in _SUBJECTS and not of_the_ecb else None


def _changes(old: dict[date, float], new: dict[date, float]) -> dict[str, list[date]]:
    return {
        "added": sorted(new.keys() - old.keys()),
        "altered": sorted(day for day in new.keys() & old.keys() if new[day] != old[day]),
        "dropped": sorted(old.keys() - new.keys()),
    }
