"""The Brinson effects of each step, linked over any period."""

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.invested import Pause, while_invested
from reportgen.figures.portfolio.values import Attribution, Effects, unavailable
from reportgen.performance.accounts import Accounts, Reason
from reportgen.performance.attribution import brinson, link_effects
from reportgen.performance.lookup import Floats, to_days
from reportgen.performance.strategy import Strategy


class Attributor:
    """The strategy's groups are the first accounts of `groups`, in its order."""

    def __init__(self, book: Book, whole: Accounts, groups: Accounts, strategy: Strategy, pauses: list[Pause]) -> None:
        self.days, self.strategy, self.returns = book.days, while_invested(strategy, pauses), whole.steps.returns[:, 0]
        self.benchmark = self.strategy.growth(book.days[:-1], book.days[1:]) - 1
        self.costs = per_capital(book.by_step(book.cost)[:, None], whole)[:, 0]
        notional, steps = groups.ledger.notional[:-1], groups.steps
        on_holdings = book.settings.attribution_weights == "holdings"
        capital = groups.ledger.values[:-1] if on_holdings else steps.spread_capital
        total = (capital - notional).sum(axis=1, keepdims=True)
        total = np.where((total != 0) & (whole.steps.capital != 0), total, np.inf)
        weights, contributions = capital / total, per_capital(steps.gains, whole)
        sound = (weights != 0) & ~np.isnan(steps.returns)
        own = (
            steps.returns if on_holdings else np.divide(contributions, weights, out=np.zeros_like(weights), where=sound)
        )
        sound &= steps.held == 1

        (target, stated), index = np.zeros((2, *weights.shape)), np.full(weights.shape, np.nan)
        planned = len(strategy.components)
        target[:, :planned], stated[:, :planned], index[:, :planned] = strategy.steps(book.days)
        stated[:, :planned] *= [each.hedge is not None for each in book.portfolio.strategy]
        # A group with no weight in the strategy and no index is its own benchmark: holding it is allocation alone.
        indexed = ~np.isnan(index)
        index = np.where(indexed, index, np.where(sound, own, 0))
        allocation, selection, interaction = brinson(
            weights, np.where(sound, own, index), target, index, book.settings.attribution, notional / total - stated
        )
        # Without a return that has a meaning, whatever a group adds beyond its index is selection.
        rest = np.where(sound, 0, contributions - weights * index)
        selection += np.where(indexed, rest, 0)
        allocation += np.where(indexed, 0, rest)
        self.effects = np.stack([allocation, selection, interaction], axis=-1)
        for since, until in map(to_days, pauses):  # an empty portfolio makes no choices
            self.effects[(book.days[:-1] >= since) & (book.days[1:] <= until)] = 0

    def between(self, first: int, last: int, excess: float) -> tuple[Attribution, list[Effects]] | Reason:
        span = slice(first, last)
        if len(gaps := np.flatnonzero(np.isnan(self.benchmark[span]))):
            return unavailable(self.strategy.why(self.days[first + gaps[0]], self.days[first + gaps[0] + 1]))
        effects = link_effects(self.effects[span], self.returns[span], self.benchmark[span])
        costs = float(link_effects(self.costs[span], self.returns[span], self.benchmark[span]))
        total = _effects(effects.sum(axis=0).tolist())
        return Attribution(total, costs, residual(excess - total.total - costs)), list(map(_effects, effects.tolist()))


def per_capital(gains: Floats, whole: Accounts) -> Floats:
    """Gains by step as contributions to the whole's return."""
    capital = whole.steps.capital
    return np.divide(gains, capital, out=np.zeros_like(gains), where=capital != 0)


def residual(value: float) -> float:
    """Floating-point noise is no residual."""
    return value if abs(value) > 1e-11 else 0.0


def _effects(three: list[float]) -> Effects:
    return Effects(three[0], three[1], three[2], sum(three))
