"""The annual section's overview of three financial years."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial

from babel.numbers import get_currency_precision

from reportgen.documents.annual.figures.fund_total import FundClosing
from reportgen.documents.annual.figures.overview import PAYOUTS, Closing
from reportgen.documents.annual.text.blocks import Cell, Row, Table, figure_widths
from reportgen.documents.annual.text.classes import closed_notes
from reportgen.documents.annual.text.ratios import ratio_rows
from reportgen.documents.annual.view import Annual, AnnualClass
from reportgen.figures.values import Dated
from reportgen.model.period import last_weekday
from reportgen.model.series.events import Split
from reportgen.render.footnotes import Footnotes
from reportgen.render.formats import round_half_away
from reportgen.render.history_notes import event_note, stand_in_notes
from reportgen.render.words import Words


def overview_table(view: Annual, _: Words, notes: Footnotes) -> Iterator[Table]:
    days = [year.end for year in view.calendar.financial_years]
    groups = [rows] if (rows := tuple(_fund_rows(view, _, notes))) else []
    for each in view.classes:
        if any(_class_rows(view, each, _, Footnotes())):
            title = Cell(
                f"{_('class.named', id=each.settings.id)} ({each.currency})", notes.mark(closed_notes(each, _))
            )
            groups.append((Row((title, *[Cell()] * len(days)), "group"), *_class_rows(view, each, _, notes)))
    if groups:
        head = (Cell(_("annual.overview.at")), *(Cell(_.formats.date(day)) for day in days))
        yield Table(head, tuple(groups), figure_widths(len(days), 0.34))


def overview_remarks(view: Annual, _: Words) -> Iterator[str]:
    closings = [closing for each in view.classes for closing in each.closings]
    if any(each.distributions or each.withholding_tax for each in closings):
        yield _("annual.overview.payouts")
    if ids := [each.settings.id for each in view.classes if each.in_pence]:
        yield _("annual.overview.pence", classes=", ".join(ids))


def _fund_rows(view: Annual, _: Words, notes: Footnotes) -> Iterator[Row]:
    def cell(total: FundClosing) -> Cell:
        texts = []
        if total.stated is None and total.summed is not None and (total.converted or len(total.parts) > 1):
            key = "annual.note.sum.converted" if total.converted else "annual.note.sum"
            texts = [_(key), *stand_in_notes(total.stand_ins, _)]
        return Cell(_.formats.number(total.net_assets, 0), notes.mark(texts))

    if any(amount is not None for amount in view.fund_assets):
        yield Row((Cell(f"{_('fund_assets')} ({view.fund.currency})"), *map(cell, view.totals)), "subject")
    yield from ratio_rows([each.ratios for each in view.totals], _)


def _class_rows(view: Annual, share_class: AnnualClass, _: Words, notes: Footnotes) -> Iterator[Row]:
    formats, closings = _.formats, share_class.closings
    days = [year.end for year in view.calendar.financial_years]

    def split_notes(key: str, splits: tuple[Split, ...]) -> list[str]:
        ratios = {each.date: formats.number(each.ratio, _decimals([each.ratio], 0, 8)) for each in splits}
        return [_(f"annual.note.{key}", date=formats.date(day), ratio=ratio) for day, ratio in ratios.items()]

    def in_old_units(closing: Closing) -> list[str]:
        return split_notes("before_split", closing.later_splits)

    def in_old_currency(closing: Closing) -> list[str]:
        return (
            [] if closing.currency == share_class.currency else [_("annual.note.currency", currency=closing.currency)]
        )

    def per_unit(closing: Closing) -> list[str]:
        return [*in_old_units(closing), *in_old_currency(closing)]

    def paid(name: str, closing: Closing) -> list[str]:
        after = [_("annual.note.paid_after", date=formats.date(closing.paid_after))] if closing.paid_after else []
        converted = [
            _("method.payout_currency", currency=code) for kind, code in closing.paid_in if kind in PAYOUTS[name]
        ]
        return [*after, *converted, *split_notes("restated", closing.restated_for), *per_unit(closing)]

    def row(
        key: str, values: list[float | Dated | None], least: int, most: int, why: Callable[[Closing], list[str]]
    ) -> Iterator[Row]:
        """All cells of a row have the same decimals: the fewest that lose nothing."""
        amounts = [value.value if isinstance(value, Dated) else value for value in values]
        if given := [amount for amount in amounts if amount is not None]:
            places, cells = _decimals(given, least, most), []
            if places > least and key != "annual.units":  # no yen with one decimal
                places = max(2, places)
            for value, amount, closing, day in zip(values, amounts, closings, days, strict=True):
                texts = [] if amount is None else why(closing)
                if why is per_unit and closing.pause:
                    texts.append(event_note(closing.pause, _))
                texts += _valued_on(value, day, _)
                cells.append(Cell(formats.number(amount, places), notes.mark(texts)))
            yield Row((Cell(_(key)), *cells))

    own, most = get_currency_precision(share_class.currency), 6 if share_class.in_pence else 4
    paid_most = 4 if any(each.paid_in for each in closings) else 6
    if len(view.classes) > 1 or any(
        each.net_assets not in (None, total) for each, total in zip(closings, view.fund_assets, strict=True)
    ):
        yield from row("annual.net_assets", [each.net_assets for each in closings], 0, 0, in_old_currency)
    yield from row("annual.units", [each.units for each in closings], 0, 4, in_old_units)
    yield from row("annual.nav", [each.nav for each in closings], own, most, per_unit)
    yield from row("exchange_price", [each.price for each in closings], own, most, per_unit)
    for name in PAYOUTS:
        yield from row(
            f"annual.{name}", [getattr(each, name) for each in closings], own, paid_most, partial(paid, name)
        )
    if any(each.ter is not None for each in closings):
        yield Row((Cell(_("annual.ter")), *(Cell(formats.rate(each.ter)) for each in closings)))
    new = {
        ratio.key
        for each, total in zip(closings, view.totals, strict=True)
        for ratio in each.ratios
        if ratio not in total.ratios and (ratio.key, ratio.figure.value) != ("ter", each.ter)
    }
    yield from ratio_rows([each.ratios for each in closings], _, new)


def _valued_on(value: float | Dated | None, day: date, _: Words) -> list[str]:
    early = value.date if isinstance(value, Dated) and value.date and value.date < last_weekday(day) else None
    return [_("note.valued_on", date=_.formats.date(early))] if early else []


def _decimals(values: list[float], least: int, most: int) -> int:
    return max(least, *(len(f"{round_half_away(value, most):f}".partition(".")[2].rstrip("0")) for value in values))
