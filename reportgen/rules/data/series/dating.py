"""Do the values bear the day on which they were struck?"""

import numpy as np

from reportgen.model.findings import Finding, doubt
from reportgen.rules.data.series.steps import Steps
from reportgen.rules.data.series.used import Used

_MONTHS, _FEWEST_MONTHS = 12, 3
_DAYS, _FEWEST_WEEKS = 60, 3


def misdated(used: Used) -> Finding | None:
    found = _after_month_ends(used.steps) or _on_weekends(used.steps) if used.holds != "rates" else None
    if found is None:
        return None
    return doubt(f"{used.kind}-dated", f"{used.name} {found}", used.steps.at(-1), facts=f"{used.quotes.file}: {found}")


def _after_month_ends(steps: Steps) -> str | None:
    days, gaps = steps.days[-_MONTHS:], steps.gaps[-_MONTHS:]
    if len(days) < _FEWEST_MONTHS or np.median(gaps) < 25:
        return None
    firsts = days.astype("datetime64[M]").astype("datetime64[D]")
    if (np.busday_count(firsts, days) <= 2).mean() < 0.75:
        return None
    found = "has its values at the start of the month, so each period is a month out. If each is the close of the month"
    if (days == firsts).all():
        return f"{found} it names, set `dated: month_start`; if of the month before, `dated: next_day`."
    return f"{found} before, set `dated: next_day`."


def _on_weekends(steps: Steps) -> str | None:
    """A time zone moves each date by a calendar day."""
    counts = np.bincount((steps.days[-_DAYS:].astype(int) + 3) % 7, minlength=7)
    if counts[1:4].min() < _FEWEST_WEEKS:
        return None
    if counts[5] >= _FEWEST_WEEKS and counts[0] <= counts[5] / 4:
        return "has values on Saturdays and none on Mondays: its dates seem a day late. Set `dated: next_day`."
    if counts[6] >= _FEWEST_WEEKS and counts[4] <= counts[6] / 4:
        return "has values on Sundays and none on Fridays: its dates seem a day early. Export it again."
    return None
