"""One working as lines of plain text, laid out like the guideline's annex. ASCII, so that any console shows it."""

from collections.abc import Iterable, Iterator
from itertools import chain, zip_longest

from reportgen.figures.audit.values import DERIVED, Adjustment, Conversion, Leg, Number, Point, Step, Trail, Working
from reportgen.model.series.stand_in import StandIn
from reportgen.render.formats import round_half_away

_NAMES = {
    "nav": "NAV",
    "price": "Price",
    "income": "Income",
    "capital_gain": "Capital gain",
    "withholding_tax": "Withholding tax",
    "subscription_right": "Subscription right",
    "capital_repayment": "Repaid capital",
    "nav_ex": "NAV ex",
    "split": "Split",
    "exchange": "Exchange ratio",
    "implied_exchange": "Old NAV / new NAV",
    "level": "Level",
}
_REMARKS = {"pence": "there in pence", "next_day": "there dated the next day", "month_start": "there dated the 1st"}


def explanation(trail: Trail, decimals: int) -> Iterator[str]:
    """Of the trail's only working. Headings are the lines that are not indented."""
    (working,), derivations = trail.workings, _Derivations(trail)
    figures, fund = working.figures, working.fund
    yield f"Class {working.share_class} in {working.currency}"
    yield from _ends(fund, "  ")
    for adjustment in working.adjustments:
        yield from _adjustment(adjustment)
    yield f"  Return = {_quotient(fund, [_factor(each.factor) for each in working.adjustments])}"
    yield from _result(working, figures.value, figures.annualised, decimals)
    yield from _stand_ins(figures.stand_ins)
    yield ""
    yield "Benchmark"
    if figures.benchmark is None:
        yield f"  No figure: {figures.reasons['benchmark']}."
        return
    for link in working.links:
        yield f"  {link.name}, {link.start} to {link.end}"
        if link.opening.kind == "blend":
            yield "    A composite: its levels are derived here, from an arbitrary 100."
        elif link.opening.kind == "compounded":
            yield "    Its levels are compounded here, from an arbitrary 100."
        yield from derivations.series(link, "    ")
    yield f"  Return = {' x '.join(_growth(link.value) for link in working.links)} - 1"
    yield from _result(working, figures.benchmark, figures.benchmark_annualised, decimals)
    yield from _stand_ins(figures.benchmark_stand_ins)
    if figures.hedge_approximated:
        yield "  Note: an approximation of the hedged index, from the difference in interest rates."


def _result(working: Working, value: float | None, yearly: float | None, decimals: int) -> Iterator[str]:
    assert value is not None
    yield f"         = {_percent(value)}, printed as {_percent(value, decimals)}"
    if yearly is None:
        yield "  A period under a year is not annualised (mn 34)."
    elif working.years != 1:
        months, days = working.figures.period.whole_months, (working.fund.end - working.fund.start).days
        power = f"12/{months}" if months else f"365/{days}"
        yield f"  p.a.   = {_growth(value)} ^ ({power}) - 1"
        yield f"         = {_percent(yearly)}, printed as {_percent(yearly, decimals)}"


def _adjustment(adjustment: Adjustment) -> Iterator[str]:
    if adjustment.quote is None:
        yield _line("  ", _NAMES[adjustment.splits[0].kind], adjustment.splits[0])
        yield f"    f = {_factor(adjustment.factor)}"
        return
    for payout in adjustment.payouts:
        yield _line("  ", _NAMES[payout.kind], payout)
    yield _line("  ", "Price ex" if adjustment.quote.kind == "price" else "NAV ex", adjustment.quote)
    for split in adjustment.splits:
        yield _line("  ", "Split since the ex-date", split)
    for rate in dict.fromkeys([*chain(*adjustment.payout_rates), *adjustment.quote_rates]):
        yield _line("  ", str(rate.rate.name), rate.rate)
    price = " x ".join(_plain(each.value) for each in (adjustment.quote, *adjustment.splits))
    price += _times(adjustment.quote_rates)
    amounts = zip(adjustment.payouts, adjustment.payout_rates, strict=True)
    paid = " + ".join(_plain(each.value) + _times(rates) for each, rates in amounts)
    yield f"    f = ({price} + {paid}) / {f'({price})' if ' ' in price else price} = {_factor(adjustment.factor)}"


