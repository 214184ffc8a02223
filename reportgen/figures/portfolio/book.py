"""A portfolio's rows in its own currency, each flow tied to its step and to a valuation of its position."""

from datetime import date

import numpy as np

from reportgen.figures.portfolio.rates import Rates
from reportgen.model.findings import Finding, ReportError, error, raise_errors
from reportgen.model.portfolio import Labels, Portfolio, Rows
from reportgen.performance.dietz import Flags
from reportgen.performance.irr import Ints
from reportgen.performance.lookup import Floats


class Book:
    """Covers the days up to `until`, so that later rows cannot change or block an earlier report."""

    def __init__(self, portfolio: Portfolio, rates: Rates, until: date) -> None:
        self.portfolio, self.settings, self.rates = portfolio, portfolio.settings, rates
        valuations, flows = portfolio.valuations, portfolio.flows
        self.rows = rows = np.flatnonzero(valuations.days <= np.datetime64(until))
        if not len(rows):
            message = f"The first valuation is of {valuations.days.min()}, after {until}. Choose a later --as-of."
            raise ReportError(error("valuation-missing", message, valuations.at(valuations.days.argmin())))
        self.days = np.unique(valuations.days[rows].astype(np.int64)).astype("datetime64[D]")
        self.day: Ints = np.searchsorted(self.days, valuations.days[rows])
        self.position = valuations.position.codes[rows]
        self.key = self.position * len(self.days) + self.day
        self.follows: Flags = np.append(False, np.diff(self.key) == 1) & (self.day > 0)

        self.flow_rows = np.flatnonzero(
            (flows.days > self.days[0]) & (flows.days <= self.days[-1]) & (flows.amounts != 0)
        )
        self.flow_days = flows.days[self.flow_rows]
        self.step: Ints = np.searchsorted(self.days, self.flow_days) - 1
        self.flow_key = flows.position.codes[self.flow_rows] * len(self.days) + self.step
        self.owner = self._owners()
        self.kind = Labels(flows.kind.codes[self.flow_rows], flows.kind.names)

        findings: list[Finding] = []
        currency = self.labels(valuations.currency)
        rate = self._rates(valuations, rows, currency, findings)
        stated = Labels(flows.currency.codes[self.flow_rows], flows.currency.names)
        inherited = currency.codes[self.owner] + len(stated.names)
        self.flow_currency = Labels(np.where(stated.among(""), inherited, stated.codes), stated.names + currency.names)
        self.amounts = flows.amounts[self.flow_rows] * self._rates(flows, self.flow_rows, self.flow_currency, findings)
        raise_errors(findings)
        self.values = valuations.amounts[rows] * rate
        self.notional = np.nan_to_num(valuations.notional[rows]) * valuations.discount[rows] * rate
        self.derivative: Flags = (np.bincount(self.position, self.notional != 0) > 0)[self.position]

        # A cost that counts is a loss to the whole. One that does not is money taken out.
        counted = {"fee": self.settings.fees, "reclaimable_tax": self.settings.reclaimable_tax, "tax": "after"}
        self.cost = self.kind.among(*(kind for kind, when in counted.items() if when == "after"))
        self.moving = ~self.cost & ~self.kind.among("income")
        self.external = self.moving & ~self.kind.among("transfer")

    def labels(self, labels: Labels) -> Labels:
        """A column of the valuations, for our rows."""
        return Labels(labels.codes[self.rows], labels.names)

    def by_step(self, flows: Flags) -> Floats:
        return np.bincount(self.step[flows], self.amounts[flows], len(self.days) - 1).astype(float)

    def _owners(self) -> Ints:
        """The position's row at the start of the step; else at its end; else its last before; else its first."""
        position = self.flow_key // len(self.days)
        after = np.minimum(np.searchsorted(self.key, self.flow_key), len(self.key) - 1)
        before = np.maximum(np.searchsorted(self.key, self.flow_key, side="right") - 1, 0)
        owner = np.where((self.key[after] == self.flow_key + 1) | (self.position[before] != position), after, before)
        if len(unknown := np.flatnonzero(self.position[owner] != position)):
            flows, row = self.portfolio.flows, self.flow_rows[unknown[0]]
            message = (
                f"'{flows.position[row]}' has this flow, but no valuation up to {self.days[-1]}. "
                f"Add its value on {self.days[self.step[unknown[0]] + 1]}; write 0 if it was gone by then."
            )
            raise ReportError(error("position-missing", message, flows.at(row)))
        return owner

    def _rates(self, source: Rows, rows: Ints, currency: Labels, findings: list[Finding]) -> Floats:
        rates, target = np.ones(len(rows)), self.settings.currency
        for name in sorted(set(currency.names) - {"", target}):
            own = np.flatnonzero(currency.among(name))
            rates[own] = self.rates.on(source.days[rows[own]], name, target)
            if len(missing := rows[own[np.isnan(rates[own])]]):
                message = (
                    f"This amount is in {name}, and there is {self.rates.why(source.days[missing[0]], name, target)}. "
                    f"Give the rates under `fx` in reportgen.yaml. If the amounts are in {target} already, "
                    "call the valuations' column `exposure` instead of `currency`."
                )
                findings.append(error("rate-missing", message, source.at(missing[0])))
        return rates
