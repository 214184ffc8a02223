"""The groups of one column, each measured on its own."""

from collections.abc import Sequence

import numpy as np

from reportgen.figures.portfolio.attribution import per_capital, residual
from reportgen.figures.portfolio.benchmark import group_benchmark, returns_of
from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.invested import Pause, while_invested
from reportgen.figures.portfolio.ledgers import group_ledger
from reportgen.figures.portfolio.values import Breakdown, Effects, Figure, GroupFigures, InCurrency, unavailable
from reportgen.model.portfolio import Labels
from reportgen.performance.accounts import NOT_HELD, Accounts, Reason
from reportgen.performance.attribution import link_contributions
from reportgen.performance.lookup import Unavailable

Span = tuple[int, int]  # the first and last valuation of a period


class Grouping:
    """The strategy's groups come first, held or not; then the others, in the order of the file."""

    def __init__(self, book: Book, column: str, whole: Accounts, spans: Sequence[Span], pauses: list[Pause]) -> None:
        self.book, self.whole, self.spans, self.pauses = book, whole, spans, pauses
        strategy = book.portfolio.strategy if column == book.settings.group_by else ()
        self.targets = {target.settings.group: target for target in strategy}
        found = book.labels(book.portfolio.valuations.groupings[column])
        self.names = tuple(dict.fromkeys([*self.targets, *found.names]))
        places = {name: n for n, name in enumerate(self.names)}
        self.codes = np.array([places[name] for name in found.names], np.intp)[found.codes]
        self.accounts = Accounts(group_ledger(book, Labels(self.codes, self.names)))
        self.contributions = per_capital(np.column_stack([self.accounts.steps.gains, book.by_step(book.cost)]), whole)
        self.in_transit = book.by_step(book.kind.among("transfer"))
        self.benchmarks = {name: self._benchmark(name, book.settings.currency) for name in self.targets}
        self.local = {
            name: self._local(name, group.currency)
            for name, group in book.settings.groups.items()
            if name in places and group.currency and group.currency != book.settings.currency
        }

    def breakdown(self, span: Span, twr: Figure, effects: Sequence[Effects] | Reason | None) -> Breakdown:
        """Leaves out a group that is neither held nor in the strategy."""
        steps = slice(*span)
        shares: Sequence[Figure] = [twr] * (len(self.names) + 2)
        if not isinstance(twr, Reason):
            linked = link_contributions(self.contributions[steps], self.whole.steps.returns[steps, 0])
            shares = [*linked.tolist(), residual(twr - float(linked.sum()))]
        groups = {
            name: GroupFigures(
                result,
                shares[n],
                self.benchmarks[name].get(span) if name in self.benchmarks else None,
                effects[n] if isinstance(effects, Sequence) else effects,
                self.local[name][span] if name in self.local else None,
            )
            for n, (name, result) in enumerate(zip(self.names, self.accounts.results(*span), strict=True))
            if result.twr is not NOT_HELD or name in self.targets
        }
        return Breakdown(groups, shares[-2], shares[-1], round(float(self.in_transit[steps].sum()), 4))

    def _benchmark(self, name: str, currency: str) -> dict[Span, Figure]:
        if name not in self.targets or not self.book.settings.has_attribution or not self.spans:
            return {}
        track = while_invested(group_benchmark(self.book, self.targets[name], currency), self.pauses)
        return dict(zip(self.spans, returns_of(track, *self.book.days[np.array(self.spans).T]), strict=True))

    def _local(self, name: str, currency: str) -> dict[Span, InCurrency]:
        only, benchmark = np.where(self.codes == self.names.index(name), 0, -1), self._benchmark(name, currency)
        try:
            accounts = Accounts(group_ledger(self.book, Labels(only, (name,)), currency))
        except Unavailable as failure:
            reason = unavailable(failure)
            return {span: InCurrency(currency, reason, reason, benchmark.get(span)) for span in self.spans}
        results = {span: accounts.results(*span)[0] for span in self.spans}
        return {span: InCurrency(currency, each.twr, each.mwr, benchmark.get(span)) for span, each in results.items()}
