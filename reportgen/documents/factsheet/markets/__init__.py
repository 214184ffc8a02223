"""A class's sheets for the markets that it is sold in."""

from reportgen.documents.factsheet.markets.editions import Editions
from reportgen.documents.factsheet.markets.sentences import in_market_words, statements

__all__ = ["Editions", "in_market_words", "statements"]
