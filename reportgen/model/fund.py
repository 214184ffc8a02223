"""A fund with its data loaded."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from reportgen.model.findings import Finding
from reportgen.model.holdings import Holdings
from reportgen.model.month import Commentary, Fact
from reportgen.model.series.events import Distribution, Split
from reportgen.model.series.pence import main_unit
from reportgen.model.series.quotes import Interest, Quotes
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.series.benchmark import BenchmarkSettings, IndexSettings
from reportgen.model.settings.series.comparisons import IllustrationSettings
from reportgen.model.settings.series.history import Pause
from reportgen.model.settings.share_class import ClassSettings


@dataclass(frozen=True, eq=False)
class Index:
    """A plain index has `levels`, or interest `rates`; a composite has weighted `components`."""

    settings: IndexSettings
    currency: str
    levels: Quotes | None = None
    components: tuple[tuple[float, "Index"], ...] = ()
    rates: Quotes | None = None  # yearly fractions, without the spread
    returns: Quotes | None = None  # where they are given, `levels` are compounded from them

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
    stated: "ShareClass | None" = None  # as its files give it, once other currencies are converted

    @property
    def id(self) -> str:
        return self.settings.id

    @property
    def on_exchange(self) -> bool:
        return self.settings.prices is not None

    @property
    def own_launch(self) -> date:
        """The day that documents call its launch. With a predecessor, the track record starts before."""
        before = self.settings.predecessor
        return (self.settings.launch or before.until) if before else self.launch

    @property
    def currencies(self) -> set[str]:
        """Those of its NAVs and payouts."""
        earlier = {main_unit(each.currency)[0] for each in self.settings.earlier_currencies}
        return {self.currency, *earlier, *(each.currency for each in self.distributions if each.currency)}

    def currency_on(self, day: date) -> str:
        earlier = (each.currency for each in self.settings.earlier_currencies if day <= each.until)
        return main_unit(next(earlier, self.currency))[0]

    def suspension(self, day: date) -> Pause | None:
        return next((each for each in self.settings.suspended if each.covers(day)), None)

    def is_open(self, day: date) -> bool:
        """Launched, not closed and not dormant."""
        dormant = any(each.covers(day) for each in self.settings.dormant)
        return self.launch <= day <= (self.settings.closed or day) and not dormant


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
    interest: tuple[Interest, ...] = ()  # the risk-free rates of the currencies that its classes need
    month_findings: tuple[Finding, ...] = ()  # about its facts and texts; as_it_stood keeps those of the month
    pictures: Mapping[str, bytes] = field(default_factory=dict)  # the managers', by file

    @property
    def launch(self) -> date:
        return min(share_class.launch for share_class in self.classes)
