"""Joins a predecessor's track record to a share class (mn 59-61)."""

from dataclasses import replace
from datetime import timedelta

from reportgen.model.findings import ReportError, error
from reportgen.model.fund import ShareClass
from reportgen.model.series.events import Split
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.series.history import PredecessorSettings


def with_predecessor(own: ShareClass, earlier: ShareClass, settings: PredecessorSettings) -> ShareClass:
    """The exchange of units counts as a split on the day after the predecessor's last."""
    until = settings.until
    last, first = earlier.prices.latest(until), own.prices.latest(until)
    if last is None or last[0] != until:
        message = f"{earlier.prices.file} has no NAV on {until}. Set `until` to the predecessor's last valuation."
        raise ReportError(error("predecessor", message, settings.at("until")))
    ratio = settings.ratio or (last[1] / first[1] if first and first[0] == until else None)
    if ratio is None:
        message = (
            f"{own.prices.file} has no NAV on {until}, so the two cannot be joined. "
            "Add that NAV, or give `ratio`: new units per old unit."
        )
        raise ReportError(error("predecessor", message, settings.at("until")))
    before, after = earlier.prices.position(until) + 1, own.prices.position(until) + 1
    prices = Quotes.joined([earlier.prices.take(slice(before)), own.prices.take(slice(after, None))], own.prices.file)
    exchange = [Split(until + timedelta(days=1), ratio, settings.at("ratio"))] if ratio != 1 else []
    return replace(
        own,
        launch=prices.first,
        prices=prices,
        nav=own.nav if own.on_exchange else prices,
        distributions=(
            *(payout for payout in earlier.distributions if payout.ex_date <= until),
            *(payout for payout in own.distributions if payout.ex_date > until),
        ),
        splits=(
            *(split for split in earlier.splits if split.date <= until),
            *exchange,
            *(split for split in own.splits if split.date > until),
        ),
    )
