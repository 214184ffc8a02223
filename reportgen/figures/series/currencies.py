"""Brings a class's earlier NAVs and foreign payouts into its own currency, each at the rate of its day."""

from dataclasses import replace
from datetime import date

import numpy as np

from reportgen.figures.series.exchange import Exchange
from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.model.fund import ShareClass
from reportgen.model.series.events import Distribution
from reportgen.model.series.quotes import Quotes
from reportgen.performance.lookup import to_days


def in_own_currency(share_class: ShareClass, exchange: Exchange, as_of: date) -> ShareClass:
    """The class itself if all is in one currency. Otherwise `stated` keeps it as its files give it."""
    share_class = _before_changes(share_class, as_of)
    if share_class.stated or share_class.currencies == {share_class.currency}:
        return share_class
    prices, payouts = _converted(share_class, share_class.prices, exchange), []
    for payout in share_class.distributions:
        try:
            payouts.append(_payout(share_class, payout, exchange))
        except ReportError:
            if prices.first < payout.ex_date <= min(as_of, prices.last):
                raise
            if payout.ex_date > max(as_of, prices.first):  # its rate is still to come; no figure may pass it by
                prices = prices.take(slice(int(prices.days.searchsorted(np.datetime64(payout.ex_date)))))
    nav = prices
    if share_class.on_exchange and share_class.nav:
        nav = _converted(share_class, share_class.nav.since(share_class.launch), exchange)
    return replace(
        share_class, prices=prices, nav=share_class.nav and nav, distributions=tuple(payouts), stated=share_class
    )


def _before_changes(share_class: ShareClass, as_of: date) -> ShareClass:
    """A month before a change of currency is shown in the currency of its time."""
    past = tuple(each for each in share_class.settings.earlier_currencies if each.until < as_of)
    if past == share_class.settings.earlier_currencies:
        return share_class
    until, currency = share_class.settings.earlier_currencies[len(past)].until, share_class.currency_on(as_of)

    def cut(quotes: Quotes) -> Quotes:
        return quotes.take(slice(max(0, quotes.position(until)) + 1))

    return replace(
        share_class,
        settings=share_class.settings.model_copy(update={"currency": currency, "earlier_currencies": past}),
        currency=currency,
        prices=cut(share_class.prices),
        nav=share_class.nav and cut(share_class.nav),
        distributions=tuple(each for each in share_class.distributions if each.ex_date <= until),
    )


def _converted(share_class: ShareClass, quotes: Quotes, exchange: Exchange) -> Quotes:
    days, rates, first = quotes.days, np.ones(len(quotes.days)), 0
    for earlier in share_class.settings.earlier_currencies:
        last, source = quotes.position(earlier.until) + 1, share_class.currency_on(earlier.until)
        rates[first:last] = exchange.on(
            days[first:last], source, share_class.currency, share_class.settings.max_nav_age
        )
        for position in np.flatnonzero(np.isnan(rates))[-1:].tolist():
            raise ReportError(_missing(share_class, exchange, source, quotes.day(position), earlier.at()))
        first = last
    return replace(quotes, series=quotes.series * rates)


def _payout(share_class: ShareClass, payout: Distribution, exchange: Exchange) -> Distribution:
    def rate(source: str) -> float:
        found = exchange.on(to_days([payout.ex_date]), source, share_class.currency, share_class.settings.max_nav_age)
        if np.isnan(found[0]):
            raise ReportError(_missing(share_class, exchange, source, payout.ex_date, payout.where))
        return float(found[0])

    quoted_in = share_class.currency_on(payout.ex_date)
    amount = payout.amount * rate(payout.currency or quoted_in)
    return replace(payout, amount=amount, nav_ex=payout.nav_ex and payout.nav_ex * rate(quoted_in))


def _missing(share_class: ShareClass, exchange: Exchange, source: str, day: date, where: Where) -> Finding:
    target = share_class.currency
    reason = exchange.why(np.datetime64(day), source, target, share_class.settings.max_nav_age)
    message = (
        f"Class {share_class.id} has an amount in {source} on {day}, but there is {reason}. "
        f"Add it under `fx` in reportgen.yaml: {{pair: {source}/{target}, rates: FILE}}."
    )
    return error("rate-missing", message, where, day)
