"""Do the NAVs and the declared splits tell the same story?"""

from collections.abc import Iterator
from math import exp, log

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, error
from reportgen.model.series.events import Split
from reportgen.rules.data.payouts import outsized_steps
from reportgen.rules.data.series.jumps import spike
from reportgen.rules.data.series.steps import MONTH, SHORT, Steps, pauses
from reportgen.rules.subject import Subject, per_class

_SEEN_SHORT, _SEEN_LONG = log(1.04), log(1.8)  # a smaller split is lost in the market's own moves
_WRONG_RATIO = log(1.15)


@per_class
def splits_declared(subject: Subject, measured: Measured) -> Iterator[Finding]:
    steps, name = Steps.of_class(measured), f"Class {measured.share_class.id}"
    declared = {
        step: split for split in measured.share_class.splits if (step := steps.containing(split.date)) is not None
    }
    for step, split in declared.items():
        if not any(first <= split.date <= last for first, last in pauses(measured.share_class)):
            yield from _declared(name, steps, step, split)
    explained = declared.keys() | outsized_steps(measured, steps)
    spikes = [step for step in steps.spikes if not {step, step + 1} & explained]
    for step in steps.breaks:
        if step in spikes:
            yield error("nav-spike", *spike(name, steps, step))
        elif step not in explained and step - 1 not in spikes:
            day, ratio = steps.day(step + 1), _round_ratio(exp(-steps.moves[step]))
            message = (
                f"{name} goes {steps.describe(step)}, and no split is declared for that day. If it was one, add "
                f"`splits: [{{date: {day}, ratio: {ratio}}}]` with the exact ratio. For another currency or unit "
                "up to then, declare `earlier_currencies`; if the move is real, waive this."
            )
            yield error("split-undeclared", message, steps.quotes.at(day), day)


def _declared(name: str, steps: Steps, step: int, split: Split) -> Iterator[Finding]:
    move, gap = steps.moves[step], steps.gaps[step]
    without = move - log(split.ratio)
    if abs(move) > (_SEEN_SHORT if gap <= SHORT else _SEEN_LONG) and abs(without) < abs(move) / 3:
        message = (
            f"{name} has a split on {split.date}, but goes {steps.describe(step)}: the series is already adjusted, "
            "or the date is wrong. Use NAVs as published; or remove the split, and adjust earlier payouts likewise."
        )
        yield error("split-applied", message, split.where, split.date)
    elif abs(move) > (_WRONG_RATIO if gap <= SHORT else _SEEN_LONG if gap <= MONTH else 2 * _SEEN_LONG):
        message = (
            f"{name} goes {steps.describe(step)}, which fits a ratio near {_round_ratio(exp(-without))}, "
            f"not {split.ratio:g}. Write new units per old unit."
        )
        yield error("split-ratio", message, split.where, split.date)


def _round_ratio(ratio: float) -> str:
    """The split that a move suggests: 2 for a fall of 49 %."""
    size = max(ratio, 1 / ratio)
    usual = min((1.5, 2.5, float(f"{size:.1g}"), 15, 25), key=lambda each: abs(log(each / size)))
    size = usual if abs(log(usual / size)) < 0.06 else float(f"{size:.3g}")
    return f"{size if ratio >= 1 else 1 / size:.10f}".rstrip("0").rstrip(".")
