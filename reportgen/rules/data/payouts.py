"""Are the payouts plausible beside the NAVs?"""

from collections.abc import Iterator
from math import fsum, log, prod

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, doubt, error, warning
from reportgen.model.series.events import Distribution
from reportgen.rules.data.series.steps import MONTH, Steps
from reportgen.rules.subject import Subject, per_class

_LARGE = 0.15  # of the NAV before
FIRST_PAYOUT = 548  # days: a first financial year, and the months until its payout


def mistyped_steps(measured: Measured, steps: Steps) -> set[int]:
    """Where a payout is listed twice, or has an unlikely `nav_ex`."""
    return {
        step
        for factor in measured.measure.factors
        if factor.payouts and (step := steps.containing(factor.day)) is not None
        if len(set(factor.payouts)) < len(factor.payouts)
        or (factor.nav_ex and not factor.nav_ex_date and _is_far(factor.nav_ex, steps, step))
    }


def lacks_payouts(measured: Measured) -> bool:
    share_class, settings = measured.share_class, measured.share_class.settings
    expected = settings.income == "distributing" or bool(settings.distributions and settings.income is None)
    age = (measured.measure.as_of - share_class.launch).days
    return expected and not share_class.distributions and age > FIRST_PAYOUT


def outsized_steps(measured: Measured, steps: Steps) -> set[int]:
    """Where a payout, and not a split, is the likely cause of a large move."""
    return {step for step, _, _ in _outsized(measured, steps)}


@per_class
def payouts_in_proportion(subject: Subject, measured: Measured) -> Iterator[Finding]:
    steps = Steps.of_class(measured)
    for step, share, payout in _outsized(measured, steps):
        start = f"Class {measured.share_class.id} pays {share:.0%} of its NAV on {payout.ex_date}"
        if steps.gaps[step] <= MONTH and abs(steps.moves[step]) < log(1 + share) / 3:
            message = f"{start}. The NAV falls to match; check the amount all the same."
            if payout.type not in ("capital_repayment", "subscription_right"):
                yield warning("payout-size", message, payout.where, payout.ex_date)
        else:
            message = (
                f"{start}, while the NAV goes {steps.describe(step)}. Check the date, and that the amount is per "
                "unit as of that day, and not in cents."
            )
            yield error("payout-size", message, payout.where, payout.ex_date)


@per_class
def payouts_present(subject: Subject, measured: Measured) -> Iterator[Finding]:
    """A failed export or a forgotten file looks like a class that pays nothing, and understates every return."""
    share_class, settings = measured.share_class, measured.share_class.settings
    if lacks_payouts(measured):
        found = f"{settings.distributions.file} lists none" if settings.distributions else "it has no `distributions`"
        message = f"Class {share_class.id} should have payouts by now, but {found}. Add them, or waive this."
        empty = {each.file for each in subject.house.findings if each.rule == "file-empty"}
        if not (settings.distributions and settings.distributions.file in empty):
            yield doubt("payout-none", message, settings.at("distributions"))


@per_class
def payouts_once(subject: Subject, measured: Measured) -> Iterator[Finding]:
    seen: dict[tuple[object, ...], Distribution] = {}
    for payout in measured.share_class.distributions:
        other = seen.setdefault((payout.ex_date, payout.amount, payout.type), payout)
        if other is not payout and measured.share_class.prices.first < payout.ex_date <= subject.as_of:
            message = (
                f"Class {measured.share_class.id} pays {payout.amount:g} twice on {payout.ex_date}: on lines "
                f"{other.where.line} and {payout.where.line}. Delete a copy; if both were paid, write their sum."
            )
            yield error("payout-twice", message, payout.where, payout.ex_date)


@per_class
def payouts_valued(subject: Subject, measured: Measured) -> Iterator[Finding]:
    share_class, steps = measured.share_class, Steps.of_class(measured)
    name, first = f"Class {share_class.id}", share_class.prices.first
    if early := [payout for payout in share_class.distributions if payout.ex_date <= min(first, subject.as_of)]:
        message = (
            f"{name} has a payout on {early[-1].ex_date}, not after its first NAV of {first}. It does not count"
            f"{f', nor do {len(early) - 1} before it' if early[1:] else ''}. Check the date, or add earlier NAVs."
        )
        yield warning("payout-early", message, early[-1].where, early[-1].ex_date)
    for factor in measured.measure.factors:
        if not factor.payouts or (step := steps.containing(factor.day)) is None:
            continue
        payout, wait = factor.payouts[0], (factor.effective - factor.day).days
        if factor.nav_ex_date and wait > MONTH:
            message = (
                f"{name} reinvests the payout of {factor.day} at the NAV of {factor.effective}, {wait} days later. "
                "Add that day's NAV, in a column `nav_ex`."
            )
            yield warning("payout-nav", message, payout.where, factor.day)
        elif factor.nav_ex and not factor.nav_ex_date and _is_far(factor.nav_ex, steps, step):
            message = f"{name} has a `nav_ex` of {factor.nav_ex:g}, but goes {steps.describe(step)}. Check it."
            yield error("payout-nav", message, payout.where, factor.day)


def _is_far(nav_ex: float, steps: Steps, step: int) -> bool:
    limit = 1.25 if steps.gaps[step] <= MONTH else 3
    around = steps.values[step : step + 2]
    return bool(nav_ex > around.max() * limit or nav_ex < around.min() / limit)


def _outsized(measured: Measured, steps: Steps) -> Iterator[tuple[int, float, Distribution]]:
    for factor in measured.measure.factors:
        if factor.payouts and factor.nav_ex and (step := steps.containing(factor.day)) is not None:
            paid = fsum(payout.amount for payout in factor.payouts)
            splits = [each.ratio for each in measured.share_class.splits if steps.day(step) < each.date <= factor.day]
            if (share := paid * prod(splits) / steps.values[step]) > _LARGE:
                yield step, share, max(factor.payouts, key=lambda payout: payout.amount)
