"""Settings of benchmarks, rates, comparisons and track records."""
