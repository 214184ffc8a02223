"""The workbook's input cells, and the formulas that read them."""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain

from reportgen.documents.annual.workbook.sheet import Formula, Sheet, Value
from reportgen.figures.audit.values import DERIVED, Carry, Conversion, Leg, Number, Trail, product
from reportgen.render.words import Words


class Numbers:
    """Knows the cell of each number."""

    def __init__(self, sheet: Sheet, trail: Trail, _: Words) -> None:
        self.cells: dict[Number, str] = {}
        stated = dict.fromkeys(number for number in _numbers(trail) if number.kind not in DERIVED)
        series = list(dict.fromkeys((number.name, number.kind) for number in stated))
        for number in sorted(stated, key=lambda each: (series.index((each.name, each.kind)), each.day or date.min)):
            remarks = "".join(f" ({_(f'annual.input.remark.{each}')})" for each in number.remarks)
            row = sheet.add(
                kind=_(f"annual.input.{number.kind}") + remarks,
                name=_.text(number.name),
                date=number.day,
                value=number.value,
                file=number.where.file,
                line=number.where.line,
            )
            self.cells[number] = sheet.link("value", row)

    def read(self, number: Number) -> Formula:
        return Formula(self.cells[number], number.value)

    def joined(self, operator: str, numbers: Iterable[Number]) -> str:
        return operator.join(self.cells[number] for number in numbers)

    def leg(self, sheet: Sheet, leg: Leg, factor: str | None = None) -> tuple[dict[str, Value], str]:
        """The cells that lay a leg out in the sheet's next row, and the formula of its return."""
        cells: dict[str, Value] = {"start": leg.start, "end": leg.end}
        cells |= {"opening": self.read(leg.opening), "closing": self.read(leg.closing)}
        above, below = sheet.cell("closing") + (f"*{factor}" if factor else ""), sheet.cell("opening")
        if leg.opening_rates or leg.closing_rates:
            for column, rates in (("opening_rate", leg.opening_rates), ("closing_rate", leg.closing_rates)):
                cells[column] = Formula(f"1{self.times(rates)}".removeprefix("1*"), product(rates))
            above, below = f"{above}*{sheet.cell('closing_rate')}", f"({below}*{sheet.cell('opening_rate')})"
        if leg.carry:
            days = f"({sheet.cell('end')}-{sheet.cell('start')})"
            cells["carry"] = Formula("1" + "".join(self._carry(each, days) for each in leg.carry), product(leg.carry))
            above += f"*{sheet.cell('carry')}"
        return cells, f"{above}/{below}-1"

    def times(self, rates: Iterable[Conversion]) -> str:
        """What follows an amount to convert it."""
        text = ""
        for each in rates:
            quote = self.cells[each.rate] if each.per == 1 else f"({self.cells[each.rate]}/{each.per:.15g})"
            text += ("/" if each.inverted else "*") + quote
        return text

    def _carry(self, carry: Carry, days: str) -> str:
        first, *last = (self.cells[each] for each in carry.numbers)
        return ("/" if carry.inverted else "*") + (f"({last[0]}/{first})" if last else f"(1+{first})^({days}/365)")


def _numbers(trail: Trail) -> Iterator[Number]:
    adjustments = [each for working in trail.workings for each in working.adjustments]
    for working in trail.workings:
        yield from (working.fund.opening, working.fund.closing)
        for each in working.adjustments:
            yield from (*each.payouts, *([each.quote] if each.quote else []), *each.splits)
    parts = [part for point in trail.points for part in point.parts]
    yield from (weight for weight, _ in parts)
    legs = [*(leg for each in trail.workings for leg in (each.fund, *each.links)), *(leg for _, leg in parts)]
    yield from (number for leg in legs for number in (leg.opening, leg.closing))
    yield from (each.rate for leg in legs for each in (*leg.opening_rates, *leg.closing_rates))
    yield from (rate.rate for each in adjustments for rate in chain(*each.payout_rates, each.quote_rates))
    yield from (number for leg in legs for each in leg.carry for number in each.numbers)
    yield from (number for step in trail.steps for number in (step.rate, step.spread) if number)
