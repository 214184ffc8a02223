"""The words that name groups of holdings: ours, and the house's."""
