"""The workbook's formulas, from the inputs up to each return."""

from collections.abc import Mapping

from reportgen.documents.annual.workbook.inputs import Numbers
from reportgen.documents.annual.workbook.sheet import Formula, Sheet, Value
from reportgen.figures.audit.values import Adjustment, Number, Point, Step, Trail, Working
from reportgen.render.words import Words


class Workings:
    def __init__(self, sheets: Mapping[str, Sheet], trail: Trail, _: Words) -> None:
        self.sheets, self.words = sheets, _
        self.numbers = Numbers(sheets["inputs"], trail, _)
        # In date order within a class, so that the factors of any period are one range.
        classes = list(dict.fromkeys(each.share_class for each in trail.workings))
        used = dict.fromkeys((each.share_class, factor) for each in trail.workings for factor in each.adjustments)
        ordered = sorted(used, key=lambda pair: (classes.index(pair[0]), pair[1].day, bool(pair[1].payouts)))
        self.factor_rows = {pair: self._factor(*pair) for pair in ordered}
        for step in trail.steps:
            self._step(step)
        # One composite after the other; those within another end before it does, and so come first.
        last = {point.level.series: position for position, point in enumerate(trail.points)}
        for point in sorted(trail.points, key=lambda point: (last[point.level.series], point.level.day)):
            self._point(point)

    def result(self, working: Working, period: str, notes: str) -> None:
        sheet, figures = self.sheets["returns"], working.figures
        labels: dict[str, Value] = {"share_class": working.share_class, "currency": working.currency, "period": period}
        cells: dict[str, Value] = {"start": figures.start, "end": figures.end, "notes": notes or None}
        months = figures.period.whole_months
        if figures.annualised is not None:
            length = f"{months}/12" if months else f"({sheet.cell('end')}-{sheet.cell('start')})/365"
            cells["years"] = Formula(length, working.years)
        for column, value, yearly, formula in (
            ("fund_return", figures.value, figures.annualised, self._fund),
            ("benchmark_return", figures.benchmark, figures.benchmark_annualised, self._benchmark),
        ):
            if value is not None:
                cells[column] = Formula(formula(working, labels), value)
            if yearly is not None:
                cells[f"{column}_pa"] = Formula(f"(1+{sheet.cell(column)})^(1/{sheet.cell('years')})-1", yearly)
        sheet.add(**labels, **cells)

    def _fund(self, working: Working, labels: dict[str, Value]) -> str:
        sheet, rows = self.sheets["fund"], [self.factor_rows[working.share_class, f] for f in working.adjustments]
        cells, formula = self.numbers.leg(sheet, working.fund, sheet.cell("all_factors"))
        cells["all_factors"] = 1
        if rows:
            factors = self.sheets["factors"].link("factor", min(rows), max(rows))
            cells["all_factors"] = Formula(f"PRODUCT({factors})", working.factor)
        assert working.figures.value is not None
        return sheet.link("result", sheet.add(**labels, **cells, result=Formula(formula, working.figures.value)))

    def _benchmark(self, working: Working, labels: dict[str, Value]) -> str:
        sheet, links = self.sheets["benchmark"], []
        for leg in working.links:
            cells, formula = self.numbers.leg(sheet, leg)
            row = sheet.add(**labels, **cells, index=self.words.text(leg.name), result=Formula(formula, leg.value))
            links.append(sheet.link("result", row))
        return links[0] if len(links) == 1 else "*".join(f"(1+{link})" for link in links) + "-1"

    def _factor(self, share_class: str, factor: Adjustment) -> int:
        sheet, numbers = self.sheets["factors"], self.numbers
        kinds = dict.fromkeys(self.words(f"annual.input.{each.kind}") for each in factor.payouts or factor.splits)
        cells: dict[str, Value] = {"share_class": share_class, "date": factor.day, "kind": ", ".join(kinds)}
        formula = numbers.joined("*", factor.splits)
        if factor.quote and factor.paid is not None and factor.nav_ex is not None:
            amounts = zip(factor.payouts, factor.payout_rates, strict=True)
            paid = "+".join(numbers.cells[each] + numbers.times(rates) for each, rates in amounts)
            nav_ex = numbers.joined("*", (factor.quote, *factor.splits)) + numbers.times(factor.quote_rates)
            cells |= {"paid": Formula(paid, factor.paid), "nav_ex": Formula(nav_ex, factor.nav_ex)}
            formula = f"({sheet.cell('nav_ex')}+{sheet.cell('paid')})/{sheet.cell('nav_ex')}"
        return sheet.add(**cells, factor=Formula(formula, factor.factor))

    def _step(self, step: Step) -> None:
        sheet, numbers = self.sheets["accruals"], self.numbers
        cells: dict[str, Value] = {"end": step.level.day, "closing": step.level.value}
        if step.base and step.rate and step.value is not None:
            formula = numbers.joined("+", filter(None, (step.rate, step.spread)))
            if step.basis:
                formula = f"({formula})*({sheet.cell('end')}-{sheet.cell('start')})/{step.basis}"
            cells |= self._grown(sheet, step.base, Formula(formula, step.value), step.level)
        numbers.cells[step.level] = sheet.link("closing", sheet.add(name=self.words.text(step.level.name), **cells))

    def _grown(self, sheet: Sheet, base: Number, result: Formula, level: Number) -> dict[str, Value]:
        closing = Formula(f"{sheet.cell('opening')}*(1+{sheet.cell('result')})", level.value)
        return {"start": base.day, "opening": self.numbers.read(base), "result": result, "closing": closing}

    def _point(self, point: Point) -> None:
        sheet, parts, numbers = self.sheets["blends"], self.sheets["parts"], self.numbers
        labels: dict[str, Value] = {"blend": self.words.text(point.level.name), "currency": point.currency}
        cells: dict[str, Value] = {"end": point.level.day, "closing": point.level.value}
        if point.base and point.value is not None:
            first = parts.row
            for weight, leg in point.parts:
                laid_out, formula = numbers.leg(parts, leg)
                laid_out |= {"index": self.words.text(leg.name), "weight": numbers.read(weight)}
                parts.add(**labels, **laid_out, result=Formula(formula, leg.value))
            weights, returns = (parts.link(column, first, parts.row - 1) for column in ("weight", "result"))
            result = Formula(f"SUMPRODUCT({weights},{returns})", point.value)
            cells |= self._grown(sheet, point.base, result, point.level)
        numbers.cells[point.level] = sheet.link("closing", sheet.add(**labels, **cells))
