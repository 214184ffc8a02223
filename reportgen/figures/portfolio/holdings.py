"""What a portfolio holds on one valuation date: weights against the strategy, and currencies."""

from collections import defaultdict

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.groups import Grouping
from reportgen.figures.portfolio.values import Exposure, Weight

_NOISE = 1e-9


def weights(groups: Grouping, day: int, total: float) -> tuple[Weight, ...]:
    lines = {line.group: line for line in groups.book.settings.strategy_on(groups.book.days[day].item())}
    ledger, rows = groups.accounts.ledger, []
    for name, base, notional in zip(
        groups.names, ledger.values[day].tolist(), ledger.notional[day].tolist(), strict=True
    ):
        weight = base / total
        if (line := lines.get(name)) and (line.weight or line.max or base or notional):
            outside = (line.min is not None and weight < line.min - _NOISE) or (
                line.max is not None and weight > line.max + _NOISE
            )
            bands = (line.weight, line.min, line.max, weight - line.weight, outside)
            rows.append(Weight(name, base - notional, notional, weight, *bands))
        elif base or notional:
            rows.append(Weight(name, base - notional, notional, weight))
    return tuple(rows)


def exposures(book: Book, day: int, total: float) -> tuple[Exposure, ...]:
    """A forward adds its notional to one currency and takes it from the other. Its own currency comes first."""
    valuations, base = book.portfolio.valuations, book.settings.currency
    held, hedged = defaultdict[str, float](float), defaultdict[str, float](float)
    for row in np.flatnonzero(book.day == day).tolist():
        source, value, notional = book.rows[row], float(book.values[row]), abs(float(book.notional[row]))
        buys, sells = valuations.buys[source], valuations.sells[source]
        if buys:
            hedged[buys] += notional
            hedged[sells] -= notional
            # The gain or loss so far is the change in value of the foreign leg.
            hedged[buys if sells == base else sells] += value
        else:
            held[valuations.exposure[source]] += value
    amounts = {currency: held[currency] + hedged[currency] for currency in [*held, *hedged]}
    return tuple(
        Exposure(name, held[name], hedged[name], amounts[name], held[name] / total, amounts[name] / total)
        for name in sorted(amounts, key=lambda name: (name != base, -abs(held[name]), name))
        if held[name] or hedged[name]
    )
