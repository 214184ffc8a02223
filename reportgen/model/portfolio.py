"""A portfolio with its valuations and cash flows loaded. Each array has one entry per row of its file."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from reportgen.model.findings import Where
from reportgen.model.fund import Benchmark, Index
from reportgen.model.series.quotes import Interest
from reportgen.model.settings.portfolio import PortfolioSettings, StrategyLine

COSTS = ("fee", "tax", "reclaimable_tax")
KINDS = ("", "deposit", "withdrawal", "transfer", "income", *COSTS)


@dataclass(frozen=True, eq=False)
class Labels:
    """A column of text, as positions in `names`."""

    codes: NDArray[np.intp]
    names: tuple[str, ...]

    def __getitem__(self, row: int | np.intp) -> str:
        return self.names[int(self.codes[row])]

    def among(self, *names: str) -> NDArray[np.bool_]:
        return np.array([name in names for name in self.names], dtype=bool)[self.codes]


@dataclass(frozen=True, eq=False)
class Rows:
    file: str
    files: NDArray[np.object_] | None  # each row's own, where there are several
    lines: NDArray[np.int64]
    days: NDArray[np.datetime64]
    amounts: NDArray[np.float64]
    position: Labels  # with the same names in valuations and flows
    currency: Labels  # of the amount; in flows, '' stands for the position's

    def at(self, row: int | np.intp) -> Where:
        return Where(self.file if self.files is None else self.files[row], int(self.lines[row]))


@dataclass(frozen=True, eq=False)
class Valuations(Rows):
    """Never empty; by position, then by day, each pair once."""

    notional: NDArray[np.float64]  # NaN but for derivatives
    discount: NDArray[np.float64]  # the notional's factor: 1 on the notional basis
    exposure: Labels
    buys: Labels  # '' but for currency forwards
    sells: Labels
    groupings: Mapping[str, Labels]
    quantity: NDArray[np.float64] | None  # if the file has them
    blanks: Mapping[tuple[str, date], Where]  # the rows without a value, by position and day
    accounts: tuple[str, ...]  # the positions that are cash, by their name or group

    @property
    def counted(self) -> list[str]:
        """The positions that have a quantity."""
        if self.quantity is None:
            return []
        return [self.position.names[code] for code in np.unique(self.position.codes[~np.isnan(self.quantity)])]


@dataclass(frozen=True, eq=False)
class Flows(Rows):
    kind: Labels


@dataclass(frozen=True, eq=False)
class Target:
    """A line of the strategy."""

    settings: StrategyLine
    benchmarks: tuple[Benchmark, ...]
    hedge: tuple[Index, Index] | None  # long, short


@dataclass(frozen=True, eq=False)
class Portfolio:
    id: str
    currencies: frozenset[str]  # all it needs rates for
    settings: PortfolioSettings
    valuations: Valuations
    flows: Flows
    strategy: tuple[Target, ...]
    benchmarks: tuple[Benchmark, ...]
    interest: Interest | None = None  # the risk-free rate

    def indices(self) -> list[Index]:
        """The plain indices of its benchmarks."""
        return plain_indices(self.strategy, self.benchmarks)


def plain_indices(strategy: tuple[Target, ...], benchmarks: tuple[Benchmark, ...]) -> list[Index]:
    links = [*benchmarks, *(link for target in strategy for link in target.benchmarks)]
    indices = [*(link.index for link in links), *(leg for target in strategy for leg in target.hedge or ())]
    return [leaf for index in indices for leaf in index.leaves()]
