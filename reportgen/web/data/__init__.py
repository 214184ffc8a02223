"""Bringing the month's files."""
