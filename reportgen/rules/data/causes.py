"""One cause gives one finding, however many classes it touches."""

from collections.abc import Iterable
from dataclasses import replace

from reportgen.model.findings import Finding
from reportgen.rules.subject import Subject

_LATEST = 3  # findings of one kind for one series


def once_per_cause(subject: Subject, findings: Iterable[Finding]) -> list[Finding]:
    """Classes with the same fault on the same day share a finding, unless a waiver singles one out."""
    waivers = (*subject.fund.settings.waivers, *subject.house.settings.waivers)
    singled = {(waiver.rule, waiver.share_class) for waiver in waivers}
    causes: dict[object, list[Finding]] = {}
    for each in findings:
        alone = each.severity == "error" or not each.share_class or (each.rule, each.share_class) in singled
        causes.setdefault(each if alone else (each.rule, each.date, each.doubt), []).append(each)
    return [_joined(same) for same in causes.values()]


def _joined(same: list[Finding]) -> Finding:
    first = same[0]
    others = list(dict.fromkeys(each.share_class or "" for each in same if each.share_class != first.share_class))
    if not others:
        return first
    also = f"Also in class{'es' if others[1:] else ''} {', '.join(others)}."
    return replace(
        first, message=f"{first.message} {also}", share_class=None, facts=first.facts and f"{first.facts} {also}"
    )


def latest(findings: Iterable[Finding], most: int = _LATEST) -> list[Finding]:
    """A long history must not bury the other findings. Doubts go before warnings."""
    found = list(findings)
    if len(found) <= most:
        return found
    ordered = sorted(found, key=lambda each: each.doubt)
    first, *rest = ordered[-most:]
    hidden = "; ".join(each.facts or each.message for each in ordered[: len(found) - most + 1] if each.doubt)
    message = f"{first.message} Other cases: {len(found) - most}."
    return [replace(first, message=message, facts=hidden or None), *rest]
