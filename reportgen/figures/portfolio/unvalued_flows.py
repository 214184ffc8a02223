"""Large flows that fall between two valuations."""

from datetime import date
from typing import NamedTuple

import numpy as np

from reportgen.performance.accounts import Accounts

LARGE = 0.1


class UnvaluedFlow(NamedTuple):
    day: date  # whose closing values would make the TWR exact
    account: int
    amount: float


def large_unvalued_flows(accounts: Accounts) -> list[UnvaluedFlow]:
    """Those above a tenth of the last valuation, oldest first."""
    ledger = accounts.ledger
    between = (ledger.times > ledger.clock[ledger.steps]) & (ledger.times < ledger.clock[ledger.steps + 1])
    flows, steps = ledger.flows[between], ledger.steps[between]
    large = accounts.steps.estimated[steps] & (np.abs(flows) > LARGE * np.abs(ledger.values[steps]))
    days = ledger.times[between].astype(np.int64).astype("datetime64[D]").tolist()
    return [UnvaluedFlow(days[row], n, float(flows[row, n])) for row, n in np.argwhere(large).tolist()]
