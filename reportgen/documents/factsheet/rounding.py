"""Whether a reader who adds up the printed figures gets another sum than the sheet."""

from collections.abc import Iterable, Iterator

from reportgen.documents.factsheet.view import Factsheet
from reportgen.figures.values import PeriodFigures
from reportgen.render.formats import round_half_away


def rounding_shows(sheet: Factsheet, compared: Iterable[PeriodFigures]) -> bool:
    """`compared`: the periods that are printed with their difference from the benchmark."""
    return any(
        sum(round_half_away(100 * part, sheet.decimals) for part in parts)
        != round_half_away(100 * sum_, sheet.decimals)
        for parts, sum_ in _sums(sheet, compared)
    )


def _sums(sheet: Factsheet, compared: Iterable[PeriodFigures]) -> Iterator[tuple[list[float], float]]:
    for period in compared if "returns" in sheet.edition.sections else ():
        for own, index in ((period.value, period.benchmark), (period.annualised, period.benchmark_annualised)):
            if own is not None and index is not None:
                yield [own, -index], own - index
    if (holdings := sheet.holdings) and "holdings" in sheet.edition.sections:
        if not holdings.largest_by_class:
            yield [share.weight for share in holdings.largest], holdings.largest_total
        for breakdown in holdings.breakdowns:
            yield [*(share.weight for share in breakdown.shares), breakdown.rest or 0], 1
