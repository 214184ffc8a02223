"""Moves that nothing explains: a fall with no payout, a leap away from the index or from another class."""

from collections.abc import Iterator
from dataclasses import replace
from math import expm1, log

import numpy as np

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, doubt, warning
from reportgen.rules.data.against.references import Reference
from reportgen.rules.data.against.surprises import Surprises
from reportgen.rules.data.series.steps import Steps

_LEAST = 0.004
_THEIRS = 0.03  # from this size, a move of the reference is the likelier fault
_FALL, _LEAP = 12, 18  # times the usual move: where a payout is the likely cause, and where none is


def leaps(
    measured: Measured, steps: Steps, surprises: Surprises, reference: Reference | None, explained: set[int]
) -> Iterator[tuple[Finding, list[int]]]:
    """Each finding comes with the steps that it explains."""
    share_class, sizes = measured.share_class, surprises.sizes
    pays = bool(share_class.settings.distributions or share_class.settings.income == "distributing")
    limit = np.where((pays & (sizes < 0)) | bool(reference.sister), _FALL, _LEAP) if reference else _LEAP
    back = -1
    for step in np.flatnonzero((np.abs(surprises.scores) > limit) & (np.abs(sizes) > _LEAST)).tolist():
        if step in explained or step == back:
            continue
        undone = step + 1 < len(sizes) and abs(sizes[step] + sizes[step + 1]) < abs(sizes[step]) / 2
        # The day after a wrong value may be the one that stands out.
        if step and abs(sizes[step - 1] + sizes[step]) < abs(sizes[step]) / 2:
            step, undone = step - 1, True
        back = step + 1 if undone else -1
        if step not in explained:
            finding = _leap(f"Class {share_class.id}", steps, step, expm1(sizes[step]), reference, pays, undone)
            if (
                finding.rule == "nav-fall"
                and reference
                and not reference.sister
                and _is_faint(measured, surprises, step)
            ):
                finding = replace(finding, doubt=False, facts=None)
            yield finding, [step, step + undone]


def _is_faint(measured: Measured, surprises: Surprises, step: int) -> bool:
    """A bad day against the index reaches the lower limit now and then, but is seldom as large as a payout."""
    paid = [
        log(each.factor) for each in measured.measure.factors if each.payouts and each.day <= measured.measure.as_of
    ]
    is_like = not paid or any(2 / 3 < -surprises.sizes[step] / size < 3 / 2 for size in paid if size)
    return bool(abs(surprises.scores[step]) <= _LEAP and not is_like)


def _leap(
    name: str, steps: Steps, step: int, size: float, reference: Reference | None, pays: bool, undone: bool
) -> Finding:
    where, day = steps.at(step + 1), steps.day(step + 1)
    beside = f"against {reference.name}" if reference else "and far more than usual"
    found = f"{name} goes {steps.describe(step)}, which is {size:+.1%} {beside}"
    facts = steps.describe(step)
    if reference and abs(reference.exact[step]) > max(2 * abs(steps.moves[step]), _THEIRS):
        moved = f"{reference.name} moves by {expm1(reference.exact[step]):+.1%} up to {day}"
        message = f"{name} goes {steps.describe(step)}, while {moved}. Check the values, payouts and rates of both."
        return doubt("classes-apart" if reference.sister else "benchmark-spike", message, where, day, facts)
    if undone:
        make = doubt if reference else warning
        return make("nav-spike", f"{found}, and then back. Check that value.", where, day)
    if size < 0 and (pays or reference):
        message = f"{found}, with no payout that day. If one was made, add it to `distributions`; else check the NAV."
        return doubt("nav-fall", message, where, day, facts)
    message = f"{found}. Check the NAV; declare a payout, a split, or a change of currency with `earlier_currencies`."
    return doubt("nav-jump", message, where, day, facts) if reference else warning("nav-jump", message, where, day)
