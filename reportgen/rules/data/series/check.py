"""The checks that every series gets."""

from collections.abc import Iterable
from dataclasses import replace

from reportgen.model.findings import Finding
from reportgen.rules.data.series.dating import misdated
from reportgen.rules.data.series.frozen import frozen
from reportgen.rules.data.series.gaps import gaps
from reportgen.rules.data.series.jumps import breaks, interest_jumps, spikes
from reportgen.rules.data.series.nature import other_nature
from reportgen.rules.data.series.used import Used

_LATEST = 3  # findings of one kind for one series


def check_series(used: Used, refuse_breaks: bool = False) -> list[Finding]:
    """A break is a doubt, or with `refuse_breaks` an error."""
    if not len(used.steps.days):
        return []
    if wrong := other_nature(used):
        if refuse_breaks and used.holds == "levels" and used.steps.breaks:
            return [replace(wrong, rule=f"{used.kind}-spike", severity="error", doubt=False)]
        return [wrong]
    found = [dating] if (dating := misdated(used)) else latest(gaps(used))
    if used.holds == "rates":
        return found + latest(interest_jumps(used))
    if used.holds == "returns":
        return found
    found += latest(frozen(used))
    if used.kind == "valuation":  # flows move it, so its returns are checked instead
        return found
    found += latest(spikes(used))
    if used.kind in ("nav", "peer"):  # the rules on splits and payouts judge their breaks
        return found
    return found + (list(breaks(used, True)) if refuse_breaks else latest(breaks(used, False)))


def latest(findings: Iterable[Finding]) -> list[Finding]:
    """A long history must not bury the other findings. Doubts go before warnings."""
    found = list(findings)
    if len(found) <= _LATEST:
        return found
    first, *rest = sorted(found, key=lambda each: each.doubt)[-_LATEST:]
    message = f"{first.message} Other cases: {len(found) - _LATEST}."
    return [replace(first, message=message, facts=first.facts or first.message), *rest]
