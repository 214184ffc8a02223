"""The made-up pension fund's positions, and what it does with them."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple


class Asset(NamedTuple):
    group: str
    currency: str
    weight: float
    follows: str  # an index
    tracking_error: float
    edge: float  # a year, over its index


CASH = "Current account"
ASSETS = {
    CASH: Asset("Cash", "CHF", 0.04, "cash_chf", 0, 0),
    "Swiss bond mandate": Asset("CHF bonds", "CHF", 0.28, "bonds", 0.005, 0.002),
    "Euro bond fund": Asset("Foreign bonds", "EUR", 0.09, "euro_bonds", 0.008, 0.002),
    "Swiss equity mandate": Asset("Swiss equities", "CHF", 0.17, "swiss_all", 0.025, 0.012),
    "World equity fund": Asset("Foreign equities", "USD", 0.22, "world", 0.02, 0.006),
    "Property foundation": Asset("Real estate", "CHF", 0.20, "property", 0.015, 0.003),
}
_HEDGED = {"EUR": 0.9, "USD": 0.6}
_START, _JOINING = 240e6, 55e6
_TERM = timedelta(days=91)


class Forward(NamedTuple):
    sold: float  # in the foreign currency
    notional: float  # in francs
    expiry: date


class Books:
    """Values are in each position's currency; flows are written in francs."""

    def __init__(self, day: date, rates: Mapping[str, float], interest: Mapping[str, float]) -> None:
        self.first, self.day, self.rates, self.interest = day, day, rates, interest
        self.values = {name: _START * asset.weight / rates[asset.currency] for name, asset in ASSETS.items()}
        self.forwards = {currency: self._open(currency) for currency in _HEDGED}
        self.valuations = ["date,position,asset_class,currency,value,notional,sells"]
        self.flows = ["date,position,currency,amount,kind"]
        self._write()

    def close(self, day: date, growth: Mapping[str, float], rates: Mapping[str, float], month_end: bool) -> None:
        self.day, self.rates = day, rates
        self.values = {name: value * growth[name] for name, value in self.values.items()}
        if month_end:
            self._book(CASH, 4.2e6 if day.month == 1 else 1.15e6, "deposit")
            self._book(CASH, -2.6e6 if day.month == 6 else -0.95e6, "withdrawal")
        if month_end and day.month % 3 == 0:
            self._quarter_end()
        # Weekly values keep the files small; with one on each day of a flow, the TWR is still exact.
        if month_end or day.weekday() == 4:
            self._write()

    def _quarter_end(self) -> None:
        for currency in _HEDGED:
            settled = round(self._forward_value(currency), 2)
            self.flows.append(f"{self.day},{currency} forward,CHF,{-settled:.2f},transfer")
            self._book(CASH, settled, "transfer")
        if self.day.month == 3 and (self.day.year - self.first.year) % 2 == 0:  # an employer joins, with its assets
            for name, asset in ASSETS.items():
                self._book(name, asset.weight * _JOINING, "deposit")
        total = sum(map(self._francs, ASSETS))
        self._book(CASH, round(-0.0005 * total, -1), "fee")
        # Half-way back to its own weights, which are not quite the strategy's.
        trades = {name: round((asset.weight * total - self._francs(name)) / 2, -4) for name, asset in ASSETS.items()}
        trades[CASH] -= sum(trades.values())
        for name, amount in trades.items():
            self._book(name, amount, "transfer")
        self.forwards = {currency: self._open(currency) for currency in _HEDGED}

    def _francs(self, name: str) -> float:
        return self.values[name] * self.rates[ASSETS[name].currency]

    def _book(self, name: str, amount: float, kind: str) -> None:
        if amount:
            self.values[name] += amount / self.rates[ASSETS[name].currency]
            self.flows.append(f"{self.day},{name},CHF,{amount:.2f},{kind}")

    def _forward_rate(self, currency: str, expiry: date) -> float:
        carry = (1 + self.interest["CHF"]) / (1 + self.interest[currency])
        return float(self.rates[currency] * carry ** ((expiry - self.day).days / 365))

    def _open(self, currency: str) -> Forward:
        held = sum(self.values[name] for name, asset in ASSETS.items() if asset.currency == currency)
        sold, expiry = round(_HEDGED[currency] * held, -5), self.day + _TERM
        return Forward(sold, sold * self._forward_rate(currency, expiry), expiry)

    def _forward_value(self, currency: str) -> float:
        forward = self.forwards[currency]
        return forward.notional - forward.sold * self._forward_rate(currency, forward.expiry)

    def _write(self) -> None:
        for name, asset in ASSETS.items():
            self.valuations.append(f"{self.day},{name},{asset.group},{asset.currency},{self.values[name]:.2f},,")
        for currency, forward in self.forwards.items():
            amounts = f"{self._forward_value(currency):.2f},{forward.notional:.2f}"
            self.valuations.append(f"{self.day},{currency} forward,Currency overlay,CHF,{amounts},{currency}")
