"""What must be built, and the workers that build it."""
