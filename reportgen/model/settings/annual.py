"""Settings of the annual-report section."""

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import Day, Fee, Number


class AnnualSettings(Settings):
    """The house's `annual` block."""


class FinancialYearSettings(Settings):
    """What a share class reports for one financial year."""

    end: Day
    net_assets: Number | None = None
    units: Number | None = None
    ter: Fee | None = None
