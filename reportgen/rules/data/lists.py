"""The data rules that run on a fund, and which of their errors can be waived."""

from reportgen.rules.data import freshness, payouts, soundness, splits
from reportgen.rules.subject import Rule

DATA_RULES: tuple[Rule, ...] = (
    freshness.nav_at_as_of,
    freshness.suspension_lasts,
    freshness.classes_open,
    freshness.launch_valued,
    freshness.rates_given,
    freshness.own_benchmark_currency,
    soundness.series_sound,
    splits.splits_declared,
    payouts.payouts_in_proportion,
    payouts.payouts_present,
    payouts.payouts_once,
    payouts.payouts_valued,
)

# Errors of these rules are a matter of judgement. Any warning can be waived.
WAIVABLE: frozenset[str] = frozenset(
    {
        "split-undeclared",
        "split-applied",
        "split-ratio",
        "nav-spike",
        "benchmark-spike",
        "rate-spike",
        "benchmark-unit",
        "payout-fall",
        "payout-size",
        "payout-twice",
        "payout-nav",
    }
)
