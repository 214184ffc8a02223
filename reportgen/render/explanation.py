"""One working as lines of plain text, laid out like the guideline's annex. ASCII, so that any console shows it."""

from collections.abc import Iterator, Mapping

from reportgen.figures.audit.values import Adjustment, Leg, Number, Point, Trail, Working
from reportgen.render.formats import round_half_away

_NAMES = {
    "nav": "NAV",
    "price": "Price",
    "income": "Income",
    "capital_gain": "Capital gain",
    "withholding_tax": "Withholding tax",
    "nav_ex": "NAV ex",
    "split": "Split",
    "exchange": "Exchange ratio",
    "implied_exchange": "Old NAV / new NAV",
    "level": "Level",
}


def explanation(trail: Trail, decimals: int) -> Iterator[str]:
    """Of the trail's only working. Headings are the lines that are not indented."""
    (working,), points = trail.workings, {point.level: point for point in trail.points}
    figures, fund = working.figures, working.fund
    yield f"Class {working.share_class} in {working.currency}"
    yield from _ends(fund, "  ")
    for adjustment in working.adjustments:
        yield from _adjustment(adjustment)
    yield f"  Return = {_quotient(fund, [_factor(each.factor) for each in working.adjustments])}"
    yield from _result(working, figures.value, figures.annualised, decimals)
    yield ""
    yield "Benchmark"
    if figures.benchmark is None:
        yield f"  No figure: {figures.reasons['benchmark']}."
        return
    for link in working.links:
        yield f"  {link.name}, {link.start} to {link.end}"
        if link.opening.kind == "blend":
            yield "    A composite: its levels are derived here, from an arbitrary 100."
        yield from _series(link, points, "    ")
    yield f"  Return = {' x '.join(_growth(link.value) for link in working.links)} - 1"
    yield from _result(working, figures.benchmark, figures.benchmark_annualised, decimals)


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
    price = " x ".join(_plain(each.value) for each in (adjustment.quote, *adjustment.splits))
    paid = " + ".join(_plain(each.value) for each in adjustment.payouts)
    yield f"    f = ({price} + {paid}) / {f'({price})' if adjustment.splits else price} = {_factor(adjustment.factor)}"


def _series(leg: Leg, points: Mapping[Number, Point], indent: str) -> Iterator[str]:
    if leg.opening.kind == "blend":
        # Back from the end to the rebalancing that the opening level stands on.
        opening, steps = points[leg.opening], [points[leg.closing]]
        while steps[-1].base and steps[-1].base not in (opening.level, opening.base):
            steps.append(points[steps[-1].base])
        for point in [*([] if steps[-1].base == opening.level else [opening]), *reversed(steps)]:
            yield from _point(point, points, indent)
    else:
        yield from _ends(leg, indent)
    yield f"{indent}{_quotient(leg, [])} = {_percent(leg.value)}"


def _point(point: Point, points: Mapping[Number, Point], indent: str) -> Iterator[str]:
    assert point.base
    yield f"{indent}From the weights of {point.base.day} to {point.level.day}"
    for weight, part in point.parts:
        yield f"{indent}  {_plain(weight.value * 100)} % {part.name} ({weight.where})"
        yield from _series(part, points, indent + "    ")
    terms = " + ".join(f"{_term(_plain(weight.value))} x {_term(_percent(part.value))}" for weight, part in point.parts)
    yield f"{indent}  Level = {_shown(point.base)} x (1 + {terms}) = {_shown(point.level)}"


def _ends(leg: Leg, indent: str) -> Iterator[str]:
    yield _line(indent, f"{_NAMES[leg.opening.kind]} at start", leg.opening)
    yield _line(indent, f"{_NAMES[leg.closing.kind]} at end", leg.closing)
    for each in leg.conversions:
        yield _line(indent, f"{each.opening.name} at start", each.opening)
        yield _line(indent, f"{each.closing.name} at end", each.closing)


def _quotient(leg: Leg, factors: list[str]) -> str:
    above, below = " x ".join([_shown(leg.closing), *factors]), _shown(leg.opening)
    for each in leg.conversions:  # `per` cancels out
        sign = "/" if each.inverted else "x"
        above, below = f"{above} {sign} {_shown(each.closing)}", f"{below} {sign} {_shown(each.opening)}"
    return f"({above}) / ({below}) - 1" if leg.conversions else f"{above} / {below} - 1"


def _line(indent: str, label: str, number: Number) -> str:
    return f"{indent}{label:<26} {number.day} {_plain(number.value):>14}   {number.where}"


def _shown(number: Number) -> str:
    return _factor(number.value) if number.kind == "blend" else _plain(number.value)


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
