"""Settings of what documents show, how they look, and for which markets."""
