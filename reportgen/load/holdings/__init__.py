"""A fund's holdings."""
