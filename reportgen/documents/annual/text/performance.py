"""The annual section's performance tables, in the forms of the guideline's annex."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from reportgen.documents.annual.text.blocks import Cell, Row, Table, figure_widths
from reportgen.documents.annual.text.classes import closed_notes
from reportgen.documents.annual.text.columns import Column, column_head
from reportgen.documents.annual.view import Annual
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.period import last_weekday
from reportgen.model.settings.documents.annual import Form
from reportgen.render.footnotes import Footnotes
from reportgen.render.formats import NO_VALUE
from reportgen.render.history_notes import benchmark_notes, history_notes
from reportgen.render.words import Words

MOST_COLUMNS = 7
LONG_WEEKEND = timedelta(days=4)

Noted = tuple[str, tuple[str, ...]]  # a figure and its footnotes, not yet numbered
BLANK: Noted = (NO_VALUE, ())


def _index_name(figures: ClassFigures) -> str | None:
    return str(figures.benchmark.name) if figures.benchmark else None


@dataclass(frozen=True)
class Performance:
    view: Annual
    words: Words
    notes: Footnotes

    def calendar_years(self) -> Iterator[Table]:
        columns = self._filled([Column(slot) for slot in self.view.calendar.of("current", "year")])
        size = len(columns) if len(columns) <= MOST_COLUMNS else (len(columns) + 1) // 2
        for first in range(0, len(columns), size or 1):
            yield from self._tables(columns[first : first + size])

    def several_years(self, forms: Sequence[Form]) -> Iterator[Table]:
        """One form alone follows the current and the last year, as in the annex."""
        calendar = self.view.calendar
        if spans := self._filled([Column(slot, form) for slot in calendar.of("span", "inception") for form in forms]):
            single = [Column(slot) for slot in (*calendar.of("current"), calendar.of("year")[0]) if len(forms) == 1]
            yield from self._tables([*self._filled(single), *spans], only_with=spans)

    def financial_years(self) -> Iterator[Table]:
        yield from self._tables(self._filled([Column(slot) for slot in self.view.calendar.of("running", "financial")]))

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
            heads = (column_head(column, classes, self.view.launch, _) for column in columns)
            widths = figure_widths(len(columns), 0.25 if len(columns) < 6 else 0.22)
            yield Table((corner, *heads), tuple(self._groups(classes, columns)), widths)

    def _groups(self, classes: list[ClassFigures], columns: Sequence[Column]) -> Iterator[tuple[Row, ...]]:
        """Classes share one row of a benchmark if it is the same wherever both have a figure."""
        _, sharing = self.words, list[tuple[list[Noted], list[ClassFigures]]]()
        for figures in classes:
            periods = [figures.periods.get(column.slot.key) for column in columns]
            compared = figures.benchmark or any(period and period.benchmark is not None for period in periods)
            own = [self._benchmark(figures, column) for column in columns if compared]
            for cells, alike in sharing:
                if own and cells and _index_name(alike[0]) == _index_name(figures):
                    pairs = list(zip(cells, own, strict=True))
                    if all(a == b or BLANK in (a, b) for a, b in pairs):
                        cells[:] = (b if a == BLANK else a for a, b in pairs)
                        alike.append(figures)
                        break
            else:
                sharing.append((own, [figures]))
        for cells, alike in sharing:
            rows = [self._class_row(figures, columns) for figures in alike]
            ids = f" ({', '.join(each.share_class for each in alike)})" if len(classes) > len(alike) > 1 else ""
            yield (*rows, Row((Cell(_("benchmark") + ids), *map(self._cell, cells)))) if cells else tuple(rows)

    def _cell(self, noted: Noted) -> Cell:
        return Cell(noted[0], self.notes.mark(noted[1]))

    def _class_row(self, figures: ClassFigures, columns: Sequence[Column]) -> Row:
        _, view = self.words, self.view
        name = _.text(view.fund.name) if len(view.classes) == 1 else _("class.named", id=figures.share_class)
        closed = closed_notes(next(each for each in view.classes if each.settings.id == figures.share_class), _)
        label = self._cell((name, (*closed, *([_("annual.note.exchange")] if figures.on_exchange else []))))
        return Row((label, *(self._cell(self._fund(figures, column)) for column in columns)), "subject")

    def _fund(self, figures: ClassFigures, column: Column) -> Noted:
        _, period = self.words, figures.periods.get(column.slot.key)
        if period is None:
            return BLANK
        notes = history_notes(figures, period, _)
        if period.value is None:
            return NO_VALUE, tuple(notes or [_("annual.note.unavailable")])
        value = period.annualised if column.form == "per_annum" else period.value
        return _.formats.percent(value), (*self._dates(figures, period, column), *notes)

    def _dates(self, figures: ClassFigures, period: PeriodFigures, column: Column) -> Iterator[str]:
        """Where the figure's differ from the column's."""
        _, own, asked = self.words, period.period, column.slot.period
        if own.start != asked.start or (column.slot.kind == "inception" and self._starts_differ):
            key = "note.from_launch" if own.start == figures.class_launch else "annual.note.from"
            yield _(key if own.start == figures.launch else "annual.note.relaunch", date=_.formats.date(own.start))
        if own.end != asked.end:
            yield _("annual.note.until_closed", date=_.formats.date(own.end))
        if self._valued_early(period) and not any(each.kind in ("nav", "price") for each in period.stand_ins):
            yield _("annual.note.valued", start=_.formats.date(period.start), end=_.formats.date(period.end))

    @property
    def _starts_differ(self) -> bool:
        """From each other, or from a launch in the list of classes."""
        whole = (each for each in self.view.returns if "inception" in each.periods)
        return len({day for each in whole for day in (each.launch, each.class_launch)}) > 1

    def _benchmark(self, figures: ClassFigures, column: Column) -> Noted:
        _, period = self.words, figures.periods.get(column.slot.key)
        if period is None or period.value is None:
            return BLANK
        if period.benchmark is None:
            return NO_VALUE, (_("annual.note.no_benchmark"),)
        value = period.benchmark_annualised if column.form == "per_annum" else period.benchmark
        return _.formats.percent(value), tuple(benchmark_notes(figures, period, _))

    def _valued_early(self, figures: PeriodFigures) -> bool:
        """A holiday at an earlier year end is covered by the method; at the reporting date, any lag is named."""
        asked, start, end = figures.period, figures.start, figures.end
        assert start and end
        stale = asked.end == self.view.as_of and end < last_weekday(asked.end)
        return stale or max(asked.start - start, asked.end - end) > LONG_WEEKEND
