"""What a recipient list or the ledger may name: a fund, `fund/class`, or an ISIN."""

from contextlib import suppress
from dataclasses import dataclass

from reportgen.documents.kinds import DEFAULT_KIND
from reportgen.load.range.descriptions import describe_funds, fund_settings
from reportgen.load.storage import composed
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError, suggest
from reportgen.model.markets.sold_in import languages_in, market_named, markets_of, sold_in
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.store.manifest import Manifest

Key = tuple[str, str]  # fund, class


@dataclass(frozen=True)
class Wish:
    fund: str
    share_class: str | None  # None: all that the recipient may see


def folded(name: str) -> str:
    return composed(name).casefold()


class KnownClasses:
    """From the funds' settings, so that a fund that was not built or is blocked is not taken for a typing error."""

    def __init__(self, reader: Reader, house: HouseSettings, manifest: Manifest) -> None:
        self.funds: dict[str, FundSettings] = {}  # those whose settings can be read
        self.markets = markets_of(house)  # and those that only a fund names
        self.languages: dict[Key, dict[str, tuple[str, ...]]] = {}  # of a class's sheets, by market
        self._names: dict[str, list[Wish]] = {}
        self._restricted: set[Wish] = set()
        self._classes: dict[str, list[Wish]] = {}
        self._isins: dict[Key, str | None] = {}
        self._sheets: dict[str, Key] = {}  # by hash
        self._open: set[Key] = set()
        for fund, description in describe_funds(reader, house, []).items():
            with suppress(ReportError):  # the build reports it, and its recipients are held back
                self.funds[fund] = fund_settings(reader, description, house, ())
                self._note_markets(house, fund)
            section = manifest.sections.get(f"{DEFAULT_KIND}/{fund}")
            self._names.setdefault(folded(fund), []).append(Wish(fund, None))
            self._classes[fund] = []
            for each in self.funds[fund].classes if fund in self.funds else section.classes if section else ():
                self._classes[fund].append(wish := Wish(fund, each.id))
                self._isins[fund, each.id] = each.isin
                if each.audience != "public":
                    self._restricted.add(wish)
                for name in filter(None, (f"{fund}/{each.id}", each.isin)):
                    self._names.setdefault(folded(name), []).append(wish)
            self._open.update((fund, each.id) for each in (section.classes if section else ()))
            for document in section.current() if section else ():
                self._sheets[document.files[document.pdf]] = fund, document.share_class or ""
        self.unreadable = self._classes.keys() - self.funds.keys()

    def knows(self, name: str) -> bool:
        return folded(name) in self._names

    def find(self, name: str, qualified: bool) -> Wish:
        """Raises a ValueError that says what is wrong with the name."""
        written, _, share_class = composed(name).partition("/")
        fund = next((each for each in self.unreadable if folded(each) == folded(written)), None)
        if fund and share_class and not self.knows(name):
            return Wish(fund, share_class)
        if not self.knows(name):
            known = [*self._classes, *map("/".join, self._isins)]
            raise ValueError(f"There is no fund, class or ISIN {name!r}. {suggest(name, known)}")
        wish, *others = self._names[folded(name)]
        if others:
            raise ValueError(f"{name!r} stands for several classes. Write fund/class, like {wish.fund}/A.")
        meant = [wish] if wish.share_class else self._classes[wish.fund]
        if not qualified and meant and self._restricted.issuperset(meant):
            advice = "Remove it, or write yes in the column `qualified` if this recipient is one."
            raise ValueError(f"{name!r} is for qualified investors only. {advice}")
        return wish

    def isin(self, key: Key) -> str | None:
        return self._isins.get(key)

    def named(self, name: str, rather: Key | None = None) -> Key | None:
        """The class with this `fund/class` or ISIN. Of several with one ISIN, an open one wins, then `rather`."""
        keys = [(each.fund, each.share_class) for each in self._names.get(folded(name), ()) if each.share_class]
        return max(keys, key=lambda key: (key in self._open, key == rather), default=None)

    def with_sheet(self, content_hash: str) -> Key | None:
        return self._sheets.get(content_hash)

    def _note_markets(self, house: HouseSettings, fund: str) -> None:
        settings = self.funds[fund]
        for each in settings.classes:
            self.languages[fund, each.id] = own = {}
            for code in sold_in(settings, each):
                if market := self.markets.get(code) or market_named(house, code):
                    self.markets[code], own[code] = market, languages_in(market, settings, each)
