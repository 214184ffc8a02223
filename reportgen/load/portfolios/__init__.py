"""Valuations and cash flows."""
