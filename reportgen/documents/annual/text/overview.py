"""The annual section's list of share classes and its overview of three financial years."""

from collections.abc import Callable, Iterator
from datetime import date

from reportgen.documents.annual.figures.overview import Closing
from reportgen.documents.annual.text.blocks import Cell, Row, Table, figure_widths
from reportgen.documents.annual.view import Annual, AnnualClass
from reportgen.figures.values import Dated
from reportgen.model.events import Split
from reportgen.model.period import last_weekday
from reportgen.render.footnotes import Footnotes
from reportgen.render.formats import round_half_away
from reportgen.render.words import Words


def class_table(view: Annual, _: Words, notes: Footnotes) -> Table:
    def launch(each: AnnualClass) -> Cell:
        if not (before := each.settings.predecessor):
            return Cell(_.formats.date(each.launch))
        note = _(f"note.predecessor.{before.kind}", date=_.formats.date(before.until), name=before.name)
        return Cell(_.formats.date(each.launch), notes.mark([note]))

    classes, settings = view.classes, [each.settings for each in view.classes]
    columns = {
        _("class"): [Cell(each.id) for each in settings],
        "ISIN": [Cell(each.isin or "") for each in settings],
        _("currency"): [Cell(each.currency) for each in classes],
        _("launch"): [launch(each) for each in classes],
        _("income"): [Cell(_(f"income.{each.income}") if each.income else "") for each in settings],
        _("annual.investors"): [Cell(_("annual.qualified") if each.audience != "public" else "") for each in settings],
    }
    columns = {title: cells for title, cells in columns.items() if any(cell.text for cell in cells)}
    groups = tuple((Row(cells),) for cells in zip(*columns.values(), strict=True))
    return Table(tuple(map(Cell, columns)), groups, (1 / len(columns),) * len(columns), frozenset(range(len(columns))))


def overview_table(view: Annual, _: Words, notes: Footnotes) -> Iterator[Table]:
    days = [year.end for year in view.calendar.financial_years]
    groups: list[tuple[Row, ...]] = []
    if any(amount is not None for amount in view.fund_assets):
        label = Cell(f"{_('fund_assets')} ({view.fund.currency})")
        groups.append((Row((label, *(Cell(_.formats.number(amount, 0)) for amount in view.fund_assets)), "subject"),))
    for each in view.classes:
        if rows := tuple(_class_rows(each, days, _, notes)):
            title = Cell(f"{_('class.named', id=each.settings.id)} ({each.currency})")
            groups.append((Row((title, *[Cell()] * len(days)), "group"), *rows))
    if groups:
        head = (Cell(_("annual.overview.at")), *(Cell(_.formats.date(day)) for day in days))
        yield Table(head, tuple(groups), figure_widths(len(days), 0.34))


def _class_rows(share_class: AnnualClass, days: list[date], _: Words, notes: Footnotes) -> Iterator[Row]:
    formats, closings = _.formats, share_class.closings

    def split_notes(key: str, splits: tuple[Split, ...]) -> list[str]:
        ratios = {each.date: formats.number(each.ratio, _decimals([each.ratio], 0, 8)) for each in splits}
        return [_(f"annual.note.{key}", date=formats.date(day), ratio=ratio) for day, ratio in ratios.items()]

    def in_old_units(closing: Closing, day: date) -> list[str]:
        return split_notes("before_split", closing.later_splits)

    def paid(closing: Closing, day: date) -> list[str]:
        after = [_("annual.note.paid_after", date=formats.date(closing.paid_after))] if closing.paid_after else []
        return [*after, *split_notes("restated", closing.restated_for), *in_old_units(closing, day)]

    def row(
        key: str, values: list[float | Dated | None], least: int, most: int, why: Callable[[Closing, date], list[str]]
    ) -> Iterator[Row]:
        """All cells of a row have the same decimals: the fewest that lose nothing."""
        amounts = [value.value if isinstance(value, Dated) else value for value in values]
        if given := [amount for amount in amounts if amount is not None]:
            cells = []
            for value, amount, closing, day in zip(values, amounts, closings, days, strict=True):
                texts = [] if amount is None else why(closing, day)
                if isinstance(value, Dated) and value.date and value.date < last_weekday(day):
                    texts.append(_("note.valued_on", date=formats.date(value.date)))
                cells.append(Cell(formats.number(amount, _decimals(given, least, most)), notes.mark(texts)))
            yield Row((Cell(_(key)), *cells))

    yield from row("annual.net_assets", [each.net_assets for each in closings], 0, 0, lambda *_: [])
    yield from row("annual.units", [each.units for each in closings], 0, 4, in_old_units)
    yield from row("annual.nav", [each.nav for each in closings], 2, 4, in_old_units)
    yield from row("exchange_price", [each.price for each in closings], 2, 4, in_old_units)
    yield from row("annual.distributions", [each.distributions for each in closings], 2, 6, paid)
    yield from row("annual.withholding_tax", [each.withholding_tax for each in closings], 2, 6, paid)
    if any(each.ter is not None for each in closings):
        yield Row((Cell(_("annual.ter")), *(Cell(formats.rate(each.ter)) for each in closings)))


def _decimals(values: list[float], least: int, most: int) -> int:
    return max(least, *(len(f"{round_half_away(value, most):f}".partition(".")[2].rstrip("0")) for value in values))
