"""One class while it is held against other facts."""

from collections.abc import Iterable
from datetime import date

import numpy as np

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding
from reportgen.rules.data.against.payout_falls import payouts_of
from reportgen.rules.data.against.references import Flags, Reference
from reportgen.rules.data.against.surprises import Surprises, beside
from reportgen.rules.data.against.tracking import follows_otherwise
from reportgen.rules.data.causes import latest
from reportgen.rules.data.payouts import mistyped_steps, outsized_steps
from reportgen.rules.data.series.gaps import sure_gaps
from reportgen.rules.data.series.used import Used

MISREAD = ("nav-dated", "benchmark-dated", "benchmark-unit", "rate-dated", "rate-direction")


class Compared:
    """It collects what is found, and the steps that this explains."""

    def __init__(self, measured: Measured, nav: Used, findings: list[Finding]) -> None:
        self.measured, self.nav, self.steps, self.findings = measured, nav, nav.steps, findings
        self.paid = payouts_of(measured, self.steps)
        self.explained: set[int] = set()
        self.known = self._judged()
        self.plain = self.known & (self.steps.moves != 0)
        self.plain[[each.step for each in self.paid]] = False
        self.against: list[tuple[Reference, Surprises]] = []

    @property
    def is_misread(self) -> bool:
        return any(each.rule in MISREAD for each in self.findings)

    def follow(self, reference: Reference) -> bool:
        """Whether it does, as the settings say or otherwise."""
        if finding := follows_otherwise(self.measured, reference, self.plain):
            if finding.rule == "nav-dated":  # which is why its days do not fit
                self.findings = [each for each in self.findings if each.rule not in ("nav-gap", "nav-early")]
                self.findings += sure_gaps(self.nav)
            self.findings.append(finding)
        elif surprises := beside(reference, self.known, self.plain):
            self.against.append((reference, surprises))
        else:
            return False
        return True

    def add(self, found: Iterable[tuple[Finding, list[int]]]) -> None:
        findings = []
        for finding, steps in found:
            findings.append(finding)
            self.explained.update(steps)
        falls = [each for each in findings if each.rule == "nav-fall"]
        self.findings += [*latest(falls, 1), *latest(each for each in findings if each not in falls)]

    def step_to(self, day: date | None) -> int | None:
        return self.steps.containing(day) if day else None

    def explain(self, days: Iterable[date | None]) -> None:
        """The steps to and from these days need no further finding."""
        for day in days:
            if (step := self.step_to(day)) is not None:
                self.explained.update((step, step + 1))

    def _judged(self) -> Flags:
        """All steps but pauses, and those of which other rules speak: breaks, splits, odd payouts, frozen values."""
        steps, factors = self.steps, self.measured.measure.factors
        days = [each.effective for each in factors if each.split]
        known = np.ones(len(steps.moves), bool)
        known[[*steps.breaks, *outsized_steps(self.measured, steps), *mistyped_steps(self.measured, steps)]] = False
        known[[step for day in days if (step := steps.containing(day)) is not None]] = False
        for first, last in self.nav.declared:
            known &= ~steps.touching(first, last)
        still = steps.moves == 0
        if still.any() and still.mean() < 0.25:
            twice = np.append(still[:-1] & still[1:], False)
            known &= ~np.convolve(twice, np.ones(3, bool))[: len(known)]
        return known
