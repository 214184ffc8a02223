"""NAVs, payouts, indices and rates, each with its file and lines."""
