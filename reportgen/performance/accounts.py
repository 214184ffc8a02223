"""The time- and money-weighted returns of accounts, between any two valuations."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.performance.dietz import Fault, period_dietz, step_returns
from reportgen.performance.irr import internal_returns
from reportgen.performance.ledger import Ledger, without_dust

# An account that is empty for longer than this was held for part of the period only.
_GRACE_DAYS = 5


@dataclass(frozen=True, slots=True)
class Reason:
    """Why a figure is withheld: `code` for documents to translate, `text` for messages."""

    code: Literal["sign", "base", "roots", "idle", "data"]
    text: str


NOT_HELD = Reason("idle", "nothing is held in this period")
NO_ROOT = Reason("roots", "no rate of return solves the cash flows")
NO_CAPITAL = Reason("base", "the average capital is near zero for the flows and the gain, so a return has no meaning")


@dataclass(frozen=True, slots=True)
class Result:
    """One account in one period. Returns are for the time it was held."""

    start_value: float
    end_value: float
    gain: float
    average_capital: float
    twr: float | Reason
    mwr: float | Reason
    modified_dietz: float | Reason
    mwr_days: float  # from the first cash flow to the last
    approximate: bool  # the TWR links Modified Dietz returns
    partial: bool  # held for part of the period only


class Accounts:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.steps = ledger, step_returns(ledger)

    def results(self, first: int, last: int) -> list[Result]:
        """One per account, from valuation `first` to `last`."""
        ledger, steps, span = self.ledger, self.steps, slice(first, last)
        dietz, faults = period_dietz(ledger, first, last), steps.faults[span]
        lengths = np.diff(ledger.clock[first : last + 1])[:, None]
        roots, mwr_days = self._roots(first, last)
        columns = zip(
            *(ledger.values[[first, last]] - ledger.notional[[first, last]]).tolist(),
            dietz.gains[0].tolist(),
            dietz.capital[0].tolist(),
            (np.prod(1 + steps.returns[span], axis=0) - 1).tolist(),
            dietz.returns[0].tolist(),
            steps.estimated[span].max(axis=0).tolist(),
            (((1 - steps.held[span]) * lengths).sum(axis=0) > _GRACE_DAYS).tolist(),
            (steps.capital[span] != 0).max(axis=0).tolist(),
            faults.max(axis=0).tolist(),
            (first + faults.argmax(axis=0)).tolist(),
            strict=True,
        )
        results = []
        for n, (start, end, gain, capital, twr, modified, rough, partial, held, fault, step) in enumerate(columns):
            mwr = -1.0 if twr == -1 and not roots[n] else _one_root(roots[n], mwr_days[n])
            modified = NO_CAPITAL if modified != modified else modified
            if fault:
                twr = self._why(Fault(fault), step)
                if fault == Fault.SIGN or modified is NO_CAPITAL:
                    mwr, modified = mwr if len(roots[n]) > 1 else twr, twr
            elif not held:
                twr = mwr = modified = NOT_HELD
            results.append(Result(start, end, gain, capital, twr, mwr, modified, mwr_days[n], rough, partial))
        return results

    def simple_dietz(self, first: int, last: int) -> list[float | Reason]:
        dietz = period_dietz(self.ledger, first, last, simple=True)
        pairs = zip(dietz.returns[0].tolist(), dietz.capital[0].tolist(), strict=True)
        return [value if capital and value == value else NO_CAPITAL for value, capital in pairs]

    def _roots(self, first: int, last: int) -> tuple[list[list[float]], list[float]]:
        ledger, rows = self.ledger, self.ledger.rows(first, last)
        moments = np.concatenate([ledger.clock[[first]], ledger.times[rows], ledger.clock[[last]]])
        amounts = np.vstack([ledger.values[first], ledger.flows[rows], -ledger.values[last]])
        times, starts = np.unique(moments, return_index=True)
        merged = without_dust(np.add.reduceat(amounts, starts), np.add.reduceat(np.abs(amounts), starts))
        roots, spans = internal_returns(times, merged)
        return roots, spans.tolist()

    def _why(self, fault: Fault, step: int) -> Reason:
        between = f"between {self.ledger.days[step]} and {self.ledger.days[step + 1]}"
        if fault == Fault.SIGN:
            return Reason("sign", f"the value changes sign {between}, so a return has no meaning")
        return Reason("base", f"the capital is near zero for the gain {between}, so a return has no meaning")


def _one_root(roots: list[float], days: float) -> float | Reason:
    if len(roots) < 2:
        return roots[0] if roots else NO_ROOT
    power, unit = (365 / days, "a year") if days >= 365 else (1, "for the period")
    listed = " and ".join(f"{100 * ((1 + root) ** power - 1):.1f} %" for root in roots)
    return Reason("roots", f"several rates of return solve the cash flows: {listed} {unit}")
