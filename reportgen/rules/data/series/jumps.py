"""Spikes and breaks."""

from collections.abc import Iterator
from datetime import date
from math import expm1

import numpy as np

from reportgen.model.findings import Finding, Where, doubt, error, warning
from reportgen.rules.data.series.steps import MONTH, Steps
from reportgen.rules.data.series.used import Used

_JUMP, _RATE_JUMP = 0.10, 0.03  # the least move of a last value that counts; and of an exchange rate
_INTEREST_SPIKE, _INTEREST_BREAK = 0.02, 0.05  # out and back, and one way
_LEAST_RATE = 0.001  # a rate that falls below a fiftieth of this has changed its unit


def spikes(used: Used) -> Iterator[Finding]:
    steps, rule = used.steps, f"{used.kind}-spike"
    for step in steps.spikes:
        if step not in steps.breaks:
            day = steps.day(step + 1)
            yield (doubt if used.matters(day, day) else warning)(rule, *spike(used.name, steps, step))
    last = len(steps.moves) - 1
    if (
        steps.ends_in_jump(_RATE_JUMP if used.kind == "rate" else _JUMP)
        and last not in steps.breaks
        and last - 1 not in steps.spikes
    ):
        message = f"{used.name} moves by {expm1(steps.moves[last]):+.1%}, {steps.describe(last)}. Check the last value."
        yield doubt(rule, message, steps.at(-1), steps.day(-1))


def breaks(used: Used, refuse: bool) -> Iterator[Finding]:
    steps, rule, make = used.steps, f"{used.kind}-spike", error if refuse else doubt
    for step in steps.breaks:
        if step in steps.spikes:
            yield make(rule, *spike(used.name, steps, step))
        elif step - 1 not in steps.spikes:
            yield make(rule, *_break(used, step))


def interest_jumps(used: Used) -> Iterator[Finding]:
    """Rates move by steps and may cross zero, so only points count; and a change from per cent to fractions."""
    steps, rule = used.steps, f"{used.kind}-spike"
    moves, sizes = steps.moves, np.abs(steps.values)
    low, high = np.minimum(sizes[:-1], sizes[1:]), np.maximum(sizes[:-1], sizes[1:])
    unit = (high > _LEAST_RATE) & (np.abs(100 * low - high) < high / 10)
    back = np.append(np.abs(moves[:-1] + moves[1:]) <= np.abs(moves[:-1]) / 4, False)[: len(moves)]
    large = np.abs(moves) >= np.where(back, _INTEREST_SPIKE, _INTEREST_BREAK)
    taken_back = -1
    for step in np.flatnonzero((large & (steps.gaps <= MONTH)) | (unit & ~back)).tolist():
        if step != taken_back:
            taken_back = step + 1 if back[step] else -1
            yield doubt(rule, *(spike(used.name, steps, step) if back[step] else _break(used, step)))


def spike(name: str, steps: Steps, step: int) -> tuple[str, Where, date]:
    day, (before, value, after) = steps.day(step + 1), steps.values[step : step + 3]
    message = f"{name} is {value:.10g} on {day}, between {before:.10g} and {after:.10g}. Check that value."
    return message, steps.at(step + 1), day


def _break(used: Used, step: int) -> tuple[str, Where, date]:
    message = f"{used.name} goes {used.steps.describe(step)}. If its base or unit changed, put all values on one."
    return message, used.steps.at(step + 1), used.steps.day(step + 1)
