"""What must be built, and the workers that build it."""

TIMEOUT = 300  # seconds for one document
