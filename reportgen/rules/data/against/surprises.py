"""The part of each move that the market does not explain, and how large that part usually is."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.rules.data.against.references import Flags, Reference
from reportgen.rules.data.series.steps import Floats, Steps

_SIDE, _FEWEST = 20, 6  # steps on each side that tell what is usual, and the fewest that will do
_LONGEST = 100  # days; over a longer step anything can happen
_LEAST_NOISE = 5e-5
_CLOSE = 0.5  # the share of a class's variance that a reference must explain


@dataclass(frozen=True, eq=False)
class Surprises:
    """One entry for each step. Where nothing can be said, the size is 0 and the noise infinite."""

    sizes: Floats
    noise: Floats  # the mean size around the step

    @property
    def scores(self) -> Floats:
        return self.sizes / self.noise

    def evidence(self, size: Floats | float, steps: Sequence[int] | slice = slice(None)) -> Floats:
        """The log odds that a step holds a fault of `size` rather than none, under fat tails (Student's t, 4)."""
        found, noise = self.sizes[steps], self.noise[steps]
        return np.asarray(2.5 * np.log((4 + (found / noise) ** 2) / (4 + ((found - size) / noise) ** 2)))

    def outside(self, other: "Surprises") -> "Surprises":
        """Only the steps of which `other` says nothing."""
        theirs = np.isfinite(other.noise)
        return Surprises(np.where(theirs, 0, self.sizes), np.where(theirs, np.inf, self.noise))

    def sharpened(self, other: "Surprises") -> "Surprises":
        better = other.noise < self.noise
        return Surprises(np.where(better, other.sizes, self.sizes), np.where(better, other.noise, self.noise))


def alone(own: Steps, known: Flags, plain: Flags) -> Surprises:
    """`known` steps are judged; `plain` ones, which hold no event, say what is usual."""
    return _measured(own, np.where(known, own.moves, np.nan), plain, 0)


def beside(reference: Reference, known: Flags, plain: Flags) -> Surprises | None:
    """None if the class does not follow the reference."""
    own, theirs = reference.own, reference.exact
    both = plain & ~np.isnan(theirs)
    if both.sum() < 2 * _FEWEST:
        return None
    x, y = trimmed(theirs[both]), trimmed(own.moves[both])
    if not x.any() or not y.any() or x @ y <= 0 or (explained := (x @ y) ** 2 / (x @ x) / (y @ y)) < _CLOSE:
        return None
    expected = (x @ y) / (x @ x) * theirs
    # On a day when the market leaps, a loose follower may leap less or more.
    slack = abs(1 - explained) ** 0.5 * np.minimum(np.abs(expected), np.abs(own.moves)) / 2
    return _measured(own, np.where(known, own.moves - expected, np.nan), plain, slack)


def trimmed(moves: Floats) -> Floats:
    """Centred, and with no single day able to decide a fit."""
    centred = moves - moves.mean()
    limit = 4 * np.abs(centred).mean()
    return np.asarray(np.clip(centred, -limit, limit))


def _measured(own: Steps, moves: Floats, plain: Flags, slack: Floats | float) -> Surprises:
    length = np.maximum(own.weekdays, 1)
    known = ~np.isnan(moves) & (own.gaps <= _LONGEST)
    usual = known & plain
    if usual.sum() < _FEWEST:
        return Surprises(np.zeros(len(moves)), np.full(len(moves), np.inf))
    sizes = np.where(known, moves - np.median((moves / length)[usual]) * length, 0)
    daily = np.where(usual, np.abs(sizes) / np.sqrt(length), 0)
    # Twice, so that one fault does not hide the next.
    daily = np.minimum(daily, 4 * _around(daily, usual))
    noise = np.hypot(_around(daily, usual) * np.sqrt(length), np.nan_to_num(slack))
    return Surprises(sizes, np.where(known, np.maximum(noise, _LEAST_NOISE), np.inf))


def _around(sizes: Floats, counted: Flags) -> Floats:
    """The mean of the steps before or of those after, whichever is larger: a crash starts a restless time."""
    sums, count = np.append(0, sizes[counted].cumsum()), counted.sum()
    after = counted.cumsum()
    before = after - counted
    sides = ((np.maximum(before - _SIDE, 0), before), (after, np.minimum(after + _SIDE, count)))
    totals, counts = np.array([sums[b] - sums[a] for a, b in sides]), np.array([b - a for a, b in sides])
    means = np.where(counts >= _FEWEST, totals / np.maximum(counts, 1), 0).max(axis=0)
    both = counts.sum(axis=0)
    return np.where(both >= _FEWEST, np.maximum(means, totals.sum(axis=0) / np.maximum(both, 1)), np.inf)
