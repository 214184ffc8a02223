"""Settings of how documents leave the house, and who may let them."""
