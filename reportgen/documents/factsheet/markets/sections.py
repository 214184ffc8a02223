"""The sections of an EU sheet: the house's choice, less what is not allowed, with what must be there."""

from collections.abc import Sequence
from itertools import takewhile

_YEARLY = ("calendar_years", "rolling", "monthly")
_PERFORMANCE = ("growth", "returns", *_YEARLY, "risk", "converted", "nav_returns", "illustrations")
_WITHOUT_FIGURES = ("key_facts", "markets/objective", "commentary", "managers", "investor_profile")


def eu_sections(chosen: Sequence[str], performance: bool) -> tuple[str, ...]:
    """A house that shows no performance on its sheet gets none here."""
    names = ["markets/objective" if name == "objective" else name for name in chosen]
    names = [*(name for name in ("key_facts", "markets/objective") if name not in names), *names]
    if "opportunities_and_risks" not in names:
        names.append("opportunities_and_risks")
    first = next((n for n, name in enumerate(names) if name in _PERFORMANCE), None)
    if first is not None:
        names.insert(first, "markets/periods" if performance else "markets/no_performance")
    names = [name for name in names if name not in (_YEARLY if performance else _PERFORMANCE)]
    if "markets/periods" in names:
        names.insert(len(list(takewhile(_WITHOUT_FIGURES.__contains__, names))), "markets/warning")
    return ("markets/marketing", *names)
