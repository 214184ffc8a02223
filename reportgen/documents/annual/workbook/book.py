"""The auditor's workbook: each return of the annual section as a live formula over its inputs."""

import io
from collections.abc import Iterator
from datetime import datetime, time

from xlsxwriter import Workbook

from reportgen.documents.annual.figures.calendar import Slot
from reportgen.documents.annual.text.blocks import Report
from reportgen.documents.annual.view import Annual
from reportgen.documents.annual.workbook.sheet import Sheet, Styles
from reportgen.documents.annual.workbook.workings import Workings
from reportgen.figures.audit.values import Trail
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.period import Period
from reportgen.model.theme import Theme
from reportgen.render.history_notes import benchmark_notes, history_notes, inception_title
from reportgen.render.words import Words

_DATE, _AMOUNT, _PERCENT, _FACTOR = ("date", 12), ("amount", 15), ("percent", 14), ("factor", 14)
_NAME, _CURRENCY = ("text", 36), ("text", 11)
_LABELS = {"share_class": ("text", 14), "currency": _CURRENCY, "period": ("text", 44)}
_DATES = {"start": _DATE, "end": _DATE}
_VALUES = {"opening": _AMOUNT, "closing": _AMOUNT}
_RATES = {"opening_rate": _FACTOR, "closing_rate": _FACTOR}
_RESULTS = dict.fromkeys(("fund_return", "benchmark_return", "fund_return_pa", "benchmark_return_pa"), ("percent", 16))
_BLEND = {"blend": _NAME, "currency": _CURRENCY}
_CARRY = {"carry": _FACTOR}
_RESULT = {"result": _PERCENT}

_SHEETS: dict[str, dict[str, tuple[str, int]]] = {
    "returns": _LABELS | _DATES | _RESULTS | {"years": ("amount", 10), "notes": ("remark", 70)},
    "fund": _LABELS | _DATES | _VALUES | {"all_factors": _FACTOR} | _RATES | _RESULT,
    "factors": {"share_class": ("text", 14), "date": _DATE, "kind": ("text", 56)}
    | {"paid": _AMOUNT, "nav_ex": _AMOUNT, "factor": _FACTOR},
    "benchmark": _LABELS | {"index": _NAME} | _DATES | _VALUES | _RATES | _CARRY | _RESULT,
    "blends": _BLEND | _DATES | {"opening": _AMOUNT} | _RESULT | {"closing": _AMOUNT},
    "parts": _BLEND | {"index": _NAME, "weight": _PERCENT} | _DATES | _VALUES | _RATES | _CARRY | _RESULT,
    "accruals": {"name": _NAME} | _DATES | {"opening": _AMOUNT} | _RESULT | {"closing": _AMOUNT},
    "inputs": {"kind": ("text", 44), "name": _NAME, "date": _DATE, "value": ("exact", 15)}
    | {"file": ("text", 44), "line": ("exact", 8)},
}


def annual_xlsx(view: Annual, report: Report, theme: Theme, _: Words, draft: bool) -> bytes:
    book = Workbook(saved := io.BytesIO(), {"in_memory": True})
    title = " · ".join([*([_("draft")] if draft else []), report.title, f"{report.kind} {_.formats.date(view.as_of)}"])
    created = datetime.combine(view.as_of, time())  # by default it is the clock's
    book.set_properties({"title": title, "author": _.text(theme.company.name), "created": created})
    styles = Styles(book, theme, _)
    sheets = {key: Sheet(book, styles, _, key, columns) for key, columns in _needed(view.trail).items()}
    disclaimer = f"{_('disclaimer.past')} {_('disclaimer.costs')}"
    for key, sheet in sheets.items():
        about = [(_(f"annual.book.{key}.about"), styles.note)]
        sheet.start(title, [*about, (disclaimer, styles.strong)] if key == "returns" else about)
    workings, slots = Workings(sheets, view.trail, _), {slot.key: slot for slot in view.calendar.slots}
    entries = {(each.share_class, each.currency): each for each in view.returns}
    for working in view.trail.workings:
        figures = entries[working.share_class, working.currency]
        label = _period(figures, working.figures.period, slots[working.key], _)
        workings.result(working, label, " ".join(_notes(figures, working.figures, _)))
    book.close()
    return saved.getvalue()


def _needed(trail: Trail) -> dict[str, dict[str, tuple[str, int]]]:
    used = {
        "factors": any(each.adjustments for each in trail.workings),
        "benchmark": any(each.links for each in trail.workings),
        "blends": bool(trail.points),
        "parts": bool(trail.points),
        "accruals": bool(trail.steps),
        "carry": any(leg.carry for each in trail.workings for leg in each.links)
        or any(leg.carry for point in trail.points for _, leg in point.parts),
    }
    return {
        key: {column: style for column, style in columns.items() if column != "carry" or used["carry"]}
        for key, columns in _SHEETS.items()
        if used.get(key, True)
    }


def _notes(figures: ClassFigures, period: PeriodFigures, _: Words) -> Iterator[str]:
    if figures.converted_from:
        yield _("annual.converted", source=figures.converted_from, currency=figures.currency) + "."
    if figures.on_exchange:
        yield _("annual.note.exchange")
    yield from history_notes(figures, period, _)
    yield from benchmark_notes(figures, period, _)


def _period(figures: ClassFigures, period: Period, slot: Slot, _: Words) -> str:
    end = slot.period.end
    if slot.kind == "inception":
        if period.start != figures.launch:
            return _("period.relaunch")
        taken_over = figures.class_launch != figures.launch
        return inception_title(figures, _) + (f" {_.formats.date(figures.launch)}" if taken_over else "")
    if slot.kind in ("financial", "running"):
        name = _(f"annual.book.{slot.kind}", date=_.formats.date(end))
    else:
        name = _("annual.book.current", year=end.year) if slot.kind == "current" else slot.key.replace("-", "–")
    if period == slot.period:
        return name
    if period == Period(figures.launch, end):
        return _("annual.book.from_launch", period=name)
    return f"{name}, {_.formats.date(period.start)} – {_.formats.date(period.end)}"
