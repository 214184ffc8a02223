"""A class's PRIIPs figures: ours, the declared ones, and those that count."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from reportgen.figures.measure import Measure
from reportgen.figures.priips.history import History
from reportgen.figures.priips.risk import Risk, risk
from reportgen.figures.priips.scenarios import SCENARIOS, MonthScenarios, Outcome, month_scenarios
from reportgen.figures.priips.terms import Terms, holding_period
from reportgen.model.settings.house import HouseSettings
from reportgen.performance.lookup import Unavailable
from reportgen.performance.priips.scenarios import scenario_periods

T = TypeVar("T")


class Priips:
    """`risk` and `scenarios` are ours. Each is None if it cannot be had, and then has its reason in `reasons`."""

    def __init__(self, measure: Measure, house: HouseSettings, holding_period: float) -> None:
        self.measure, self.holding_period, self.terms = measure, holding_period, Terms(measure, house)
        self.periods, self.declared = scenario_periods(holding_period), self.terms.declared(measure.as_of)
        self.reasons: dict[str, str] = {}

    @cached_property
    def history(self) -> History:
        return History(self.measure)

    @cached_property
    def risk(self) -> Risk | None:
        return self._attempt("risk", lambda: risk(self.history, self.terms, self.holding_period))

    @cached_property
    def scenarios(self) -> MonthScenarios | None:
        as_of = self.measure.as_of
        return self._attempt("scenarios", lambda: month_scenarios(self.history, self.terms, self.holding_period, as_of))

    @cached_property
    def declared_outcomes(self) -> dict[tuple[float, str], Outcome]:
        """An EPT's returns lack the entry cost, which is therefore taken off."""
        kept = 1 if self.declared.after_entry_cost else 1 - self.terms.costs(self.measure.as_of).entry
        found = {}
        for years in self.periods:
            spans = ["whole"] * (years == self.holding_period) + ["one_year"] * (years == 1) or ["half"]
            for name in SCENARIOS:
                returns = getattr(self.declared.scenarios, name, None)
                for value in [each for span in spans if (each := getattr(returns, span, None)) is not None][:1]:
                    outcome = Outcome.of(years, name, kept * (1 + value) ** max(1, years), declared=True)
                    found[years, name] = replace(outcome, yearly=value) if kept == 1 else outcome
        return found

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        """Declared ones win. Our stress scenario is no better than a declared unfavourable one."""
        known = {(each.years, each.scenario): each for each in (self.scenarios.outcomes if self.scenarios else ())}
        for (years, name), declared in self.declared_outcomes.items():
            known[years, name], stress = declared, known.get((years, "stress"))
            if name == "unfavourable" and stress and not stress.declared and stress.amount > declared.amount:
                known[years, "stress"] = replace(stress, amount=declared.amount, yearly=declared.yearly)
        return tuple(known[years, name] for years in self.periods for name in SCENARIOS if (years, name) in known)

    @property
    def is_complete(self) -> bool:
        return len(self.outcomes) == len(self.periods) * len(SCENARIOS)

    def pairs(self) -> list[tuple[Outcome, Outcome]]:
        """Each declared outcome, with ours."""
        declared = self.declared_outcomes
        ours = self.scenarios.outcomes if declared and self.scenarios else ()
        return [(declared[key], each) for each in ours if (key := (each.years, each.scenario)) in declared]

    def _attempt(self, name: str, work: Callable[[], T]) -> T | None:
        try:
            return work()
        except Unavailable as reason:
            self.reasons[name] = str(reason)
            return None


def priips(measure: Measure, house: HouseSettings) -> Priips | None:
    """None without a holding period."""
    years = holding_period(measure)
    return Priips(measure, house, years) if years else None
