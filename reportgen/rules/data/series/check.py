"""The checks that every series gets."""

from dataclasses import replace

from reportgen.model.findings import Finding
from reportgen.rules.data.causes import latest
from reportgen.rules.data.series.dating import misdated
from reportgen.rules.data.series.frozen import frozen
from reportgen.rules.data.series.gaps import gaps, sure_gaps
from reportgen.rules.data.series.jumps import breaks, interest_jumps, spikes
from reportgen.rules.data.series.nature import is_named_rate, other_nature
from reportgen.rules.data.series.used import Used


def check_series(used: Used, refuse_breaks: bool = False) -> list[Finding]:
    """A break is a doubt, or with `refuse_breaks` an error."""
    if not len(used.steps.days):
        return []
    refuse_breaks = refuse_breaks and used.kind != "interest" and not used.returns
    if wrong := other_nature(used):
        if refuse_breaks and used.steps.breaks:
            return [replace(wrong, rule=f"{used.kind}-spike", severity="error", doubt=False)]
        if refuse_breaks and is_named_rate(used):
            return [replace(wrong, severity="error", doubt=False)]
        return [wrong, *sure_gaps(used)]
    found = [dating, *sure_gaps(used)] if (dating := misdated(used)) else list(gaps(used))
    if used.kind == "interest":
        return found + latest(interest_jumps(used))
    found += latest(frozen(used))
    if used.kind == "valuation":  # flows move it, so its returns are checked instead
        return found
    found += latest(spikes(used))
    if used.kind in ("nav", "peer"):  # the rules on splits and payouts judge their breaks
        return found
    return found + (list(breaks(used, True)) if refuse_breaks else latest(breaks(used, False)))
