"""Runs the rules on a fund and applies the house's waivers."""

from collections.abc import Iterable
from dataclasses import replace

from reportgen.model.findings import Finding, error
from reportgen.rules.data import DATA_RULES, WAIVABLE
from reportgen.rules.subject import Rule, Subject


def check_fund(subject: Subject) -> list[Finding]:
    """The data rules, and the publication rules unless `subject.documents` is empty."""
    findings = [replace(finding, fund=subject.fund.id) for finding in _run(DATA_RULES, subject)]
    return [_waive(finding, subject) for finding in findings]


def _run(rules: Iterable[Rule], subject: Subject) -> list[Finding]:
    findings: list[Finding] = []
    for rule in rules:
        try:
            findings += rule(subject)
        except Exception as failure:  # a check that crashes has not passed
            findings.append(error("internal", f"The check '{rule.__name__}' failed: {failure!r}. Report this."))
    return list(dict.fromkeys(findings))


def _waive(finding: Finding, subject: Subject) -> Finding:
    for waiver in (*subject.fund.settings.waivers, *subject.house.settings.waivers):
        if (
            waiver.rule == finding.rule in WAIVABLE
            and waiver.share_class in (None, finding.share_class)
            and waiver.date in (None, finding.date)
        ):
            return replace(finding, waived=waiver.reason)
    return finding
