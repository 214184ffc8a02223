"""The figures of a portfolio with cash flows."""
