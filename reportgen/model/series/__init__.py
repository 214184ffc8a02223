"""Dated values with their origin, and the events and holidays between them."""
