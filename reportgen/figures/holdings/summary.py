"""All figures of a fund's holdings on one day."""

from datetime import date
from functools import lru_cache

from reportgen.figures.holdings.breakdowns import breakdowns
from reportgen.figures.holdings.largest import largest, largest_by_class, securities
from reportgen.figures.holdings.statistics import statistics
from reportgen.figures.holdings.values import CASH, DERIVATIVES, NEGLIGIBLE, HoldingsFigures, Share
from reportgen.model.holdings import Holdings


@lru_cache(maxsize=2)  # the rules and the sheet ask in turn
def holdings_figures(holdings: Holdings | None, as_of: date) -> HoldingsFigures | None:
    """Of the latest date up to `as_of`."""
    held = holdings.on(as_of) if holdings else None
    if holdings is None or held is None or not held.positions:
        return None
    index = holdings.benchmark.on(as_of) if holdings.benchmark else None
    index = index if index and index.whole and held.whole else None
    joined = securities(held)
    cash, derivatives = (sum(p.weight for p in held.positions if p.kind == kind) for kind in ("cash", "derivative"))
    apart = (Share(CASH, cash), Share(DERIVATIVES, derivatives))
    return HoldingsFigures(
        date=held.date,
        count=len(joined),
        total=sum(each.weight for each in held.positions),
        complete=held.whole,
        largest=largest(joined, 10),
        cash=cash,
        derivatives=derivatives,
        apart=tuple(share for share in apart if abs(share.weight) >= NEGLIGIBLE),
        breakdowns=breakdowns(holdings, held, index, as_of) if held.whole else (),
        largest_by_class=largest_by_class(held, joined) if holdings.type == "multi_asset" else (),
        statistics=statistics(held, index, holdings.type, as_of) if held.whole else (),
        type=holdings.type,
        benchmark_date=index.date if index else None,
    )
