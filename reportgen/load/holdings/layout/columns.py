"""The columns under one header: those that the settings name, then those that we recognise."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import get_args

from reportgen.load.holdings.layout.headers import role_of, split_language
from reportgen.load.tables.layout.vocabulary import fold, spellings
from reportgen.load.tables.values.currencies import named_in
from reportgen.model.findings import suggest
from reportgen.model.settings.facts.holdings import BreakdownSettings, HoldingsSettings, Role
from reportgen.model.text import EVERY_LANGUAGE

Versions = dict[str, int]  # a column's number from 0, by language

OWN, WHERE = "own:", "where:"  # before the role of a column that `breakdowns` or `where` names
_SETTING = {"weight": "value", "market_value": "market_value"}


@dataclass(frozen=True)
class Wish:
    """What is wanted of a file."""

    source: HoldingsSettings
    languages: tuple[str, ...] = ()
    currency: str | None = None  # the fund's
    also: tuple[BreakdownSettings, ...] = ()  # breakdowns that it need not have


class Columns:
    def __init__(self, headers: Sequence[str], wish: Wish) -> None:
        self.headers, self._wish = list(headers), wish
        self.problems: list[str] = []
        self._named: dict[str, Versions] = {}
        for number, header in enumerate(headers):
            name, language = split_language(header, wish.languages)
            name = next((each for each in self._named if language and fold(each) == fold(name)), name)
            if (language or EVERY_LANGUAGE) in self._named.get(name, ()) or not name:
                name = f"{name} ({number + 1})"
            self._named.setdefault(name, {})[language or EVERY_LANGUAGE] = number
        self.roles: dict[str, Versions] = {}
        self.titles: dict[str, str] = {}  # by role, without the language
        self.score = 0  # how much the row looks like a header
        self.asked: dict[str, BreakdownSettings] = {}  # by role
        self._assign(wish.source)

    @property
    def measure(self) -> int | None:
        """The column that every holding fills."""
        return next((self.number(role) for role in _SETTING if role in self.roles), None)

    def number(self, role: str) -> int:
        return next(iter(self.roles[role].values()))

    def listed(self) -> str:
        return ", ".join(f"{n} '{header}'" for n, header in enumerate(self.headers[:30], 1) if header) or "unnamed"

    def take(self, role: str, number: int) -> None:
        name = next(name for name, versions in self._named.items() if number in versions.values())
        self.roles[role], self.titles[role] = self._named[name], name

    def _assign(self, source: HoldingsSettings) -> None:
        own = {"name": source.name, "weight": source.value, "market_value": source.market_value, "date": source.date}
        for role, choice in (*own.items(), *source.columns.items()):
            if choice:
                self._choose(role, choice, _SETTING.get(role, role))
        taken = [*self.roles.values()]
        ranked: dict[str, list[tuple[int, int]]] = {}
        for name, versions in self._named.items():
            number = next(iter(versions.values()))
            if versions not in taken and (found := role_of(name) or role_of(self.headers[number])):
                is_foreign = named_in(name) != self._wish.currency and found[0] == "market_value"
                ranked.setdefault(found[0], []).append((2 * found[1] + is_foreign, number))
        if source.market_value:  # it asks for weights to be worked out
            ranked.pop("weight", None)
        for role, candidates in ranked.items():
            best = [number for rank, number in candidates if rank == min(candidates)[0]]
            if role not in self.roles:
                self.take(role, best[0])
                self.score += 1
                if len(best) > 1 and (role == "weight" or (role == "market_value" and "weight" not in ranked)):
                    names = " and ".join(f"{n + 1} '{self.headers[n]}'" for n in best)
                    what = role.replace("_", " ")
                    self.problems.append(f"Columns {names} could each be the {what}. Name one with `{_SETTING[role]}`.")
        for key in source.where:
            self._choose(WHERE + key, key, "where")
        self.asked = {self._breakdown(each.column): each for each in source.breakdowns or ()}
        problems = self.problems.copy()
        further = {self._breakdown(each.column): each for each in self._wish.also if not each.column.isdecimal()}
        self.asked = {role: each for role, each in (further | self.asked).items() if role in self.roles}
        self.problems = problems

    def _breakdown(self, column: str) -> str:
        if column in get_args(Role) and column in self.roles:
            return column
        if self._choose(OWN + column, column, "breakdowns") is None:
            return OWN + column
        same = (role for role in get_args(Role) if self.roles.get(role) == self.roles[OWN + column])
        return next(same, OWN + column)

    def _choose(self, role: str, choice: str, setting: str) -> int | None:
        """By its header, with or without the language, or by its number."""
        tests = (
            (n for n, header in enumerate(self.headers) if header == choice.strip()),
            (n for name, versions in self._named.items() for n in versions.values() if fold(name) == fold(choice)),
            (n for n, header in enumerate(self.headers) if fold(choice) in spellings(header)),
        )
        number = next((n for test in tests for n in test), None)
        self.score += number is not None
        if number is None and choice.strip().isdecimal() and 1 <= int(choice[:9]) <= len(self.headers):
            number = int(choice) - 1
        if number is None:
            hint = suggest(choice, dict.fromkeys(name for name in self._named if not name.startswith(" (")))
            self.problems.append(f"`{setting}`: there is no column '{choice}'. {hint}")
        else:
            self.take(role, number)
        return number
