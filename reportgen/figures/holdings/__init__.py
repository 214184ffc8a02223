"""What a sheet shows of a fund's holdings: the largest, breakdowns and statistics."""

from reportgen.figures.holdings.as_json import fund_json
from reportgen.figures.holdings.statistics import with_statistics
from reportgen.figures.holdings.summary import holdings_figures
from reportgen.figures.holdings.values import Breakdown, HoldingsFigures, Share
from reportgen.figures.holdings.wording import in_words

__all__ = ["Breakdown", "HoldingsFigures", "Share", "fund_json", "holdings_figures", "in_words", "with_statistics"]
