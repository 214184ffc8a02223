"""Pence are a unit of the pound and no currency of their own."""


def main_unit(currency: str) -> tuple[str, int]:
    """The currency in which amounts are held and shown, and how many of `currency` make one of it."""
    return ("GBP", 100) if currency == "GBX" else (currency, 1)
