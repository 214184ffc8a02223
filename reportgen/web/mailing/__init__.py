"""Previewing, sending and settling the mail."""
