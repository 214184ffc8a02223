"""Do the data reach the as-of date, and in the currencies needed?"""

from collections.abc import Iterator

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, doubt, error, warning
from reportgen.rules.data.series.steps import Steps
from reportgen.rules.subject import Subject, per_class


@per_class
def nav_at_as_of(subject: Subject, measured: Measured) -> Iterator[Finding]:
    share_class, as_of = measured.share_class, subject.as_of
    if measured.figures.price is None:
        seldom = share_class.prices.first <= as_of and measured.measure.index.origin.absence(as_of) in (
            "rhythm",
            "holiday",
        )
        cure = (
            "If it is valued so seldom, choose a valuation day as --as-of, or raise `max_nav_age`."
            if seldom
            else "Bring the file up to date, or choose another --as-of. "
            "If dealing is halted, declare `suspended`; if the class has ended, `closed`."
        )
        message = f"Class {share_class.id} has {measured.measure.why_unvalued(as_of)}. {cure}"
        yield error("nav-missing", message, share_class.prices.at(as_of))


@per_class
def suspension_lasts(subject: Subject, measured: Measured) -> Iterator[Finding]:
    share_class = measured.share_class
    if (pause := share_class.suspension(subject.as_of)) and pause.until is None:
        steps = Steps.of(share_class.prices, pause.start, subject.as_of)
        if steps.moves.any():
            message = (
                f"Class {share_class.id} has new NAVs up to {steps.day(-1)}, but its documents say that it has been "
                f"suspended since {pause.start}. If that has ended, add `until`."
            )
            yield doubt("suspension-open", message, pause.at(), pause.start, str(pause.start))


def classes_open(subject: Subject) -> Iterator[Finding]:
    for share_class in subject.fund.classes:
        if share_class.launch > subject.as_of:
            message = f"Class {share_class.id} starts on {share_class.launch}, after {subject.as_of}: left out."
            yield warning("not-launched", message, share_class.settings.at("launch"))


@per_class
def launch_valued(subject: Subject, measured: Measured) -> Iterator[Finding]:
    share_class = measured.share_class
    if measured.figures.price and measured.figures.periods["inception"].start is None:
        first = share_class.prices.first
        if first > share_class.launch or (share_class.launch - first).days > measured.measure.max_age:
            message = (
                f"Class {share_class.id} has {measured.measure.why_unvalued(share_class.launch)}, so there is "
                "no figure since launch. Add the launch NAV to the file, or correct `launch`."
            )
            yield warning("launch-nav", message, share_class.settings.at("launch"))


@per_class
def rates_given(subject: Subject, measured: Measured) -> Iterator[Finding]:
    share_class, exchange = measured.share_class, measured.measure.exchange
    own, settings = share_class.currency, share_class.settings
    needed = {(own, currency): settings.at("also_in") for currency in settings.also_in}
    # A hedged class's index is converted into the fund's currency at most.
    hedging = measured.measure.hedging
    for benchmark in share_class.benchmarks[: len(measured.figures.benchmarks)]:
        for leaf in benchmark.index.leaves():
            needed[leaf.currency, hedging.base or leaf.currency if hedging else own] = leaf.settings.at("currency")
    for (source, target), where in needed.items():
        if exchange.route(source, target) is None:
            message = (
                f"Class {share_class.id} needs rates from {source} to {target}. "
                f"Add them under `fx` in reportgen.yaml: {{pair: {source}/{target}, rates: FILE}}."
            )
            yield error("rate-missing", message, where)
    for converted in measured.converted:
        latest = [
            period for period in converted.periods.values() if period.start and period.period.end == subject.as_of
        ]
        if latest and all(period.value is None for period in latest) and exchange.route(own, converted.currency):
            message = (
                f"Class {share_class.id} cannot be converted into {converted.currency}: "
                f"{latest[0].reasons['value']}. Bring the rates up to date."
            )
            yield error("rate-missing", message, settings.at("also_in"))


@per_class
def own_benchmark_currency(subject: Subject, measured: Measured) -> Iterator[Finding]:
    share_class, fund_currency = measured.share_class, subject.fund.settings.currency
    if share_class.currency == fund_currency or share_class.settings.hedged:
        return
    for settings in share_class.settings.benchmark:
        if settings.currency is None and any(leaf.currency is None for leaf in settings.leaves()):
            message = (
                f"'{settings.name}' names no currency, so it is taken to be in the fund's {fund_currency} and "
                f"converted into {share_class.currency}. Set its `currency`."
            )
            yield warning("benchmark-currency", message, settings.at())
