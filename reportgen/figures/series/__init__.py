"""Indices, exchange rates and interest rates as tracks that know the dates behind them."""
