"""A share class's settings to a share class with its data."""

from reportgen.load.series.benchmarks import read_benchmarks
from reportgen.load.series.distributions import read_distributions
from reportgen.load.series.predecessors import with_predecessor
from reportgen.load.tables.reader import Reader
from reportgen.model.events import Split
from reportgen.model.findings import Finding, collect, raise_errors
from reportgen.model.fund import Benchmark, ShareClass
from reportgen.model.quotes import Quotes
from reportgen.model.settings.assets import Assets
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings


def read_class(
    reader: Reader, settings: ClassSettings, fund: FundSettings, benchmarks: tuple[Benchmark, ...]
) -> ShareClass:
    findings: list[Finding] = []
    currency, isin = settings.currency or fund.currency, settings.isin
    with collect(findings):
        nav = reader.series(settings.nav, "nav", currency, isin) if settings.nav else None
        prices = reader.series(settings.prices, "price", currency, isin) if settings.prices else nav
    with collect(findings):
        distributions = (
            read_distributions(reader, settings.distributions, currency, isin) if settings.distributions else ()
        )
    with collect(findings):
        benchmarks = read_benchmarks(reader, settings.benchmark, fund.currency) or benchmarks
    with collect(findings):
        assets = read_assets(reader, settings.net_assets, currency)
    raise_errors(findings)
    assert prices is not None  # the settings demand one of the two
    launch = settings.launch or prices.first
    splits = sorted(settings.splits, key=lambda split: split.date)
    share_class = ShareClass(
        settings=settings,
        currency=currency,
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
        return with_predecessor(share_class, read_class(reader, own, fund, ()), before)
    return share_class


def read_assets(reader: Reader, assets: Assets | None, currency: str) -> Quotes | None:
    return reader.series(assets.history, "assets", currency) if assets and assets.history else None
