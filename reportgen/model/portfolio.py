"""A portfolio with its valuations and cash flows loaded. Each array has one entry per row of its file."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.model.findings import Where
from reportgen.model.fund import Benchmark, Index
from reportgen.model.settings.portfolio import PortfolioSettings, StrategyLine

KINDS = ("", "deposit", "withdrawal", "transfer", "income", "fee", "tax", "reclaimable_tax")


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
    lines: NDArray[np.int64]
    days: NDArray[np.datetime64]
    amounts: NDArray[np.float64]
    position: Labels  # with the same names in valuations and flows
    currency: Labels  # of the amount; in flows, '' stands for the position's

    def at(self, row: int | np.intp) -> Where:
        return Where(self.file, int(self.lines[row]))


@dataclass(frozen=True, eq=False)
class Valuations(Rows):
    """Never empty; by position, then by day, each pair once."""

    notional: NDArray[np.float64]  # NaN but for derivatives
    discount: NDArray[np.float64]  # the notional's factor: 1 on the notional basis
    exposure: Labels
    buys: Labels  # '' but for currency forwards
    sells: Labels
    groupings: Mapping[str, Labels]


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

    def indices(self) -> list[Index]:
        """The plain indices of its benchmarks."""
        return plain_indices(self.strategy, self.benchmarks)


def plain_indices(strategy: tuple[Target, ...], benchmarks: tuple[Benchmark, ...]) -> list[Index]:
    links = [*benchmarks, *(link for target in strategy for link in target.benchmarks)]
    indices = [*(link.index for link in links), *(leg for target in strategy for leg in target.hedge or ())]
    return [leaf for index in indices for leaf in index.leaves()]
