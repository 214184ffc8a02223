"""The numbers that only the annual section shows."""
