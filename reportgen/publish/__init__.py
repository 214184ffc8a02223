"""The batch: what to build, workers, atomic output, manifest, review page, approval."""
