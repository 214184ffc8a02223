"""Where each fund is described, and its settings from there."""

from dataclasses import dataclass

from reportgen.load.settings.listing import settings_files
from reportgen.load.settings.validation import read_settings
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings


@dataclass(frozen=True)
class Description:
    """Small and plain: it is sent to the worker that loads the fund."""

    id: str
    file: str


def describe_funds(reader: Reader, house: HouseSettings | None, findings: list[Finding]) -> dict[str, Description]:
    """By id. It runs before any work is shared out, so it opens no fund's own file. `house` is None if it is faulty."""
    return {name: Description(name, file) for name, file in settings_files(reader.files, "funds", findings).items()}


def fund_settings(
    reader: Reader, description: Description, house: HouseSettings | None, languages: tuple[str, ...]
) -> FundSettings:
    return read_settings(FundSettings, reader.files, description.file, languages)
