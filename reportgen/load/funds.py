"""A fund's settings to a fund with its data."""

from reportgen.load.benchmarks import read_benchmarks
from reportgen.load.distributions import read_distributions
from reportgen.load.holdings import read_holdings
from reportgen.load.reader import Reader
from reportgen.load.settings import read_settings
from reportgen.model.events import Split
from reportgen.model.findings import Finding, collect, raise_errors
from reportgen.model.fund import Benchmark, Fund, ShareClass
from reportgen.model.quotes import Quotes
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import Assets, ClassSettings


def read_fund(reader: Reader, fund_id: str, file: str, languages: tuple[str, ...]) -> Fund:
    settings = read_settings(FundSettings, reader.files, file, languages)
    findings: list[Finding] = []
    benchmarks: tuple[Benchmark, ...] = ()
    classes, holdings, assets = [], None, None
    with collect(findings):
        benchmarks = read_benchmarks(reader, settings.benchmark, settings.currency)
    for class_settings in settings.classes:
        with collect(findings):
            classes.append(_read_class(reader, class_settings, settings, benchmarks))
    with collect(findings):
        holdings = read_holdings(reader, settings.holdings, languages) if settings.holdings else None
    with collect(findings):
        assets = _read_assets(reader, settings.net_assets)
    raise_errors(findings)
    return Fund(fund_id, settings, tuple(classes), holdings, assets)


def _read_class(
    reader: Reader, settings: ClassSettings, fund: FundSettings, benchmarks: tuple[Benchmark, ...]
) -> ShareClass:
    findings: list[Finding] = []
    with collect(findings):
        nav = reader.series(settings.nav, "nav") if settings.nav else None
        prices = reader.series(settings.prices, "price") if settings.prices else nav
    with collect(findings):
        distributions = read_distributions(reader, settings.distributions) if settings.distributions else ()
    with collect(findings):
        benchmarks = read_benchmarks(reader, settings.benchmark, fund.currency) or benchmarks
    with collect(findings):
        assets = _read_assets(reader, settings.net_assets)
    raise_errors(findings)
    assert prices is not None  # the settings demand one of the two
    launch = settings.launch or prices.first
    splits = sorted(settings.splits, key=lambda split: split.date)
    return ShareClass(
        settings=settings,
        currency=settings.currency or fund.currency,
        launch=launch,
        prices=prices.since(launch),
        nav=nav,
        distributions=distributions,
        splits=tuple(Split(split.date, split.ratio, split.at()) for split in splits),
        benchmarks=benchmarks,
        net_assets=assets,
    )


def _read_assets(reader: Reader, assets: Assets | None) -> Quotes | None:
    return reader.series(assets.history, "assets") if assets and assets.history else None
