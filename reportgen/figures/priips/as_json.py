"""The key `priips` of a class in `figures --json`."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from reportgen.figures.as_json import class_json, with_reasons
from reportgen.figures.classes import FundFigures
from reportgen.figures.priips.scenarios import Outcome
from reportgen.figures.priips.whole import Priips, priips
from reportgen.model.settings.house import HouseSettings
from reportgen.performance.priips.risk_class import summary_risk_indicator


def classes_json(fund: FundFigures, house: HouseSettings) -> Iterator[dict[str, Any]]:
    """A fund's entries. Only that in a class's own currency has PRIIPs figures."""
    for each in fund.classes:
        figures = priips(each.measure, house)
        yield class_json(each.figures) | ({"priips": priips_json(figures)} if figures else {})
        yield from map(class_json, each.converted)


def priips_json(figures: Priips) -> dict[str, Any]:
    risk, month, declared = figures.risk, figures.scenarios, figures.declared
    credit = figures.terms.credit_risk(figures.measure.as_of)
    ours = {"vev": risk and risk.latest.vev, "market_risk": risk and risk.market_risk, "sri": risk and risk.sri}
    stated = {key: value for key in ours if (value := getattr(declared, key)) is not None}
    implied = {"sri": summary_risk_indicator(declared.market_risk, credit)} if declared.market_risk else {}
    entry = {
        **(ours | implied | stated),
        "credit_risk": credit,
        "holding_period": figures.holding_period,
        "scenarios": _scenarios(figures.outcomes),
        "frequency": risk and risk.latest.frequency,
        "risk_filled": bool(risk and risk.latest.filled),
        "last_months": [
            {"date": _day(each.day), "vev": each.vev, "market_risk": each.market_risk}
            for each in (risk.months if risk else ())
        ],
        "filled_until": month and _day(month.filled_until),
        "costs": month and {"entry": month.costs.entry, "exit": month.costs.exit, "ongoing": month.costs.ongoing},
    }
    if stated or figures.declared_outcomes:
        scenarios = _scenarios(figures.declared_outcomes.values())
        entry["declared"] = {"date": _day(declared.date), **stated, "scenarios": scenarios}
        entry["computed"] = {**ours, "scenarios": _scenarios(month.outcomes if month else ())}
    return entry | with_reasons(figures.reasons)


def _scenarios(outcomes: Iterable[Outcome]) -> dict[str, dict[str, Any]]:
    by_years: dict[str, dict[str, Any]] = {}
    for each in outcomes:
        entry = {"amount": each.amount, "return": each.yearly, "start": _day(each.start), "end": _day(each.end)}
        by_years.setdefault(f"{each.years:g}", {})[each.scenario] = entry | (
            {"declared": True} if each.declared else {}
        )
    return by_years


def _day(day: date | None) -> str | None:
    return day.isoformat() if day else None
