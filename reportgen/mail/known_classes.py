"""What a recipient list may name: a fund, `fund/class`, or an ISIN."""

from contextlib import suppress
from dataclasses import dataclass

from reportgen.documents.kinds import DEFAULT_KIND
from reportgen.load.range.descriptions import describe_funds, fund_settings
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError, suggest
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.store.manifest import Manifest


@dataclass(frozen=True)
class Wish:
    fund: str
    share_class: str | None  # None: all that the recipient may see


class KnownClasses:
    """From the funds' settings, so that a fund that was not built or is blocked is not taken for a typing error."""

    def __init__(self, reader: Reader, house: HouseSettings, manifest: Manifest) -> None:
        self.funds: dict[str, FundSettings] = {}  # those whose settings can be read
        self._names: dict[str, list[Wish]] = {}
        self._restricted: set[Wish] = set()
        self._classes: dict[str, list[Wish]] = {}
        for fund, description in describe_funds(reader, house, []).items():
            with suppress(ReportError):  # the build reports it, and its recipients are held back
                self.funds[fund] = fund_settings(reader, description, house, ())
            section = manifest.sections.get(f"{DEFAULT_KIND}/{fund}")
            self._names.setdefault(fund.casefold(), []).append(Wish(fund, None))
            self._classes[fund] = []
            for each in self.funds[fund].classes if fund in self.funds else section.classes if section else ():
                self._classes[fund].append(wish := Wish(fund, each.id))
                if each.audience != "public":
                    self._restricted.add(wish)
                for name in filter(None, (f"{fund}/{each.id}", each.isin)):
                    self._names.setdefault(name.casefold(), []).append(wish)

    def knows(self, name: str) -> bool:
        return name.casefold() in self._names

    def find(self, name: str, qualified: bool) -> Wish:
        """Raises a ValueError that says what is wrong with the name."""
        fund, _, share_class = name.partition("/")
        if share_class and fund in self._classes and fund not in self.funds and not self.knows(name):
            return Wish(fund, share_class)
        if not self.knows(name):
            known = [*self._classes, *(f"{w.fund}/{w.share_class}" for each in self._classes.values() for w in each)]
            raise ValueError(f"There is no fund, class or ISIN {name!r}. {suggest(name, known)}")
        wish, *others = self._names[name.casefold()]
        if others:
            raise ValueError(f"{name!r} stands for several classes. Write fund/class, like {wish.fund}/A.")
        meant = [wish] if wish.share_class else self._classes[wish.fund]
        if not qualified and meant and self._restricted.issuperset(meant):
            advice = "Remove it, or write yes in the column `qualified` if this recipient is one."
            raise ValueError(f"{name!r} is for qualified investors only. {advice}")
        return wish
