"""The rules for a sheet in the EU. Where the Swiss guideline asks the same, its check serves under another name."""

from collections.abc import Iterator
from dataclasses import replace
from functools import wraps

from reportgen.model.findings import Finding
from reportgen.rules.eu import disclosures, periods, texts
from reportgen.rules.subject import Rule, RuleSet, Subject
from reportgen.rules.switzerland import benchmarks, comparisons, track_record, wording
from reportgen.rules.switzerland.periods import not_in_future


def _as(name: str, rule: Rule, warning: bool = False) -> Rule:
    @wraps(rule)
    def renamed(subject: Subject) -> Iterator[Finding]:
        for finding in rule(subject):
            yield replace(finding, rule=name, severity="warning" if warning else finding.severity)

    return renamed


EU_MARKETING = RuleSet(
    (
        disclosures.risks_stated,
        disclosures.risk_class_declared,
        disclosures.management_declared,
        disclosures.sustainability_linked,
        texts.links_given,
        texts.texts_translated,
        texts.nothing_swiss,
        periods.month_end,
        periods.periods_complete,
        comparisons.peers_plausible,
        _as("eu-periods", not_in_future),
        _as("eu-prospectus", benchmarks.prospectus_benchmark),
        _as("eu-comparison", benchmarks.price_index),
        _as("eu-comparison", benchmarks.same_periods, warning=True),
        _as("eu-comparison", comparisons.category_named),
        _as("eu-promise", wording.no_promises),
        _as("eu-track-record", track_record.predecessor_conditions),
        _as("eu-track-record", track_record.classes_apart),
    ),
    waivable=frozenset({"eu-swiss"}),
)
