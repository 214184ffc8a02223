"""A share class checked against other facts: its payouts, its index, its sister classes."""
