"""The sections of an EU sheet: the house's choice, less what is not allowed, with what must be there."""

from collections.abc import Sequence
from itertools import takewhile

_YEARLY = ("calendar_years", "rolling", "monthly")
_PERFORMANCE = ("growth", "returns", *_YEARLY, "risk", "converted", "nav_returns", "illustrations")
_OPENING = ("markets/marketing", "key_facts", "markets/objective", "markets/risks")
_IN_OPENING = ("key_facts", "objective", "opportunities_and_risks")
_WITHOUT_FIGURES = ("commentary", "managers", "investor_profile")


def eu_sections(chosen: Sequence[str], has_periods: bool) -> tuple[str, ...]:
    """Risks come before performance, which must not be the most prominent thing. A house may show none at all."""
    names = [name for name in chosen if name not in _IN_OPENING]
    if (first := next((n for n, name in enumerate(names) if name in _PERFORMANCE), None)) is None:
        return (*_OPENING, *names)
    names.insert(first, "markets/periods" if has_periods else "markets/no_performance")
    names = [name for name in names if name not in (_YEARLY if has_periods else _PERFORMANCE)]
    if "growth" in names and "risk" in names:  # the large chart leaves the first page to the risks
        names.remove("growth")
        names.insert(names.index("risk"), "growth")
    if has_periods:
        names.insert(len(list(takewhile(_WITHOUT_FIGURES.__contains__, names))), "markets/warning")
    return (*_OPENING, *names)
