"""Takes out of a sheet the performance that the EU's rules do not allow."""

from collections.abc import Mapping
from dataclasses import replace

from reportgen.documents.factsheet.class_table import ClassSummary
from reportgen.documents.factsheet.view import Factsheet
from reportgen.figures.classes import Measured
from reportgen.figures.measure import Measure
from reportgen.figures.twelve_months import is_young, year_to_quarter
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.period import Period

_A_YEAR = 355  # days, between two valuations that stand for twelve months


def permitted(sheet: Factsheet, measured: Measured) -> Factsheet:
    sheet = replace(sheet, other_portfolios=())
    if not sheet.edition.performance:
        figures = replace(sheet.figures, periods=_blank(sheet.figures.periods), risk={})
        none = {"growth": None, "distribution_yield": None, "converted": (), "nav_years": (), "simulated": ()}
        return replace(sheet, figures=figures, **none)  # type: ignore[arg-type]
    own, growth = measured.measure, sheet.growth
    measures = (Measure(own.fund, own.share_class, own.as_of, own.exchange, each.currency) for each in sheet.converted)
    return replace(
        sheet,
        figures=_whole_years(sheet.figures, own),
        converted=tuple(map(_whole_years, sheet.converted, measures)),
        growth=growth if growth and _is_a_year(Period(growth.days[0], growth.days[-1])) else None,
        nav_years=tuple(each for each in sheet.nav_years if _is_a_year(each.on_nav.period)),
    )


def permitted_summary(summary: ClassSummary, measured: Measured) -> ClassSummary:
    if is_young(measured.figures):
        return replace(summary, periods=_blank(summary.periods))
    return replace(summary, periods={**summary.periods, "ytd": year_to_quarter(measured.measure)})


def _whole_years(figures: ClassFigures, measure: Measure) -> ClassFigures:
    """Nothing shorter than twelve months, but for the current year up to its last quarter end."""
    kept = {key: each for key, each in figures.periods.items() if key != "launch_year" and _is_a_year(each.period)}
    return replace(figures, periods=kept | {"ytd": year_to_quarter(measure)})


def _blank(periods: Mapping[str, PeriodFigures]) -> dict[str, PeriodFigures]:
    return {key: PeriodFigures(each.period) for key, each in periods.items() if key in ("ytd", "1y", "3y", "5y")}


def _is_a_year(period: Period) -> bool:
    return (period.end - period.start).days >= _A_YEAR