class _Derivations:
    """Tells how derived levels come about; each once, so that nested composites stay short."""

    def __init__(self, trail: Trail) -> None:
        derived: list[Point | Step] = [*trail.points, *trail.steps]
        self.known = {each.level: each for each in derived}
        self.told: set[Number] = set()

    def series(self, leg: Leg, indent: str) -> Iterator[str]:
        if leg.opening.kind in DERIVED:
            yield from self._levels(leg.opening, leg.closing, indent)
        yield from _ends(leg, indent)
        for carry in leg.carry:
            first, *last = carry.numbers
            if last:
                yield f"{indent}Interest {'paid' if carry.inverted else 'earned'} on the hedge: {first.name}"
                yield from self._levels(first, last[0], indent + "  ")
            else:
                yield _line(indent, "Spread p.a." if first.kind == "spread" else f"{first.name} interest p.a.", first)
        yield f"{indent}{_quotient(leg, [])} = {_percent(leg.value)}"

    def _levels(self, first: Number, last: Number, indent: str) -> Iterator[str]:
        # Back from the end to the rebalancing or fixing that the opening level stands on.
        opening, steps = self.known[first], [self.known[last]]
        while steps[-1].base and steps[-1].base not in (first, opening.base) and last != first:
            steps.append(self.known[steps[-1].base])
        for each in [*([] if steps[-1].base == first else [opening]), *reversed(steps)]:
            if each.base and each.level not in self.told:
                self.told.add(each.level)
                yield from self._point(each, indent) if isinstance(each, Point) else [_step(each, indent)]

    def _point(self, point: Point, indent: str) -> Iterator[str]:
        assert point.base
        yield f"{indent}From the weights of {point.base.day} to {point.level.day}"
        for weight, part in point.parts:
            yield f"{indent}  {_plain(weight.value * 100)} % {part.name} ({weight.where})"
            yield from self.series(part, indent + "    ")
        terms = " + ".join(f"{_term(_plain(w.value))} x {_term(_percent(part.value))}" for w, part in point.parts)
        yield f"{indent}  Level = {_shown(point.base)} x (1 + {terms}) = {_shown(point.level)}"


def _step(step: Step, indent: str) -> str:
    assert step.base and step.rate and step.level.day and step.base.day
    rate = _term(_shown(step.rate))
    if step.spread:
        rate = f"({rate} + {_term(_shown(step.spread))})"
    if step.basis:
        rate += f" x {(step.level.day - step.base.day).days}/{step.basis}"
    return f"{indent}{step.level.day}  {_shown(step.base)} x (1 + {rate}) = {_shown(step.level)}   {step.rate.where}"


def _stand_ins(stand_ins: Iterable[StandIn]) -> Iterator[str]:
    for each in stand_ins:
        yield f"  Note: {each.name} has no value for {each.asked}; that of {each.used} is used ({each.where})."


def _ends(leg: Leg, indent: str) -> Iterator[str]:
    if leg.opening.kind not in DERIVED:
        yield _line(indent, f"{_NAMES[leg.opening.kind]} at start", leg.opening)
        yield _line(indent, f"{_NAMES[leg.closing.kind]} at end", leg.closing)
    for pair in zip_longest(leg.opening_rates, leg.closing_rates):
        for each, when in zip(pair, ("start", "end"), strict=True):
            if each:
                yield _line(indent, f"{each.rate.name} at {when}", each.rate)


def _quotient(leg: Leg, factors: list[str]) -> str:
    alike = [each.rate.name for each in leg.opening_rates] == [each.rate.name for each in leg.closing_rates]
    above = " x ".join([_shown(leg.closing), *factors]) + _times(leg.closing_rates, not alike)  # else `per` cancels out
    below = _shown(leg.opening) + _times(leg.opening_rates, not alike)
    text = f"({above}) / ({below})" if leg.opening_rates or leg.closing_rates else f"{above} / {below}"
    for carry in leg.carry:
        first, *last = map(_shown, carry.numbers)
        growth = f"({last[0]} / {first})" if last else f"(1 + {_term(first)}) ^ ({carry.days}/365)"
        text += f" {'/' if carry.inverted else 'x'} {growth}"
    return f"{text} - 1"


def _times(rates: Iterable[Conversion], with_per: bool = True) -> str:
    text = ""
    for each in rates:
        quote = f"({_shown(each.rate)} / {each.per:g})" if with_per and each.per != 1 else _shown(each.rate)
        text += f" {'/' if each.inverted else 'x'} {quote}"
    return text


def _line(indent: str, label: str, number: Number) -> str:
    remarks = "".join(f" ({_REMARKS[each]})" for each in number.remarks)
    return f"{indent}{label:<26} {number.day or ''!s:<10} {_shown(number):>14}   {number.where}{remarks}"


def _shown(number: Number) -> str:
    if number.kind in ("interest", "return", "spread"):
        return f"{_plain(number.value * 100)} %"
    return _factor(number.value) if number.kind in DERIVED else _plain(number.value)


def _term(text: str) -> str:
    return f"({text})" if text.startswith("-") else text


def _plain(value: float) -> str:
    return f"{value:.12g}"


def _factor(value: float) -> str:
    return f"{round_half_away(value, 6).normalize():f}"


def _growth(value: float) -> str:
    return f"(1 {'-' if value < 0 else '+'} {_percent(abs(value))})"


def _percent(value: float, decimals: int = 4) -> str:
    return f"{round_half_away(value * 100, decimals) + 0:f} %"
