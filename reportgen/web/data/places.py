"""Where the settings expect files, and which of those places a new file is probably for."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from pydantic import BaseModel

from reportgen.load.files import Files
from reportgen.load.house import read_house_settings
from reportgen.load.range.descriptions import describe_funds, fund_settings
from reportgen.load.settings.listing import settings_files
from reportgen.load.settings.validation import read_settings
from reportgen.load.storage import Storage
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, ReportError
from reportgen.model.settings.portfolio import PortfolioSettings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import FileList
from reportgen.store.approvals import RECORDS
from reportgen.web.folder import OUTPUT, REPLACED, is_inside

DATA = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".zip")
TEXTS = (".md", ".txt", ".docx")
_RESERVED = ("templates", "locales", "waivers", RECORDS, OUTPUT, REPLACED)


@dataclass
class Place:
    """A file, or a pattern that takes new files."""

    pattern: str
    setting: str  # like nav or holdings; `text` for a fund's commentary
    source: Source | None = None  # the first that reads it
    owners: list[str] = field(default_factory=list)  # none: the house

    @cached_property
    def name(self) -> str:
        return posixpath.basename(self.pattern)

    def target(self, name: str) -> str | None:
        """Where a file of this name would be put. One that does not fit a pattern is named so that it does."""
        if "*" not in self.name:
            return self.pattern
        folder, own = posixpath.split(self.pattern)
        if self.fits(name):
            return posixpath.join(folder, name)
        stem, suffix = posixpath.splitext(name)
        renamed = own.replace("*", stem) if "." in own.rpartition("*")[2] else own.replace("*", name)
        return posixpath.join(folder, renamed) if own.count("*") == 1 and renamed.endswith(suffix) else None

    def fits(self, name: str) -> bool:
        return "*" in self.name and bool(re.fullmatch(".*".join(map(re.escape, self.name.split("*"))), name, re.I))


class Expecting(Files):
    """Takes a file that has not arrived for one that will, and notes every name that the settings give."""

    def __init__(self, root: Path, storage: Storage | None = None) -> None:
        super().__init__(root, storage)
        self.named: set[str] = set()

    def expand(self, given: str) -> list[str]:
        self.named.update(_names(given))
        try:
            return super().expand(given)
        except ValueError:
            return list(_names(given))

    def check(self, name: str) -> None:
        self.named.add(name)


def places(files: Expecting, only: str | None = None) -> list[Place]:
    """The house's, and those of all its funds and portfolios or of `only` one."""
    found: dict[str, Place] = {}
    for owner, settings in _settings(files, only):
        for setting, source in _sources(settings, ""):
            for pattern in (each for name in _names(source.file) for each in _patterns(files, name)):
                if may_hold_uploads(files.root, pattern):
                    place = found.setdefault(pattern, Place(pattern, setting, source))
                    place.owners += [owner] if owner and place.owners[-1:] != [owner] else []
    return sorted(found.values(), key=lambda place: place.pattern.casefold())


def may_hold_uploads(root: Path, pattern: str) -> bool:
    """Never among templates, wording or records, whatever the settings or a link may say."""
    if not is_inside(root, name := pattern.replace("*", "x")):
        return False
    real = (root / name).resolve().relative_to(root)
    hidden = any(part.startswith(".") for part in real.parts)
    return not hidden and real.parts[0].casefold() not in _RESERVED and real.suffix.lower() not in (".yaml", ".yml")


def _settings(files: Files, only: str | None) -> Iterator[tuple[str | None, BaseModel]]:
    """A fund whose settings have mistakes is left out: the month's page lists them."""
    reader, findings = Reader(files), list[Finding]()
    house, languages = read_house_settings(files, findings)
    if house is None:
        raise ReportError(*findings)
    yield None, house
    with suppress(ReportError):
        for name, description in describe_funds(reader, house, findings).items():
            with suppress(ReportError):
                if only in (None, name):
                    yield name, fund_settings(reader, description, house, languages)
    for name, file in settings_files(files, "portfolios", findings).items():
        with suppress(ReportError):
            if only in (None, name):
                yield name, read_settings(PortfolioSettings, files, file, languages)


def _sources(node: object, setting: str) -> Iterator[tuple[str, Source]]:
    if isinstance(node, Source):
        yield setting, node
    elif isinstance(node, BaseModel):
        for key, value in node.__dict__.items():
            if isinstance(value, str) and value and key == "ecb":
                yield "fx", Source.model_construct(file=value)
            yield from _sources(value, setting if setting in ("fx", "net_assets", "risk_free_rate") else key)
    elif isinstance(node, tuple | list):
        for each in node:
            yield from _sources(each, setting)


def _names(given: str) -> tuple[str, ...]:
    return given.names if isinstance(given, FileList) else (given,)


def _patterns(files: Files, name: str) -> list[str]:
    """With a star in the last part at most."""
    if "*" not in name and ((files.root / name).is_dir() or not posixpath.splitext(name)[1]):
        name = name.rstrip("/") + "/*"
    folder, own = posixpath.split(name)
    if "*" not in folder:
        return [name]
    return [posixpath.join(each, own) for each in dict.fromkeys(map(posixpath.dirname, files.match(name)))]
