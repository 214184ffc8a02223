"""Which publication rules apply to a factsheet, beyond those for every document."""

from reportgen.model.markets.market import EU
from reportgen.rules.eu.lists import EU_MARKETING
from reportgen.rules.subject import RuleSet
from reportgen.rules.switzerland import benchmarks, comparisons, law, periods

RULES = {
    "sfama": RuleSet(
        (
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
            law.documents_located,
        )
    ),
    EU: EU_MARKETING,
}
