"""The settings from which a class's PRIIPs figures are made, as they held on a given day."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from reportgen.figures.measure import Measure
from reportgen.model.period import months_back
from reportgen.model.settings.documents.priips import Percentile, PriipsCosts, PriipsSettings
from reportgen.model.settings.house import HouseSettings


@dataclass(frozen=True)
class Costs:
    entry: float
    exit: float
    ongoing: float | None  # per year, taken from a benchmark that fills the history; None if none is stated


def holding_period(measure: Measure) -> float | None:
    return measure.share_class.settings.holding_period or measure.fund.settings.holding_period


def is_old(declared_on: date, as_of: date) -> bool:
    """A key information document is reviewed at least every twelve months."""
    return declared_on < months_back(as_of, 12)


def _first(*values: Any) -> Any:
    return next((value for value in values if value is not None), None)


class Terms:
    def __init__(self, measure: Measure, house: HouseSettings) -> None:
        self._class, self._own = measure.share_class, measure.share_class.settings.priips or PriipsSettings()
        self._above = [each for each in (measure.fund.settings.priips, house.priips) if each]
        self.history_years: int = self._method("history_years") or 5
        self.frequency = self._method("frequency")
        self.percentile: Percentile = self._method("percentile") or "linear"
        # The first scenarios by this method were due on 1 January 2023.
        self.first_month: date = self._method("first_month") or date(2022, 12, 31)

    def _method(self, key: str) -> Any:
        return _first(*(getattr(each, key) for each in (self._own, *self._above)))

    def declared(self, day: date) -> PriipsSettings:
        """Empty before its date."""
        return self._own if (self._own.date or day) <= day else PriipsSettings()

    def credit_risk(self, day: date) -> int:
        return _first(*(each.credit_risk for each in (self.declared(day), *self._above))) or 1

    def costs(self, day: date) -> Costs:
        """Nothing dated after `day` counts, so that a month's scenarios stay what they were."""
        earlier = sorted((each for each in self._own.earlier_costs if day <= each.until), key=lambda each: each.until)
        stated: list[PriipsCosts] = [*earlier[:1], self.declared(day)]
        settings = self._class.settings
        ters = [each.value for each in reversed(self._class.facts) if each.key == "ter" and each.date <= day]
        ter = settings.ter if (settings.ter_date or day) <= day else None
        ongoing = _first(*(each.ongoing_cost for each in stated), ter, *ters, settings.management_fee)
        transactions = max(0, _first(*(each.transaction_cost for each in stated), 0))
        return Costs(
            entry=_first(*(each.entry_cost for each in stated), settings.issuing_commission, 0),
            exit=_first(*(each.exit_cost for each in stated), settings.redemption_commission, 0),
            ongoing=None if ongoing is None else ongoing + transactions,
        )
