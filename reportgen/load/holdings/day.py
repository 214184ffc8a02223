"""One day's rows to holdings with weights: headings, remarks and totals are told apart first."""

import re
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from reportgen.load.holdings.amounts import Amounts, Floats
from reportgen.load.holdings.kinds import group_named, is_remark, is_total
from reportgen.load.holdings.layout.rows import Rows, as_cells
from reportgen.load.holdings.layout.sheets import plain
from reportgen.load.holdings.layout.totals import Sums, find_totals
from reportgen.load.holdings.looks import looks_of
from reportgen.load.holdings.weights import is_whole, net_assets_implied, scales_possible
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.values.numbers import parse_numbers


@dataclass(eq=False)
class Day:
    """Rows are known by their place in `rows`."""

    rows: Rows
    members: list[int]
    weight: Amounts | None
    value: Amounts | None
    scale: str | None
    cash: set[int]  # the rows that would be cash, if they are holdings
    texts: list[int] = field(init=False)  # rows without an amount
    entries: list[int] = field(init=False)  # holdings and totals

    def __post_init__(self) -> None:
        names, isins = self.rows.texts("name"), self.rows.texts("isin")
        cells = [self.rows.texts(role) for role in ("weight", "market_value")]
        present = ~np.isnan(self.weights) | ~np.isnan(self.values)
        self.entries, self.texts = [], []
        for row in self.members:
            is_dash = any(re.fullmatch(r"[-–—]+|[<≤].*", each[row]) for each in cells) if not present[row] else False
            if not (present[row] or (is_dash and any(map(str.isalnum, names[row])))):
                self.texts.append(row)
            elif isins[row] or not is_remark(self.label(row)):
                self.entries.append(row)

    @cached_property
    def weights(self) -> Floats:
        return self.weight.values if self.weight else np.full(len(self.rows.lines), np.nan)

    @cached_property
    def values(self) -> Floats:
        return self.value.values if self.value else np.full(len(self.rows.lines), np.nan)

    @cached_property
    def has_weights(self) -> bool:
        return bool(np.nan_to_num(self.weights[self.entries]).any())

    def label(self, row: int) -> str:
        """A total's may stand in any column."""
        return self.rows.texts("name")[row] or next((t for t in self.rows.filled(row) if kind_of(t) == "text"), "")

    @cached_property
    def sums(self) -> Sums:
        weights, values = self.weights[self.entries], self.values[self.entries]
        if self.has_weights and (implied := net_assets_implied(weights, values)):
            weights = np.where(np.isnan(weights), values / implied, weights)
        wholes = scales_possible(self.weight, self.entries, self.scale) if self.weight else ()

        def makes_a_whole(sums: Sums) -> bool:
            if self.has_weights:
                total = float(np.nansum(weights[sums.leaves]))
                return any(is_whole(total / whole, 0.01) for whole in wholes)
            return sums.is_closed()

        names = [self.label(row) for row in self.entries]
        looks = looks_of(self.rows, self.entries, names, self.cash)
        if self.has_weights:  # 100 % beside other weights is their total, whatever it is called
            whole = max(wholes)
            places = np.flatnonzero(np.abs(weights - whole) < 1e-9)
            if len(places) == 1 and len(looks) > 2 and np.nansum(weights) > 1.05 * whole:
                looks[places[0]] = "security" if looks[places[0]] == "security" else "total"
        columns = [(self.value, values)] * bool(np.nan_to_num(values).any()) + [
            (self.weight, weights)
        ] * self.has_weights
        make = [partial(Sums, amounts.tolist(), looks, names, column.unit) for column, amounts in columns if column]
        return find_totals(make, makes_a_whole) if make else Sums(values.tolist(), looks, names, 1)

    @cached_property
    def holdings(self) -> list[int]:
        return [self.entries[place] for place in self.sums.leaves]

    def stated_total(self) -> int | None:
        """The row of the whole portfolio's market value. In an extract it is more than the rows add up to."""
        sums, listed = self.sums, float(np.nansum(self.values[self.holdings]))
        place = max((each for each in sums.unmatched if sums.amounts[each] > listed), default=sums.grand_total())
        if place is None:  # net assets are less than the holdings where liabilities are not listed
            below = (each for each in sums.unmatched if each > max(sums.leaves, default=0))
            place = max((each for each in below if sums.amounts[each] > listed / 2), default=None)
        return None if place is None else self.entries[place]

    def total_in_title(self) -> float | None:
        """Net assets that stand above the table."""
        grid = self.rows.grid
        for row in self.rows.sections[0].titles:
            cells = [cell for cell in grid.row(row) if plain(cell)]
            if len(cells) == 2 and is_total(plain(cells[0])) and kind_of(cells[1]) == "number":
                return float(parse_numbers(as_cells(cells[1:])).values[0])
        return None

    def headings(self, titles: dict[int, str]) -> dict[str, dict[int, str]]:
        """By role, the label that a row has from the heading or subtotal it is under. `titles` stand before a row."""
        found: dict[str, dict[int, str]] = {}
        current, holdings, texts = dict[str, str](), set(self.holdings), set(self.texts)
        for row in self.members if titles or texts or self.sums.spans else ():
            for heading in filter(None, (titles.get(row), row in texts and self.label(row))):
                named = group_named(heading)
                current = {**(current if named and named[0] != "asset_class" else {}), **dict([named] if named else [])}
            if row in holdings:
                for role, label in current.items():
                    found.setdefault(role, {})[row] = label
            elif row not in texts and (named := group_named(self.label(row))):
                current = {role: label for role, label in current.items() if role != named[0]}
        for place, span in reversed(self.sums.spans.items()):
            if named := group_named(self.sums.names[place]):
                found.setdefault(named[0], {}).update((self.entries[each], named[1]) for each in span)
        return found
