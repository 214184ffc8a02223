"""The PRIIPs sentences whose words the regulation prescribes. Ours give only their content."""

PRESCRIBED = (
    "priips.past.warning",
    "priips.past.use",
    "priips.past.use.benchmark",
    "priips.past.shows",
    "priips.past.shows.benchmark",
    "priips.past.costs",
    "priips.scenarios.uncertain",
    "priips.scenarios.basis",
    "priips.scenarios.basis.filled",
    "priips.scenarios.stress",
    "priips.scenarios.costs",
    "priips.scenarios.minimum",
)
