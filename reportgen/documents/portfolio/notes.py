"""The footnotes of the whole portfolio's figures in one period."""

from reportgen.figures.portfolio.values import PeriodFigures
from reportgen.render.history_notes import stand_in_notes
from reportgen.render.words import Words


def mwr_notes(period: PeriodFigures, _: Words) -> list[str]:
    partial = [_("portfolio.note.partial")] if period.result.partial else []
    return (_empty(period, _) or partial) + stand_in_notes(period.stand_ins, _)


def twr_notes(period: PeriodFigures, _: Words) -> list[str]:
    rough = {"approximate": period.result.approximate, "timing": period.timing_decides}
    return [*(_(f"portfolio.note.{key}") for key, applies in rough.items() if applies), *mwr_notes(period, _)]


def index_notes(period: PeriodFigures, _: Words) -> list[str]:
    return _empty(period, _) + stand_in_notes(period.benchmark_stand_ins, _)


def _empty(period: PeriodFigures, _: Words) -> list[str]:
    key = "portfolio.note.empty" + (".compared" if period.compared else "")
    return [_(key, start=_.formats.date(since), end=_.formats.date(until)) for since, until in period.pauses]
