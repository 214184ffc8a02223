"""A fund with its data loaded."""

from dataclasses import dataclass
from datetime import date

from reportgen.model.events import Distribution, Split
from reportgen.model.holdings import Holdings
from reportgen.model.month import Commentary, Fact
from reportgen.model.quotes import Quotes
from reportgen.model.settings.benchmark import BenchmarkSettings, IndexSettings
from reportgen.model.settings.comparisons import IllustrationSettings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings


@dataclass(frozen=True, eq=False)
class Index:
    """A plain index has `levels`; a composite has weighted `components`."""

    settings: IndexSettings
    currency: str
    levels: Quotes | None = None
    components: tuple[tuple[float, "Index"], ...] = ()

    def leaves(self) -> list["Index"]:
        return [leaf for _, component in self.components for leaf in component.leaves()] or [self]


@dataclass(frozen=True, eq=False)
class Benchmark:
    """One link in a succession of benchmarks; `settings.until` is its last day."""

    settings: BenchmarkSettings
    index: Index


@dataclass(frozen=True, eq=False)
class ShareClass:
    settings: ClassSettings
    currency: str
    launch: date
    prices: Quotes  # what performance is measured on, from the launch: NAVs, or exchange prices (mn 24)
    nav: Quotes | None
    distributions: tuple[Distribution, ...]
    splits: tuple[Split, ...]
    benchmarks: tuple[Benchmark, ...]
    net_assets: Quotes | None = None
    facts: tuple[Fact, ...] = ()  # oldest first

    @property
    def id(self) -> str:
        return self.settings.id

    @property
    def on_exchange(self) -> bool:
        return self.settings.prices is not None

    def is_open(self, day: date) -> bool:
        return self.launch <= day and (self.settings.closed is None or day <= self.settings.closed)


@dataclass(frozen=True, eq=False)
class Illustration:
    settings: IllustrationSettings
    currency: str
    levels: Quotes


@dataclass(frozen=True, eq=False)
class Fund:
    id: str
    settings: FundSettings
    classes: tuple[ShareClass, ...]
    holdings: Holdings | None = None
    net_assets: Quotes | None = None
    peers: tuple[ShareClass, ...] = ()  # the others in its category
    category_levels: Quotes | None = None
    simulated: tuple[Illustration, ...] = ()
    other_portfolios: tuple[Illustration, ...] = ()
    facts: tuple[Fact, ...] = ()  # oldest first
    commentaries: tuple[Commentary, ...] = ()  # oldest first

    @property
    def launch(self) -> date:
        return min(share_class.launch for share_class in self.classes)
