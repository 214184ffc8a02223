"""The annual section's performance tables, in the forms of the guideline's annex."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from reportgen.documents.annual.figures.calendar import Slot
from reportgen.documents.annual.text.blocks import Cell, Row, Table, figure_widths
from reportgen.documents.annual.view import Annual
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.period import last_weekday
from reportgen.model.settings.annual import Form
from reportgen.render.footnotes import Footnotes
from reportgen.render.formats import NO_VALUE
from reportgen.render.history_notes import benchmark_notes, history_notes
from reportgen.render.words import Words

MOST_COLUMNS = 7
LONG_WEEKEND = timedelta(days=4)


@dataclass(frozen=True)
class Column:
    slot: Slot
    head: Cell
    yearly: bool = False


@dataclass(frozen=True)
class Performance:
    view: Annual
    words: Words
    notes: Footnotes

    def calendar_years(self) -> Iterator[Table]:
        columns = self._filled([self._year(slot) for slot in self.view.calendar.of("current", "year")])
        size = len(columns) if len(columns) <= MOST_COLUMNS else (len(columns) + 1) // 2
        for first in range(0, len(columns), size or 1):
            yield from self._tables(columns[first : first + size])

    def several_years(self, form: Form) -> Iterator[Table]:
        _, calendar = self.words, self.view.calendar
        spans = []
        for slot in calendar.of("span", "inception"):
            title, below = slot.key.replace("-", "–"), _(f"annual.{form}")
            if slot.kind == "inception":
                title, below = (
                    _("period.inception"),
                    f"{_('annual.up_to', date=_.formats.date(slot.period.end))}\n{below}",
                )
            spans.append(Column(slot, Cell(title, below=below), form == "per_annum"))
        if spans := self._filled(spans):
            single = [self._year(slot) for slot in (*calendar.of("current"), calendar.of("year")[0])]
            yield from self._tables([*self._filled(single), *spans], only_with=spans)

    def financial_years(self) -> Iterator[Table]:
        date, columns = self.words.formats.date, []
        for slot in self.view.calendar.of("running", "financial"):
            first = max(slot.period.start + timedelta(days=1), self.view.launch)
            columns.append(Column(slot, Cell(f"{date(first)} –\n{date(slot.period.end)}")))
        yield from self._tables(self._filled(columns))

    def _year(self, slot: Slot) -> Column:
        first, last = max(slot.period.start + timedelta(days=1), self.view.launch), slot.period.end
        dates = "–".join(map(self.words.formats.day_month, (first, last)))
        whole = slot.kind == "year" and self.view.launch <= slot.period.start
        return Column(slot, Cell(str(last.year), below="" if whole else dates))

    def _filled(self, columns: Sequence[Column]) -> list[Column]:
        """Those in which a class existed. A gap in its data is shown as one, never closed up."""
        return [column for column in columns if any(column.slot.key in each.periods for each in self.view.returns)]

    def _tables(self, columns: Sequence[Column], only_with: Sequence[Column] = ()) -> Iterator[Table]:
        """One per currency, as each table names its own (mn 36); conversions apart and last (mn 25)."""
        _, by_currency = self.words, dict[tuple[str, str | None], list[ClassFigures]]()
        for figures in sorted(self.view.returns, key=lambda figures: figures.converted_from is not None):
            if any(column.slot.key in figures.periods for column in only_with or columns):
                by_currency.setdefault((figures.currency, figures.converted_from), []).append(figures)
        for (currency, source), classes in by_currency.items():
            corner = Cell(_("annual.calculated_in", currency=currency))
            if source:
                mark = self.notes.mark([_("converted.note", source=source, currency=currency)])
                corner = Cell(_("annual.converted", source=source, currency=currency), mark)
            groups = tuple(tuple(self._rows(figures, columns)) for figures in classes)
            yield Table((corner, *(column.head for column in columns)), groups, figure_widths(len(columns)))

    def _rows(self, figures: ClassFigures, columns: Sequence[Column]) -> Iterator[Row]:
        _, view = self.words, self.view
        name = _.text(view.fund.name) if len(view.classes) == 1 else _("class.named", id=figures.share_class)
        label = Cell(name, self.notes.mark([_("annual.note.exchange")] if figures.on_exchange else []))
        yield Row((label, *(self._fund(figures, column) for column in columns)), "subject")
        periods = [figures.periods.get(column.slot.key) for column in columns]
        if figures.benchmark or any(period and period.benchmark is not None for period in periods):
            yield Row((Cell(_("benchmark")), *(self._benchmark(figures, column) for column in columns)))

    def _fund(self, figures: ClassFigures, column: Column) -> Cell:
        _, period = self.words, figures.periods.get(column.slot.key)
        if period is None:
            return Cell(NO_VALUE)
        if period.value is None:
            return Cell(NO_VALUE, self.notes.mark([_("annual.note.unavailable")]))
        notes = history_notes(figures, period, _)
        launches_differ = column.slot.kind == "inception" and len({each.launch for each in self.view.classes}) > 1
        if launches_differ or period.period.start != column.slot.period.start:
            notes.insert(0, _("note.from_launch", date=_.formats.date(figures.launch)))
        if self._valued_early(period):
            start, end = map(_.formats.date, (period.start, period.end))
            notes.append(_("annual.note.valued", start=start, end=end))
        return Cell(_.formats.percent(period.annualised if column.yearly else period.value), self.notes.mark(notes))

    def _benchmark(self, figures: ClassFigures, column: Column) -> Cell:
        _, period = self.words, figures.periods.get(column.slot.key)
        if period is None or period.value is None:
            return Cell(NO_VALUE)
        if period.benchmark is None:
            return Cell(NO_VALUE, self.notes.mark([_("annual.note.no_benchmark")]))
        value = period.benchmark_annualised if column.yearly else period.benchmark
        return Cell(_.formats.percent(value), self.notes.mark(benchmark_notes(figures, period, _)))

    def _valued_early(self, figures: PeriodFigures) -> bool:
        """A holiday at an earlier year end is covered by the method; at the reporting date, any lag is named."""
        asked, start, end = figures.period, figures.start, figures.end
        assert start and end
        stale = asked.end == self.view.as_of and end < last_weekday(asked.end)
        return stale or max(asked.start - start, asked.end - end) > LONG_WEEKEND
