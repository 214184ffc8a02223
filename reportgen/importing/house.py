"""The user's own side of the folder. `reportgen.yaml` is written once, and from then on only read."""

from contextlib import suppress
from functools import cached_property
from pathlib import Path

import yaml

from reportgen.importing.range_rows import RANGE
from reportgen.importing.record import DATA
from reportgen.load.files import Files
from reportgen.load.house import read_house_settings
from reportgen.load.range.descriptions import Description, describe_funds, fund_settings, named_classes
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings

SOURCES = {"range": RANGE.file, "facts": f"{DATA}/*/facts/*.csv"}


def first_house_file(company: str) -> bytes:
    settings = yaml.safe_dump({"company": {"name": company}} | SOURCES, allow_unicode=True, sort_keys=False, width=1000)
    return f"# Yours to edit: `reportgen import` does not write this file again.\n{settings}".encode()


class UsersHouse:
    """As far as it can be read. Its mistakes are left to `check`."""

    def __init__(self, root: Path) -> None:
        self._reader = Reader(Files(root))
        self.settings: HouseSettings | None = None
        with suppress(ReportError):
            self.settings, _ = read_house_settings(self._reader.files, [])

    @cached_property
    def _funds(self) -> dict[str, Description]:
        with suppress(ReportError):
            return describe_funds(self._reader, self.settings, []) if self.settings else {}
        return {}

    def isins(self) -> dict[str, set[str]]:
        """By fund, leaving out those of the imported range."""
        return {
            name: {each.isin for each in named_classes(self._reader, fund) if each.isin}
            for name, fund in self._funds.items()
            if not any(row.table.file == RANGE.file for each in fund.classes for row in each.rows)
        }

    def reads(self, key: str) -> bool:
        """Whether its `range` or `facts` takes in the imported files."""
        names = (name for each in getattr(self.settings, key) for name in getattr(each.file, "names", [each.file]))
        return any(name.removeprefix("./").startswith(DATA) for name in names)

    def fund(self, name: str) -> FundSettings | None:
        with suppress(ReportError):
            return fund_settings(self._reader, self._funds[name], self.settings, ()) if name in self._funds else None
        return None
