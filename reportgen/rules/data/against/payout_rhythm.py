"""The payout that did not come."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from math import expm1, log

import numpy as np

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, doubt, warning
from reportgen.rules.data.against.payout_falls import Paid
from reportgen.rules.data.against.surprises import Surprises
from reportgen.rules.data.payouts import FIRST_PAYOUT
from reportgen.rules.data.series.used import RISK_DAYS, Used

_YEAR = 365.25
# Days between payouts, and by how many one may come early or late.
_RHYTHMS = {"month": (_YEAR / 12, 12), "quarter": (_YEAR / 4, 30), "half-year": (_YEAR / 2, 45), "year": (_YEAR, 60)}
_GRACE = 4  # days, beyond what its dates have varied
_SEEN, _ABSENT = 5.5, -2  # log odds that the NAV fell by the usual payout
_CEASED = 3 * 366  # days without a payout, after which a class has probably stopped paying


@dataclass(frozen=True)
class _Due:
    day: int  # an ordinal
    like: Paid  # the payout that it would repeat
    rhythm: str
    certain: bool  # it is missing even if the NAV does not show it


def payouts_missing(
    measured: Measured, nav: Used, paid: list[Paid], surprises: Surprises, explained: set[int]
) -> Iterator[tuple[Finding, list[int]]]:
    """Each finding comes with the steps that it explains. A NAV that plainly did not fall clears the class."""
    steps, regular = nav.steps, [each for each in paid if each.payout.type in ("income", "withholding_tax")]
    days = [each.payout.ex_date for each in regular]
    reported = set()
    for due in _dues(measured, regular, nav.steps.day(-1)) if regular else ():
        day, slack = date.fromordinal(due.day), timedelta(days=_RHYTHMS[due.rhythm][1])
        before = max((each for each in days if each < day), default=nav.start)
        after = min((each for each in days if each > day), default=date.max)
        near = np.flatnonzero(steps.touching(day - slack, day + slack)).tolist()
        near = [step for step in near if steps.gaps[step] < _YEAR / 3]  # year ends alone tell of no rhythm
        if before in reported or not near or any(start <= day <= end for start, end in nav.declared):
            continue
        evidence = surprises.evidence(-due.like.size, near)
        seen = evidence.max() > _SEEN
        absent = evidence.max() < _ABSENT and surprises.evidence(-due.like.size / 2, near).max() < _SEEN / 2
        if (seen or (due.certain and not absent)) and near[evidence.argmax()] not in explained:
            reported.add(before)
            step = near[evidence.argmax()]
            fall = f", and falls by {-expm1(surprises.sizes[step]):.1%} on {steps.day(step + 1)}" if seen else ""
            message = (
                f"Class {measured.share_class.id} pays every {due.rhythm}, as on {due.like.payout.ex_date}, but has no "
                f"payout around {day}{fall}. Add it; if none was made, waive this."
            )
            hole = np.flatnonzero(steps.touching(before, after) & (surprises.sizes < 0))
            ceased = after == date.max and measured.share_class.settings.income is None
            # Before the first payout nothing was due, and among so many days one may fall as much by chance.
            faint = not due.certain and day < days[0] and evidence.max() < _SEEN + log(len(near))
            if not faint and (seen or (nav.end - day).days <= (_CEASED if ceased else RISK_DAYS)):
                yield doubt("payout-missing", message, due.like.payout.where, day, str(day)), hole.tolist()
            else:
                yield warning("payout-missing", message, due.like.payout.where, day), hole.tolist()


def _dues(measured: Measured, paid: list[Paid], valued: date) -> Iterator[_Due]:
    settings = measured.share_class.settings
    days = np.array([each.payout.ex_date.toordinal() for each in paid])
    until = settings.predecessor.until if settings.predecessor else date.min
    ended = paid[-1].payout.ex_date <= until or (settings.income == "accumulating" and paid[-1].payout.type == "income")
    for day, like in zip(days.tolist(), paid, strict=True):
        apart = days - day
        if (rhythm := _rhythm(apart)) is None:
            continue
        length, slack = _RHYTHMS[rhythm]
        if like is paid[0] and (room := day - measured.share_class.prices.first.toordinal() - length) > 0:
            yield _Due(round(day - length), like, rhythm, settings.income == "distributing" and room > FIRST_PAYOUT)
        due = round(day + length)
        if _has(apart, length, slack) or _has(apart, length, length / 2) >= _has(apart, 0, length / 2):
            continue
        if due < days[-1]:
            certain = _resumes(apart, length, slack)
        else:
            certain = not ended and valued.toordinal() >= due + _lateness(apart, length, slack)
        # Some skip the same month each year.
        others = [each for each in (length - _YEAR, length + _YEAR) if apart[0] < each < apart[-1]]
        habit = rhythm != "year" and bool(others) and not any(_has(apart, each, slack) for each in others)
        yield _Due(due, like, rhythm, certain and not habit)


def _has(apart: np.ndarray, days: float, slack: float) -> int:
    """How many payouts lie about so many days after the one in question."""
    return int(apart.searchsorted(days + slack, side="right") - apart.searchsorted(days - slack))


def _rhythm(apart: np.ndarray) -> str | None:
    for name, (length, slack) in _RHYTHMS.items():
        if _has(apart, length, slack) and _has(apart, 2 * length, slack):
            return name
        kept = {turn for turn in range(-6, 7) if turn and _has(apart, turn * length, slack)}
        odd = sum(turn % 2 for turn in kept)
        # One special payout between two yearly ones makes no rhythm.
        if kept & {-1, 3} and len(kept & {-2, -1, 2, 3}) > 1 and (1 if name == "half-year" else 0) < odd < len(kept):
            return name
    return "year" if kept & {-1, 2} or len(apart) == 1 or (apart[0] == 0 and 1 in kept) else None


def _resumes(apart: np.ndarray, length: float, slack: float) -> bool:
    """Else the class has changed to a slower rhythm."""
    later = apart[apart > length]
    return len(later) < 2 or bool(later[1] - later[0] < length + slack)


def _lateness(apart: np.ndarray, length: float, slack: float) -> float:
    """The days after its turn by which a payout has always come."""
    turns = np.round(apart / length)
    offsets = (apart - turns * length)[(turns < 0) & (turns >= -4)]
    offsets = offsets[np.abs(offsets) <= slack]
    return min(slack, np.abs(offsets).max() + _GRACE) if len(offsets) else slack
