"""Does the NAV fall by what is paid out?"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from math import expm1, log, prod

import numpy as np

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, doubt, error
from reportgen.model.series.events import Distribution
from reportgen.rules.data.against.surprises import Surprises
from reportgen.rules.data.series.steps import MONTH, Floats, Steps

_ADJUSTED = re.compile(r"adj|ajust|bereinigt|rettificat|total.?return|reinvest|\btr\b", re.I)
_ALL, _SOME = 4.6, 6.5  # the log odds needed, of all payouts together and of a run of them
_ODD = 9  # times the usual move
_OTHER_UNIT = 7  # times the payouts before
_TINY, _MOST = 0.0008, 0.2  # of the NAV, as a year's income
_TWICE = (
    "If the NAVs are adjusted for payouts, these count twice: use the NAVs as published, or remove "
    "`distributions`. Else check the ex-dates, and that the amounts are per unit as of then."
)
_CHECK = "Check the amount, its unit and its ex-date."
_LEAST = 0.0025  # a smaller fault shows in no figure


@dataclass(frozen=True)
class Paid:
    """What was paid on one ex-date."""

    step: int
    size: float  # the logarithm of its factor
    payout: Distribution


def payouts_of(measured: Measured, steps: Steps) -> list[Paid]:
    return [
        Paid(step, log(factor.factor), max(factor.payouts, key=lambda each: each.amount))
        for factor in measured.measure.factors
        if factor.payouts and (step := steps.containing(factor.effective)) is not None
    ]


def _by_step(paid: list[Paid]) -> list[Paid]:
    groups = (list(same) for _, same in groupby(paid, lambda each: each.step))
    return [replace(same[-1], size=sum(each.size for each in same)) for same in groups]


def payouts_shown(
    measured: Measured, steps: Steps, paid: list[Paid], surprises: Surprises
) -> Iterator[tuple[Finding, list[int]]]:
    """Each finding comes with the steps that it explains."""
    if not paid:
        return
    each_day, paid = paid, _by_step(paid)
    settings, name = measured.share_class.settings, f"Class {measured.share_class.id}"
    source = settings.prices or settings.nav
    at, sizes = [each.step for each in paid], np.array([each.size for each in paid])
    if source and source.value and _ADJUSTED.search(source.value) and surprises.evidence(sizes, at).sum() > -_ALL:
        message = (
            f"{name} is read from the column '{source.value}', which seems adjusted for payouts, and has payouts "
            "too: they count twice. Use the values as published, or remove `distributions`."
        )
        yield error("payout-fall", message, source.at("value")), at
        return
    causes = [
        (*_best_run(surprises.evidence(fault, at), fault, prior), cure)
        for fault, prior, cure in _causes(measured, paid, sizes)
    ]
    evidence, run, cure = max(causes, key=lambda cause: cause[0])
    odd = np.flatnonzero((np.abs(surprises.scores[at]) > _ODD) & (np.abs(surprises.sizes[at]) > _LEAST)).tolist()
    if evidence <= 0:
        run, cure = odd, _CHECK
    if not run:
        yield from _other_unit(name, each_day, surprises)
        return
    last, explained = paid[run[-1]], [at[each] for each in {*run, *odd}]
    # The payment date is often given in place of the ex-date.
    moved = [falls for each in run if (falls := _falls_nearby(steps, paid[each], surprises))]
    if len(moved) > len(run) / 2:
        cure = f"It does fall on {steps.day(moved[-1][0] + 1)}: give the ex-date."
        explained = [*at, *(step for each in paid for step in _falls_nearby(steps, each, surprises))]
    others = f" So it is with {len(run) - 1} before it." if run[1:] else ""
    message = (
        f"{name} pays {expm1(last.size):.2%} on {last.payout.ex_date}, but goes {steps.describe(last.step)}: market "
        f"aside, {expm1(surprises.sizes[last.step] - last.size):+.2%}.{others} {cure}"
    )
    days = ", ".join(f"{paid[each].payout.ex_date} {paid[each].payout.amount:g}" for each in run)
    yield doubt("payout-fall", message, last.payout.where, last.payout.ex_date, days), explained


def _other_unit(name: str, paid: list[Paid], surprises: Surprises) -> Iterator[tuple[Finding, list[int]]]:
    """Where the NAV is too restless to tell, steady payouts that leap by a power of ten still do."""
    income = [each for each in paid if each.payout.type == "income" and each.size < log(1.15)]
    year = [each for each in income if (income[-1].payout.ex_date - each.payout.ex_date).days < 350]
    if (total := sum(each.size for each in year)) > _MOST and np.isinf(surprises.noise[year[-1].step]):
        message = (
            f"{name} pays {expm1(total):.0%} of its NAV in a year. Check the units of the amounts and of the NAVs."
        )
        yield doubt("payout-size", message, year[-1].payout.where, facts="a year's income"), []
        return
    for position in range(2, len(income)):
        before, this = [each.size for each in income[max(0, position - 4) : position]], income[position]
        usual, later = sum(before) / len(before), income[position : position + 4]
        if max(before) > 2 * min(before) or 1 / _OTHER_UNIT < this.size / usual < _OTHER_UNIT:
            continue
        faults = np.array([each.size - usual for each in later])
        if np.abs(faults).sum() > _LEAST and surprises.evidence(faults[:1], [this.step])[0] > -1:
            message = (
                f"{name} pays {expm1(this.size):.3%} of its NAV on {this.payout.ex_date}, after about "
                f"{expm1(usual):.3%} each time before. {_CHECK}"
            )
            yield doubt("payout-size", message, this.payout.where, this.payout.ex_date), [each.step for each in later]
            return


def _causes(measured: Measured, paid: list[Paid], sizes: Floats) -> Iterator[tuple[Floats, float, str]]:
    """What each would add to the return on the ex-dates, and by what log odds it is likelier than the others."""

    def if_really(times: Floats | float) -> Floats:
        return np.asarray(sizes - np.log1p(np.expm1(sizes) * times))

    yield sizes, 0, _TWICE
    # Few classes pay next to nothing, year after year.
    years = 1 + (paid[-1].payout.ex_date - paid[0].payout.ex_date).days // 365
    tiny = len(paid) > 1 and _TINY / 20 < sizes.sum() / years < _TINY
    pence = "write `currency: GBX`" if measured.share_class.currency == "GBP" else "put both in one unit"
    cure = f"A hundred times the amount would fit. If the NAVs are in hundredths and the payouts not, {pence}."
    yield if_really(100), (_ALL + 0.5) * tiny, cure
    # These are rare, and look like a bad day in the market.
    yield if_really(1 / 0.65), -_ALL, "That fits an amount after withholding tax. Give it gross."
    for multiple in (0.5, 2, 10):
        yield if_really(multiple), -_ALL, _CHECK
    splits = [each for each in measured.share_class.splits if each.date <= measured.measure.as_of]
    later = np.array([prod(s.ratio for s in splits if s.date > each.payout.ex_date) for each in paid], float)
    for times in (later, 1 / later) if splits else ():
        yield if_really(times), 0, "That fits the units across a split. Give amounts per unit as of the ex-date."


def _best_run(evidence: Floats, faults: Floats, prior: float) -> tuple[float, list[int]]:
    """The payouts in a row that speak most for a cause, and by how much they exceed the odds needed."""
    sums = np.append(0, evidence.cumsum())
    end = int((sums - np.minimum.accumulate(sums)).argmax())
    start = int(sums[: end + 1].argmin())
    margin = sums[end] - sums[start] - _SOME + min(prior, 0)
    if (of_all := sums[-1] - _ALL + prior) > margin:
        start, end, margin = 0, len(evidence), of_all
    run = [each for each in range(start, end) if faults[each]]
    return (float(margin), run) if np.abs(faults[run]).sum() > _LEAST else (0, [])


def _falls_nearby(steps: Steps, paid: Paid, surprises: Surprises) -> list[int]:
    """Steps with a fall of its size, the nearest first, if its own step has none."""
    near = np.flatnonzero(np.abs(steps.days[1:] - steps.days[paid.step + 1]).astype(int) <= 2 * MONTH).tolist()
    fitting = [step for step, odds in zip(near, surprises.evidence(-paid.size, near), strict=True) if odds > _ALL]
    return sorted(fitting, key=lambda step: abs(step - paid.step)) if surprises.sizes[paid.step] > 0 else []
