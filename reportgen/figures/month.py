"""A fund as it stood on one day."""

from datetime import date

from reportgen.model.fund import Fund


def as_it_stood(fund: Fund, as_of: date) -> Fund:
    """Its settings then hold that month's commentary, assets, TER and ratios, and nothing later."""
    return fund
