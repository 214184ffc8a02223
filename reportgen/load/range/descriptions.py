"""Where each fund is described, and its settings from there."""

from dataclasses import dataclass

from reportgen.load.settings.listing import settings_files
from reportgen.load.settings.validation import read_settings
from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, ReportError, Where
from reportgen.model.settings.base import Located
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


@dataclass(frozen=True)
class NamedClass:
    id: str
    isin: str | None
    closed: bool
    where: Where  # of its ISIN, if it has one


def named_classes(reader: Reader, description: Description) -> tuple[NamedClass, ...]:
    """As written, without validation or data: for rules that span funds. Mistakes are left to `fund_settings`."""
    try:
        given = read_yaml(reader.files.read(description.file), description.file, []).get("classes")
    except ReportError:
        return ()
    blocks = [each for each in (given if isinstance(given, list) else [given]) if isinstance(each, Located)]
    return tuple(_named(each) for each in blocks if isinstance(each.get("id"), str))


def _named(block: Located) -> NamedClass:
    isin = "".join(block["isin"].split()).upper() if isinstance(block.get("isin"), str) else None
    where = block.at("isin")
    return NamedClass(block["id"].strip(), isin, bool(block.get("closed")), where)
