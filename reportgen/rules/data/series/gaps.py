"""Days without a value: holes, values that stand in, and series that stop early."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from reportgen.model.findings import Finding, doubt, warning
from reportgen.model.period import last_weekday, month_end
from reportgen.rules.data.causes import latest
from reportgen.rules.data.series.steps import DAILY, MONTH, SHORT, Steps
from reportgen.rules.data.series.used import RISK_DAYS, Used

_FEW = 3  # weekdays without a value that make a gap in a daily series
_SEASON = 25  # days by which a yearly closure moves


def gaps(used: Used) -> Iterator[Finding]:
    if not len(used.steps.days):
        return
    steps, (missing, regular) = used.steps, _stand_ins(used)
    last = len(steps.days) - 1
    if regular:
        yield from _other_days(used, *regular[-1])
    found = [
        at for at in sorted({*_holes(used), *missing} - {last}) if not used.is_declared(*map(steps.day, (at, at + 1)))
    ]
    # A file that lacks a few days here and there has one fault.
    few = [at for at in found if at in missing and steps.gaps[at] <= SHORT]
    yield from latest((_gap(used, at, missing[at]) for at in few), 1)
    yield from latest(_gap(used, at, missing.get(at)) for at in found if at not in few)
    if last in missing and not used.is_declared(day := steps.day(last), used.end):
        cure = "; if dealing is halted, declare `suspended`." if used.kind == "nav" else "."
        due = last_weekday(missing[last][-1])
        message = f"{used.name} stops on {day}, but is needed up to {due}. Bring the file up to date{cure}"
        yield doubt(f"{used.kind}-early", message, steps.at(last), day)


def sure_gaps(used: Used) -> list[Finding]:
    """Those that no shift of the dates by one valuation could explain."""
    shift = timedelta(days=DAILY + max(1, used.steps.rhythm(len(used.steps.gaps))))
    found = [each for each in gaps(replace(used, needed=frozenset(), end=used.end - shift)) if each.date and each.doubt]
    return [each for each in found if each.rule.endswith("-gap") or each.date == used.steps.day(-1)]


def _stand_ins(used: Used) -> tuple[dict[int, list[date]], list[tuple[int, date]]]:
    """The values that stand in, with the days for which they do: where one is missing, and where none was due."""
    steps, missing, regular = used.steps, dict[int, list[date]](), list[tuple[int, date]]()
    needed = np.array(sorted(day for day in {*used.needed, used.end} if used.start <= day <= used.end), "datetime64[D]")
    positions = steps.days.searchsorted(needed, side="right") - 1
    old = (positions >= 0) & (steps.days[positions] < np.busday_offset(needed, 0, "backward"))
    for day, position in zip(needed[old].tolist(), positions[old].tolist(), strict=True):
        if used.origin.quotes.day(used.origin.position(day)) >= day or any(a <= day <= b for a, b in used.declared):
            continue
        why = used.origin.absence(day)
        if why == "missing" or (why == "rhythm" and _lacks_month_end(steps, position, day)):
            missing.setdefault(position, []).append(day)
        elif why == "rhythm":
            regular.append((position, day))
    return missing, regular


def _holes(used: Used) -> Iterator[int]:
    """Gaps well beyond the series' own rhythm, but not its holidays, nor a closure that comes back each year."""
    steps = used.steps
    long = np.flatnonzero((steps.gaps > SHORT) | (steps.weekdays > _FEW))
    # Most long steps of a weekly or monthly series are like the one before and the one after.
    beside = np.minimum(steps.gaps[np.maximum(long - 1, 0)], steps.gaps[np.minimum(long + 1, len(steps.gaps) - 1)])
    closures = steps.days[:-1][steps.weekdays >= _FEW]
    for step in long[(steps.gaps[long] > 1.2 * beside) | (long == len(steps.gaps) - 1)].tolist():
        rhythm, gap, after = steps.rhythm(step), steps.gaps[step], steps.day(step + 1)
        if not rhythm or gap <= 1.6 * rhythm or (gap <= SHORT and (rhythm > 1 or not used.matters(after, after))):
            continue
        apart = np.abs((closures - steps.days[step]).astype(int))
        yearly = ((apart > 300) & (apart < 800) & ((apart + _SEASON) % 365 <= 2 * _SEASON)).sum() > 1
        closed = yearly or used.origin.absence(after - timedelta(days=1)) in ("weekend", "holiday")
        if gap > SHORT + DAILY or rhythm > 1 or not closed:
            yield step


def _lacks_month_end(steps: Steps, position: int, day: date) -> bool:
    """Many weekly series have a value at each month end too."""
    recent = steps.days[max(0, position - 60) : position + 1]
    firsts = np.unique(recent.astype("datetime64[M]"))[1:].astype("datetime64[D]")
    valued = recent[recent.searchsorted(firsts) - 1] >= np.busday_offset(firsts - 1, 0, "backward")
    at_end = day >= last_weekday(month_end(day.year, day.month))
    return at_end and steps.rhythm(position) <= SHORT and len(valued) > 2 and bool(valued.mean() > 0.75)


def _other_days(used: Used, position: int, day: date) -> Iterator[Finding]:
    """A series that is valued on other days than those needed has one fault, and not one at each month end."""
    steps = used.steps
    if used.kind not in ("nav", "valuation", "interest"):
        message = (
            f"{used.name} is not valued on the days that the figures need: its value of {steps.day(position)} "
            f"stands in for {day}. Supply values for those days."
        )
        yield doubt(f"{used.kind}-gap", message, steps.at(position), facts=f"{used.quotes.file}: other days")
    elif used.kind != "interest" and day == used.end and (day - steps.day(position)).days >= 7:
        # A fund is rightly measured on its own days, and its documents name them.
        message = f"{used.name} was last valued on {steps.day(position)}; its documents print that date."
        yield warning(
            f"{used.kind}-early", f"{message} Bring the file up to date if there is a later value.", steps.at(-1)
        )


def _gap(used: Used, step: int, needed: list[date] | None) -> Finding:
    steps, rule = used.steps, f"{used.kind}-gap"
    where, day = steps.at(step + 1), steps.day(step + 1)
    found = f"{used.name} has no value between {steps.day(step)} and {day}"
    if used.kind == "nav" and steps.gaps[step] > max(MONTH, 2.5 * steps.rhythm(step)):
        message = (
            f"{found}, and longer periods are measured across that time. Add the missing rows; or declare it: "
            "`dormant` if the class had no investors, `suspended` if dealing was halted."
        )
    elif needed and _is_telling(used, step, needed[-1]):
        message = f"{found}, but printed figures need one on {needed[0]}. Add the missing rows."
    else:
        return warning(rule, f"{found}. Add the missing rows, if there are any.", where, day)
    return doubt(rule, message, where, day, f"{used.quotes.file}: {steps.day(step)} to {day}")


def _is_telling(used: Used, step: int, needed: date) -> bool:
    """One weekday, long ago, was probably a holiday, and is hardly printed any more."""
    missing = np.busday_count(used.steps.days[step] + 1, np.datetime64(needed) + 1)
    return bool(missing > 1 or (used.end - needed).days <= RISK_DAYS + 366)
