"""Settings of what a house states about its funds: the range, assets, ratios, holdings."""
