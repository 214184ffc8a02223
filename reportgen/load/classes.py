"""A share class's settings to a share class with its data."""

from dataclasses import replace

import numpy as np

from reportgen.load.series.benchmarks import read_benchmarks
from reportgen.load.series.distributions import read_distributions
from reportgen.load.series.predecessors import with_predecessor
from reportgen.load.series.quotes import read_quotes, redated
from reportgen.load.tables.reader import NoRows, Reader, SeriesKind
from reportgen.model.findings import Finding, collect, raise_errors
from reportgen.model.fund import Benchmark, ShareClass
from reportgen.model.series.events import Distribution, Split
from reportgen.model.series.pence import main_unit
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.facts.assets import Assets
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings
from reportgen.model.settings.source import Source


def read_class(
    reader: Reader, settings: ClassSettings, fund: FundSettings, benchmarks: tuple[Benchmark, ...]
) -> ShareClass:
    findings: list[Finding] = []
    currency = settings.currency or fund.currency
    if (also_in := tuple(main_unit(each)[0] for each in settings.also_in)) != settings.also_in:
        settings = settings.model_copy(update={"also_in": also_in})
    with collect(findings):
        nav = _read_prices(reader, settings.nav, "nav", currency, settings) if settings.nav else None
        prices = _read_prices(reader, settings.prices, "price", currency, settings) if settings.prices else nav
    with collect(findings):
        distributions = _read_payouts(reader, settings, currency)
    with collect(findings):
        # A hedged class names a benchmark of its own because that one is hedged too.
        quoted_in = currency if settings.hedged else fund.currency
        benchmarks = read_benchmarks(reader, settings.benchmark, quoted_in) or benchmarks
    with collect(findings):
        assets = read_assets(reader, settings.net_assets, currency)
    raise_errors(findings)
    assert prices is not None  # the settings demand one of the two
    launch = settings.launch or prices.first
    splits = sorted(settings.splits, key=lambda split: split.date)
    share_class = ShareClass(
        settings=settings,
        currency=main_unit(currency)[0],
        launch=launch,
        prices=prices.since(launch),
        nav=nav,
        distributions=distributions,
        splits=tuple(Split(split.date, split.ratio, split.at()) for split in splits),
        benchmarks=benchmarks,
        net_assets=assets,
    )
    if before := settings.predecessor:
        own = ClassSettings(id=settings.id, currency=settings.currency, **before.series())
        own = own.model_copy(update={"earlier_currencies": settings.earlier_currencies})
        return with_predecessor(share_class, read_class(reader, own, fund, ()), before)
    return share_class


def read_assets(reader: Reader, assets: Assets | None, currency: str) -> Quotes | None:
    """Net assets are in pounds, also where prices are in pence."""
    return read_quotes(reader, assets.history, "assets", main_unit(currency)[0]) if assets and assets.history else None


def _read_payouts(reader: Reader, settings: ClassSettings, currency: str) -> tuple[Distribution, ...]:
    if settings.distributions is None:
        return ()
    try:
        return read_distributions(reader, settings.distributions, currency, settings.isin, settings.earlier_currencies)
    except NoRows:
        if settings.income == "accumulating":  # it has no rows in a file for the whole range
            return ()
        raise


def _read_prices(reader: Reader, source: Source, kind: SeriesKind, currency: str, settings: ClassSettings) -> Quotes:
    earlier = tuple((each.currency, each.until) for each in settings.earlier_currencies)
    if not earlier:
        return read_quotes(reader, source, kind, currency, settings.isin)
    quotes = redated(reader.series(source, kind, currency, settings.isin, earlier=earlier), source)
    per = np.full(len(quotes.days), main_unit(currency)[1])
    for code, until in reversed(earlier):
        per[: quotes.position(until) + 1] = main_unit(code)[1]
    return replace(quotes, series=quotes.series / per)
