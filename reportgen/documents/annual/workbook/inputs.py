"""The workbook's input cells, and the formulas that read them."""

from collections.abc import Iterable, Iterator
from datetime import date

from reportgen.documents.annual.workbook.sheet import Formula, Sheet, Value
from reportgen.figures.audit.values import Conversion, Leg, Number, Trail
from reportgen.render.words import Words


class Numbers:
    """Knows the cell of each number."""

    def __init__(self, sheet: Sheet, trail: Trail, _: Words) -> None:
        self.cells: dict[Number, str] = {}
        stated = dict.fromkeys(number for number in _numbers(trail) if number.kind != "blend")
        series = list(dict.fromkeys((number.name, number.kind) for number in stated))
        for number in sorted(stated, key=lambda each: (series.index((each.name, each.kind)), each.day or date.min)):
            row = sheet.add(
                kind=_(f"annual.input.{number.kind}"),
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
        if leg.conversions:
            cells["opening_rate"] = Formula(self._rate([(c, c.opening) for c in leg.conversions]), leg.rates[0])
            cells["closing_rate"] = Formula(self._rate([(c, c.closing) for c in leg.conversions]), leg.rates[1])
            above, below = f"{above}*{sheet.cell('closing_rate')}", f"({below}*{sheet.cell('opening_rate')})"
        return cells, f"{above}/{below}-1"

    def _rate(self, quotes: list[tuple[Conversion, Number]]) -> str:
        text = "1"
        for conversion, number in quotes:
            quote = self.cells[number] if conversion.per == 1 else f"({self.cells[number]}/{conversion.per:.15g})"
            text += ("/" if conversion.inverted else "*") + quote
        return text.removeprefix("1*")


def _numbers(trail: Trail) -> Iterator[Number]:
    for working in trail.workings:
        yield from (working.fund.opening, working.fund.closing)
        for each in working.adjustments:
            yield from (*each.payouts, *([each.quote] if each.quote else []), *each.splits)
    parts = [part for point in trail.points for part in point.parts]
    yield from (weight for weight, _ in parts)
    legs = [*(leg for each in trail.workings for leg in (each.fund, *each.links)), *(leg for _, leg in parts)]
    yield from (number for leg in legs for number in (leg.opening, leg.closing))
    yield from (number for leg in legs for each in leg.conversions for number in (each.opening, each.closing))
