"""A portfolio's settings to a portfolio with its data."""

from reportgen.load.reader import Reader
from reportgen.model.portfolio import Portfolio


def read_portfolio(reader: Reader, portfolio_id: str, file: str, languages: tuple[str, ...]) -> Portfolio:
    return Portfolio(portfolio_id, frozenset())
