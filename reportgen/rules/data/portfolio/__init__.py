"""The data rules for a portfolio."""

from collections.abc import Callable, Iterable, Iterator

from reportgen.figures.portfolio.flow_rhythms import broken_rhythms
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.findings import Finding
from reportgen.rules.data.causes import latest
from reportgen.rules.data.portfolio import completeness, large_flows
from reportgen.rules.data.portfolio.jumps import jumps
from reportgen.rules.data.portfolio.rhythm import flows_missing
from reportgen.rules.data.portfolio.series import series_findings

PortfolioRule = Callable[[PortfolioFigures], Iterable[Finding]]


def moves_explained(figures: PortfolioFigures) -> Iterator[Finding]:
    """Most faults make the value jump. So the rules that can name a cause come first, and jumps are what is left."""
    causes = [*series_findings(figures), *large_flows.large_flows(figures)]
    breaks = broken_rhythms(figures.measure.book, figures.measure.whole.ledger.values[:, 0])
    yield from causes
    yield from latest(flows_missing(figures.measure.book, breaks))
    yield from jumps(figures, [*causes, *figures.doubts], [(each.after, each.until) for each in breaks])


PORTFOLIO_RULES: tuple[PortfolioRule, ...] = (
    completeness.valued_at_as_of,
    moves_explained,
    large_flows.group_flows_valued,
    completeness.returns_given,
    completeness.benchmark_given,
    completeness.pauses_measured,
    completeness.costs_listed,
    completeness.within_bands,
    completeness.overlays_declared,
)
