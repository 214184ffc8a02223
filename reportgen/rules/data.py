"""The rules about the data themselves. They hold in every market."""

from reportgen.rules import freshness
from reportgen.rules.subject import Rule

DATA_RULES: tuple[Rule, ...] = (
    freshness.nav_at_as_of,
    freshness.classes_open,
    freshness.launch_valued,
    freshness.rates_given,
    freshness.own_benchmark_currency,
)

# Findings of these rules are a matter of judgement.
WAIVABLE: frozenset[str] = frozenset({"nav-early", "not-launched", "launch-nav"})
