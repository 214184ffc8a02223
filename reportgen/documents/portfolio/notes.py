"""The footnotes of the whole portfolio's figures in one period."""

from datetime import date

from reportgen.figures.portfolio.values import PeriodFigures
from reportgen.render.history_notes import stand_in_notes
from reportgen.render.words import Words


def twr_notes(period: PeriodFigures, _: Words) -> list[str]:
    rough = {"approximate": period.result.approximate, "timing": period.timing_decides}
    notes = [_(f"portfolio.note.{key}") for key, applies in rough.items() if applies]
    return notes + _own(period, [_empty(period, pause, _) for pause in period.pauses], _)


def mwr_notes(period: PeriodFigures, _: Words) -> list[str]:
    """An internal rate of return runs from the first flow to the last, also through an empty time between them."""
    empty = [_empty(period, each, _, period.start < each[0] and each[1] < period.end) for each in period.pauses]
    return _own(period, empty, _)


def index_notes(period: PeriodFigures, _: Words) -> list[str]:
    return [_empty(period, pause, _) for pause in period.pauses] + stand_in_notes(period.benchmark_stand_ins, _)


def _own(period: PeriodFigures, empty: list[str], _: Words) -> list[str]:
    partial = [_("portfolio.note.partial")] if period.result.partial else []
    return (empty or partial) + stand_in_notes(period.stand_ins, _)


def _empty(period: PeriodFigures, pause: tuple[date, date], _: Words, spanned: bool = False) -> str:
    key = "portfolio.note.empty" + (".spanned" if spanned else ".compared" if period.compared else "")
    return _(key, start=_.formats.date(pause[0]), end=_.formats.date(pause[1]))
