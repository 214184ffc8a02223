"""Does a class follow its reference far better when that is read on another day, or converted otherwise?"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, doubt
from reportgen.rules.data.against.references import Flags, Reference
from reportgen.rules.data.against.surprises import trimmed
from reportgen.rules.data.direction import reversed_pair
from reportgen.rules.data.series.steps import Floats, Steps
from reportgen.rules.data.series.used import RISK_DAYS

_SHIFTS = (-1, 1, -2, 2, -3, 3, -5, 5)  # weekdays
_LATEST, _ANYWHERE = (10, 20, 60, 250), 60  # lengths of the stretches compared, in steps
_MONTHLY = (25, 35)  # days between two values
_EVIDENCE = 14  # log odds


@dataclass(frozen=True, eq=False)
class _Rival:
    """Another reading of the reference, and what it would mean."""

    moves: Floats
    finding: Finding | None  # None: it is no fault
    better: float = 2.5  # by which it must divide the unexplained variance
    fit: float = 0.75  # the share of the variance that it must explain


def follows_otherwise(measured: Measured, reference: Reference, plain: Flags) -> Finding | None:
    own, stated = reference.own, reference.moves
    recent = plain & ~np.isnan(stated) & (own.days[1:] > own.days[-1] - RISK_DAYS)
    if recent.sum() < _LATEST[0]:
        return None
    y = trimmed(own.moves[recent])
    starts, ends = _stretches(len(y))

    def sums(terms: Floats) -> Floats:
        running = np.append(0, terms.cumsum())
        return np.asarray(running[ends] - running[starts])

    def unexplained(moves: Floats) -> Floats:
        x = trimmed(np.where(np.isnan(moves), stated, moves)[recent])
        explained = np.maximum(sums(x * y), 0) ** 2 / np.maximum(sums(x * x), 1e-18)
        return np.asarray(np.maximum(total - explained, least))

    total = sums(y * y)
    least = total / 1000 + 1e-8 * (ends - starts)  # rounding
    before, best, found = unexplained(stated), float(_EVIDENCE), None
    if (before < 1.5 * least).all():
        return None
    # Two different days cannot both explain most of a daily move.
    on_time = own.gaps[recent].mean() < 2 and (before < total * 0.6).all()
    for rival in (*(() if on_time else _other_days(measured, reference)), *_other_rates(measured, reference)):
        after = unexplained(rival.moves)
        fits = (before > rival.better * after) & (after < (1 - rival.fit) * total)
        if (evidence := (fits * (ends - starts - 2) / 2 * np.log(before / after)).max()) > best:
            best, found = evidence, rival.finding
    return found


def _stretches(count: int) -> tuple[np.ndarray, np.ndarray]:
    """A fault may have come with the last delivery, or with one long ago."""
    spans = [(max(0, count - length), count) for length in (*_LATEST, count)]
    spans += [(start, start + _ANYWHERE) for start in range(0, count - _ANYWHERE, _ANYWHERE // 3)]
    starts, ends = np.array(spans).T
    return starts, ends


def _is_monthly(steps: Steps) -> bool:
    return bool(len(steps.gaps) and _MONTHLY[0] <= np.median(steps.gaps) <= _MONTHLY[1])


def _other_days(measured: Measured, reference: Reference) -> Iterator[_Rival]:
    name, where = f"Class {measured.share_class.id}", reference.own.at(-1)
    if _is_monthly(reference.own):
        before, after = np.append(np.nan, reference.moves[:-1]), np.append(reference.moves[1:], np.nan)
        for moves, one, other in ((before, "late", "early"), (after, "early", "late")):
            message = f"{name} follows {reference.name} a month {one}: it is dated {one}, or {reference.name} {other}."
            yield _Rival(moves, doubt("nav-dated", f"{message} Correct the dates.", where))
        if any(map(_is_monthly, reference.sources)):  # read a day earlier, it is the month before too
            return
    for shift in _SHIFTS:
        days = "a day" if abs(shift) == 1 else f"{abs(shift)} weekdays"
        one, other = ("late", "early") if shift < 0 else ("early", "late")
        cure = "Set `dated: next_day` on the late source." if abs(shift) == 1 else "Correct the dates."
        message = (
            f"{name} follows {reference.name} {days} {one}: it is dated {one}, or {reference.name} {other}. {cure}"
        )
        yield _Rival(reference.shifted(shift), doubt("nav-dated", message, where))


def _other_rates(measured: Measured, reference: Reference) -> Iterator[_Rival]:
    share_class, stated = measured.share_class, reference.moves
    parts = {rate: reference.rate_moves(rate) for rate in reference.rates}
    if not parts or share_class.settings.hedged:
        return
    message = (
        f"Class {share_class.id} follows {reference.name} without its conversion into {share_class.currency}. "
        "If it is hedged, set `hedged: true` and give it a hedged benchmark; else correct the index's `currency`."
    )
    hedged = None if reference.sister else doubt("class-hedged", message, share_class.settings.at("benchmark"))
    yield _Rival(stated - sum(parts.values()), hedged, 1.5, 0.5)
    for rate, part in parts.items():
        if len(parts) > 1:  # hedged against the fund's currency alone
            yield _Rival(stated - part, hedged, 1.5, 0.5)
        why = f"the classes follow {'each other' if reference.sister else reference.name} only with its inverse"
        yield _Rival(stated - 2 * part, reversed_pair(rate, why), 1.5, 0.5)
        for shift in (-1, 1):
            found = f"{rate.base}/{rate.quote} seems dated a day {'late' if shift > 0 else 'early'}"
            cure = "Set `dated: next_day` on its source." if shift > 0 else "Correct the dates."
            message = f"{found}: the NAVs follow it so. {cure}"
            yield _Rival(
                stated - part + reference.rate_moves(rate, shift), doubt("rate-dated", message, rate.quotes.where(0))
            )
