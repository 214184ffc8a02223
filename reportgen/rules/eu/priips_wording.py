"""The PRIIPs sentences whose words the regulation prescribes, by document. Ours give only their content."""

PAST_PERFORMANCE = tuple(
    f"priips.past.{key}" for key in ("warning", "use", "use.benchmark", "shows", "shows.benchmark", "costs")
)
SCENARIOS = tuple(
    f"priips.scenarios.{key}" for key in ("uncertain", "minimum", "basis", "basis.filled", "stress", "costs")
)
