"""A fund's settings to a fund with its data."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import TypeVar

from reportgen.load.classes import read_assets, read_class
from reportgen.load.holdings.positions import read_fund_holdings
from reportgen.load.pictures import read_pictures
from reportgen.load.range.descriptions import Description, fund_settings
from reportgen.load.range.facts import with_facts
from reportgen.load.sections import unknown_sections
from reportgen.load.series.benchmarks import read_benchmarks
from reportgen.load.series.fund import completed
from reportgen.load.series.quotes import read_quotes
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.commentaries import with_commentaries
from reportgen.load.waivers import with_signed_waivers
from reportgen.model.findings import Finding, collect, raise_errors
from reportgen.model.fund import Fund, Illustration, ShareClass
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.series.comparisons import IllustrationSettings, PeerSettings
from reportgen.model.settings.share_class import ClassSettings

S = TypeVar("S")
T = TypeVar("T")


def read_fund(
    reader: Reader,
    description: Description,
    house: HouseSettings | None,
    languages: tuple[str, ...],
    as_of: date | None,
) -> Fund:
    """`house` is None if its settings have mistakes. With `as_of`, files of other months may be left unread."""
    settings = with_signed_waivers(
        reader.files, description.id, fund_settings(reader, description, house, languages), as_of
    )
    category, findings = settings.category, list[Finding]()
    in_category = (category.currency if category else None) or settings.currency

    def one(read: Callable[[S], T], source: S | None) -> T | None:
        with collect(findings):
            return None if source is None else read(source)
        return None

    def each(read: Callable[[S], T], sources: Iterable[S]) -> tuple[T, ...]:
        return tuple(loaded for source in sources if (loaded := one(read, source)) is not None)

    def peer(given: PeerSettings) -> ShareClass:
        own = ClassSettings(id="peer", currency=given.currency or in_category, **given.series())
        return read_class(reader, own.model_copy(update={"id": given.name}), settings, ())

    def illustration(given: IllustrationSettings) -> Illustration:
        currency = given.currency or settings.currency
        return Illustration(given, currency, read_quotes(reader, given.levels, "level", currency))

    benchmarks = one(lambda chain: read_benchmarks(reader, chain, settings.currency), settings.benchmark) or ()
    fund = Fund(
        id=description.id,
        settings=settings,
        classes=each(lambda given: read_class(reader, given, settings, benchmarks), settings.classes),
        holdings=one(lambda given: read_fund_holdings(reader, given, house, languages, as_of), settings),
        net_assets=one(lambda given: read_assets(reader, given, settings.currency), settings.net_assets),
        peers=each(peer, category.peers if category else ()),
        category_levels=one(
            lambda given: read_quotes(reader, given, "level", in_category), category.levels if category else None
        ),
        simulated=each(illustration, settings.simulated),
        other_portfolios=each(illustration, settings.other_portfolios),
        pictures=one(lambda given: read_pictures(reader.files, given), settings) or {},
    )
    findings += unknown_sections(reader.files, (each.factsheet for each in (settings, *settings.classes)))
    raise_errors(findings)
    if house:
        fund = with_commentaries(reader, with_facts(reader, fund, house.facts), house.commentary, as_of)
    return completed(reader, fund, house)
