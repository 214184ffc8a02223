"""The columns of the performance tables, headed with the dates that were used."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from reportgen.documents.annual.figures.calendar import Slot
from reportgen.documents.annual.text.blocks import Cell
from reportgen.figures.values import ClassFigures
from reportgen.model.settings.documents.annual import Form
from reportgen.render.words import Words


@dataclass(frozen=True)
class Column:
    slot: Slot
    form: Form | None = None  # None for a single year


def column_head(column: Column, classes: Sequence[ClassFigures], launch: date, _: Words) -> Cell:
    """`launch` is the fund's. Where the classes of a table differ in their dates, footnotes give them."""
    slot, day = column.slot, _.formats.date
    start, end = (_used(slot, classes, each) for each in (slot.period.start, slot.period.end))
    first, last = start or max(slot.period.start + timedelta(days=1), launch), end or slot.period.end
    if slot.kind in ("running", "financial"):
        return Cell(f"{day(first)} –\n{day(last)}")
    dates = f"{day(first)} –\n{day(last)}" if start else ""
    if slot.kind == "inception":
        measured = [each for each in classes if slot.key in each.periods]
        own = all(each.class_launch == each.launch for each in measured)  # a predecessor's start is not the launch
        title = _("period.inception" if own else "annual.whole_record")
        return Cell(title, below=f"{_('annual.up_to', date=day(last))}\n{_(f'annual.{column.form}')}")
    if slot.kind == "span":
        dates = dates or (_("annual.up_to", date=day(end)) if end else "")
        return Cell(slot.key.replace("-", "–"), below=f"{dates}\n{_(f'annual.{column.form}')}".lstrip())
    if not start and (end or slot.kind == "current" or launch > slot.period.start):
        dates = "–".join(map(_.formats.day_month, (first, last)))
    year = slot.period.end.year
    return Cell(_("period.ytd", year=year) if slot.kind == "current" else str(year), below=dates)


def _used(slot: Slot, classes: Sequence[ClassFigures], asked: date) -> date | None:
    """The earlier valuation that stands in for this day in all the classes."""
    periods = [period for each in classes if (period := each.periods.get(slot.key)) and period.value is not None]
    used = {
        next((each.used for each in period.stand_ins if each.asked == asked and each.kind in ("nav", "price")), None)
        for period in periods
    }
    return used.pop() if len(used) == 1 else None
