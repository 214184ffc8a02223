"""Reviewing and approving documents."""
