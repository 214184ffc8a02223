"""The publication rules of a market, by name. A house picks one with `rules`."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.rules import benchmarks, comparisons, periods, swiss_law, track_record, wording
from reportgen.rules.annual import ANNUAL_RULES, ANNUAL_WAIVABLE
from reportgen.rules.subject import Rule


@dataclass(frozen=True)
class RuleSet:
    always: tuple[Rule, ...]
    by_document: Mapping[str, tuple[Rule, ...]]
    waivable: frozenset[str]  # the errors that are a matter of judgement


SFAMA = RuleSet(
    always=(
        periods.decimals,
        benchmarks.prospectus_benchmark,
        benchmarks.price_index,
        benchmarks.reason_for_none,
        wording.disclaimer_worded,
        wording.no_promises,
        track_record.predecessor_conditions,
        track_record.classes_apart,
        track_record.isin_once,
        swiss_law.foreign_fund,
    ),
    by_document={
        "factsheet": (
            periods.month_end,
            periods.not_in_future,
            periods.recent,
            periods.required_periods,
            benchmarks.same_periods,
            benchmarks.composition_named,
            comparisons.category_members,
            comparisons.peers_plausible,
            comparisons.category_dates,
            comparisons.category_named,
            comparisons.simulated_for_two_years,
            comparisons.illustrations_have_years,
            comparisons.other_portfolios_to_a_standard,
            swiss_law.documents_located,
        ),
        "annual": ANNUAL_RULES,
    },
    waivable=frozenset({"sfama-38", "sfama-46"}) | ANNUAL_WAIVABLE,
)

RULE_SETS = {"sfama": SFAMA}
