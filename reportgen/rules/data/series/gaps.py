"""Days without a value: holes, values that stand in, and series that stop early."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from reportgen.model.findings import Finding, doubt, warning
from reportgen.model.period import last_weekday
from reportgen.rules.data.series.steps import DAILY, MONTH, SHORT, Steps
from reportgen.rules.data.series.used import Used

_WEEK = 5  # weekdays without a value, in a daily series
_SEASON = 25  # days by which a yearly closure moves


def gaps(used: Used) -> Iterator[Finding]:
    steps, standing = used.steps, _stand_ins(used)
    holes = set(_holes(used))
    last = len(steps.days) - 1
    # A series that is valued on other days than those needed has one fault, and not one at each month end.
    if regular := [at for at, days in standing.items() if at not in holes and _in_rhythm(steps, at, days[-1])]:
        yield from _other_days(used, {at: standing.pop(at) for at in regular})
    for step in sorted(holes | standing.keys() - {last}):
        if not used.is_declared(steps.day(step), steps.day(step + 1)):
            yield _gap(used, step, standing.get(step))
    if last in standing and not used.is_declared(day := steps.day(last), used.end):
        cure = "Bring the file up to date" + (
            "; if dealing is halted, declare `suspended`." if used.kind == "nav" else "."
        )
        message = f"{used.name} stops on {day}, but is needed up to {last_weekday(standing[last][-1])}. {cure}"
        yield doubt(f"{used.kind}-early", message, steps.at(last), day)


def _stand_ins(used: Used) -> dict[int, list[date]]:
    """The position of each value that stands in, with the days for which it does."""
    steps, found = used.steps, dict[int, list[date]]()
    needed = sorted(day for day in {*used.needed, used.end} if used.start <= day <= used.end)
    positions = steps.days.searchsorted(np.array(needed, "datetime64[D]"), side="right") - 1
    for day, position in zip(needed, positions.tolist(), strict=True):
        if position >= 0 and not _is_ordinary(steps, position, day):
            found.setdefault(position, []).append(day)
    return found


def _is_ordinary(steps: Steps, position: int, day: date) -> bool:
    missing = np.busday_count(steps.days[position] + 1, np.datetime64(day) + 1)
    return bool(missing <= (position < len(steps.days) - 1))


def _holes(used: Used) -> Iterator[int]:
    """Gaps well beyond the series' own rhythm."""
    steps = used.steps
    closures = np.flatnonzero(steps.weekdays >= _WEEK - 1)
    for step in np.flatnonzero((steps.gaps > SHORT) | (steps.weekdays > _WEEK)).tolist():
        rhythm, gap = steps.rhythm(step), steps.gaps[step]
        if gap > SHORT + DAILY or rhythm > DAILY:
            if rhythm and gap > max(SHORT, 1.6 * rhythm):
                yield step
        elif rhythm and (gap > SHORT or used.matters(steps.day(step), steps.day(step + 1))):
            apart = np.abs((steps.days[closures] - steps.days[step]).astype(int))
            yearly = (apart > 300) & (apart < 800) & ((apart + _SEASON) % 365 <= 2 * _SEASON)
            if yearly.sum() < 2:
                yield step


def _in_rhythm(steps: Steps, position: int, day: date) -> bool:
    """No value was due by `day`: the series is not daily, and does not as a rule have its month ends."""
    rhythm = steps.rhythm(position)
    if rhythm <= DAILY or (day - steps.day(position)).days >= rhythm + (DAILY if rhythm > SHORT else 0):
        return False
    recent = steps.days[max(0, position - 60) : position + 1]
    months = np.unique(recent.astype("datetime64[M]"))[1:]
    ends = np.busday_offset(months.astype("datetime64[D]") - 1, 0, "backward")
    valued = recent[recent.searchsorted(months.astype("datetime64[D]")) - 1] >= ends
    return day < last_weekday(_month_end(day)) or not len(valued) or bool(valued.mean() < 0.75)


def _month_end(day: date) -> date:
    end: date = ((np.datetime64(day, "M") + 1).astype("datetime64[D]") - 1).item()
    return end


def _other_days(used: Used, standing: dict[int, list[date]]) -> Iterator[Finding]:
    steps = used.steps
    own = used.kind in ("nav", "valuation")
    # A fund that is valued once a week is rightly measured on its own days.
    if late := [at for at in standing if not own or steps.rhythm(at) > SHORT]:
        at = max(late)
        message = (
            f"{used.name} has a value only about every {steps.rhythm(at)} days, and not on the days that the figures "
            f"need: that of {steps.day(at)} stands in for {standing[at][-1]}. Supply values for those days."
        )
        yield doubt(f"{used.kind}-gap", message, steps.at(at), facts=f"{used.quotes.file}: other days")


def _gap(used: Used, step: int, needed: list[date] | None) -> Finding:
    steps, rule = used.steps, f"{used.kind}-gap"
    where, day = steps.at(step + 1), steps.day(step + 1)
    found = f"{used.name} has no value between {steps.day(step)} and {day}"
    if used.kind == "nav" and steps.gaps[step] > max(MONTH, 2.5 * steps.rhythm(step)):
        message = (
            f"{found}, and longer periods are measured across that time. Add the missing rows; or declare it: "
            "`dormant` if the class had no investors, `suspended` if dealing was halted."
        )
    elif needed:
        message = f"{found}, but printed figures need one on {needed[0]}. Add the missing rows."
    else:
        return warning(rule, f"{found}. Add the missing rows, if there are any.", where, day)
    return doubt(rule, message, where, day, f"{used.quotes.file}: {steps.day(step)} to {day}")
