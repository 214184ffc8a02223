"""The fund industry's exchange formats to plain values."""
