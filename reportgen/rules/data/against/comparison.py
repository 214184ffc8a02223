"""Holds each class against the other facts, the likeliest cause first, so that a fault is reported once."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import reduce

import numpy as np

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, warning
from reportgen.rules.data.against.compared import MISREAD, Compared
from reportgen.rules.data.against.leaps import leaps
from reportgen.rules.data.against.payout_falls import payouts_shown
from reportgen.rules.data.against.payout_rhythm import payouts_missing
from reportgen.rules.data.against.references import Reference, benchmark_of, sister_of
from reportgen.rules.data.against.surprises import Surprises, alone
from reportgen.rules.data.series.steps import Steps

_ENOUGH, _LIVELY = 60, 0.002  # steps, and their mean size, from which two classes must be seen to move together


def compare(
    classes: list[Compared], shared: list[Finding], sources: Callable[[Measured], Iterable[Steps]]
) -> list[Finding]:
    """`shared` are the findings on indices and rates, and `sources` gives those behind a class's benchmark."""
    shared, valued = list(shared), [each for each in classes if len(each.steps.moves)]
    usable = not any(each.rule in MISREAD for each in shared)
    for each in valued:
        if (
            usable
            and not each.is_misread
            and (index := benchmark_of(each.measured, each.steps, sources(each.measured)))
        ):
            each.follow(index)
            _drop_real_spikes(each, index, shared)
    # One class stands for the fund: if possible, one that has no payouts to get wrong.
    first = min(valued, key=lambda each: (bool(each.paid), each.steps.day(0)), default=None)
    for each in valued:
        if first and each is not first and usable and not each.is_misread and not first.is_misread:
            _follow_sister(each, first)
    for each in sorted(valued, key=lambda each: each is not first):
        assert first
        _judge(each, first, shared)
    return [*(replace(f, share_class=each.measured.share_class.id) for each in classes for f in each.findings), *shared]


def _drop_real_spikes(each: Compared, index: Reference, shared: list[Finding]) -> None:
    """What both the class and its index show is the market's doing."""
    for findings, rule in ((each.findings, "nav-spike"), (shared, "benchmark-spike")):
        for finding in [found for found in findings if found.rule == rule and found.severity == "warning"]:
            step = each.step_to(finding.date)
            if step is not None and (theirs := index.moves[step]) and 0.5 < each.steps.moves[step] / theirs < 2:
                findings.remove(finding)
                each.explain([finding.date])


def _follow_sister(each: Compared, first: Compared) -> None:
    own, other = each.measured.share_class, first.measured.share_class
    sister = sister_of(each.measured, each.steps, first.measured, first.steps)
    if each.follow(sister) or (own.currency, own.settings.hedged) != (other.currency, other.settings.hedged):
        return
    both = each.plain & ~np.isnan(sister.exact)
    if both.sum() >= _ENOUGH and np.abs(each.steps.moves[both]).mean() > _LIVELY:
        message = (
            f"Class {own.id} does not move with class {other.id}, though they share a portfolio and a currency. "
            "Check that each has its own file; if one is hedged, set `hedged: true`."
        )
        each.findings.append(warning("classes-apart", message, each.steps.at(-1)))


def _judge(each: Compared, first: Compared, shared: list[Finding]) -> None:
    measured, steps = each.measured, each.steps
    # A class that pays too may lack the same payout, and so proves nothing.
    witnesses = [surprises for reference, surprises in each.against if not (reference.sister and first.paid)]
    unreferenced = reduce(Surprises.outside, witnesses, alone(steps, each.known, each.plain))
    sharpest = reduce(Surprises.sharpened, witnesses, unreferenced)
    if any(finding.rule == "nav-dated" for finding in each.findings):
        # No move can be set against its day, but a payout may still be overdue.
        each.add(payouts_missing(measured, each.nav, each.paid, sharpest.outside(sharpest), set()))
        return
    each.add(payouts_shown(measured, steps, each.paid, sharpest))
    # A payout on the wrong day looks like a spike.
    each.findings = [f for f in each.findings if f.rule != "nav-spike" or each.step_to(f.date) not in each.explained]
    each.add(payouts_missing(measured, each.nav, each.paid, sharpest, each.explained))
    each.explain(finding.date for finding in (*each.findings, *shared) if finding.rule.endswith("-spike"))
    for reference, surprises in each.against:
        if reference.sister:
            theirs = [step + 1 for step in first.explained if step < len(first.steps.moves)]
            each.explain(map(first.steps.day, (*theirs, *(np.flatnonzero(~first.known) + 1))))
        each.add(leaps(measured, steps, surprises, reference, each.explained))
    each.add(leaps(measured, steps, unreferenced, None, each.explained))
