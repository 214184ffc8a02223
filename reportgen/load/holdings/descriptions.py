"""All that a file says of its holdings beside their amounts: names, groups and the terms of bonds."""

from datetime import date
from functools import cached_property
from math import isnan

from reportgen.load.holdings.amounts import read_amounts, read_rates
from reportgen.load.holdings.kinds import isin_in, kind_of_holding
from reportgen.load.holdings.labels.glossary import Glossary
from reportgen.load.holdings.labels.recognition import has_country_codes, is_blank, key_of
from reportgen.load.holdings.layout.columns import OWN
from reportgen.load.holdings.layout.dates import maturities
from reportgen.load.holdings.layout.headers import role_of
from reportgen.load.holdings.layout.rows import Rows
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.model.holdings import Grouping, Holding, Kind, Label
from reportgen.model.settings.facts.holdings import HoldingsSettings
from reportgen.model.text import Text

GROUPS = ("asset_class", "instrument", "sector", "country", "region", "currency", "rating", "maturity", "use")

_APART = (".cash", ".derivatives")
_LAST_MATURITY = 2200  # later ones stand for "never"


class Descriptions:
    def __init__(self, rows: Rows, source: HoldingsSettings, glossary: Glossary, month_first: bool) -> None:
        self._rows, self._source, self._glossary, self._month_first = rows, source, glossary, month_first
        self._labels: dict[str, list[Label | None]] = {}

    @cached_property
    def cash(self) -> set[int]:
        """With derivatives."""
        return {row for row, kind in enumerate(self._kinds) if kind != "security"}

    def kinds(self, held: list[int], headings: dict[int, str]) -> list[Kind]:
        """`headings`: the asset class that a row stands under."""
        apart = {row: key for row, text in headings.items() if (key := key_of(text, "asset_class")).endswith(_APART)}
        names = self._rows.texts("name")
        return [kind_of_holding(names[row], False, (apart[row],)) if row in apart else self._kinds[row] for row in held]

    def holdings(
        self,
        held: list[int],
        weights: list[float],
        kinds: list[Kind],
        headings: dict[str, dict[int, str]],
    ) -> tuple[tuple[Grouping, ...], tuple[Holding, ...]]:
        groupings, columns, under = [], [], dict[str, dict[int, Label | None]]()
        for role, texts in headings.items():
            labels = {text: self._glossary.label(Text.of(text), role) for text in set(texts.values())}
            under[role] = {row: labels[text] for row, text in texts.items()}
        for role, grouping in self._groupings:
            groupings.append(grouping)
            own, above = self.labels(role), under.get(role, {})
            columns.append([own[row] or above.get(row) for row in held])
        for role, above in under.items():
            is_complete = all(row in above or kind != "security" for row, kind in zip(held, kinds, strict=True))
            if is_complete and not self._rows.columns(role):
                groupings.append(Grouping(role, derived=True))
                columns.append([above.get(row) for row in held])
        codes, groups = self._rows.texts("code"), zip(*columns, strict=True) if columns else [()] * len(held)
        ends, resets, rates = self._days["maturity"], self._days["reset"], self._rates
        positions = (
            Holding(
                self._name(row),
                weight,
                kind,
                own,
                self._isins[row],
                "" if is_blank(codes[row]) else codes[row],
                rates["coupon"][row],
                ends[row],
                resets[row],
                rates["yield_to_maturity"][row],
                rates["modified_duration"][row],
                rates["effective_duration"][row],
            )
            for row, weight, kind, own in zip(held, weights, kinds, groups, strict=True)
        )
        return tuple(groupings), tuple(positions)

    def labels(self, role: str) -> list[Label | None]:
        if role not in self._labels:
            rows, key, languages = self._rows, self._key(role), self._rows.languages(role)
            codes = key != "region" or has_country_codes(set(rows.texts(role)))
            known: dict[tuple[str, ...], Label | None] = {}
            labels = self._labels[role] = []
            for row, cells in enumerate(zip(*(rows.texts(role, each) for each in languages), strict=True)):
                if cells not in known:
                    text = self._text(role, row)
                    is_term = role == "maturity" and self._days[role][row]
                    known[cells] = self._glossary.label(text, key, codes) if text and not is_term else None
                labels.append(known[cells])
        return self._labels[role]

    @cached_property
    def _groupings(self) -> list[tuple[str, Grouping]]:
        """Those that are asked for, in their order, then the others that we know."""
        rows, found = self._rows, list[tuple[str, Grouping]]()
        first = rows.sections[0].columns
        for role, asked in first.asked.items():
            key = self._key(role)
            title = asked.title or (None if key else self._glossary.name(Text.of(first.titles[role])))
            found.append((role, Grouping(key, title, asked=True, dated=self._is_dated(role))))
        for role in GROUPS:
            if rows.columns(role) and role not in first.asked and (self._is_dated(role) or not self._is_numeric(role)):
                found.append((role, Grouping(role, dated=self._is_dated(role), derived=self._is_dated(role))))
        return found

    def _key(self, role: str) -> str | None:
        """A second column of sectors is labelled as sectors too."""
        if role.startswith(OWN):
            role = (role_of(self._rows.sections[0].columns.titles[role]) or ("", 0))[0]
            return role if role in GROUPS and role not in self._rows.sections[0].columns.asked else None
        return role if role in GROUPS else None

    def _is_numeric(self, role: str) -> bool:
        """An exchange rate or a value date is no group."""
        kinds = [kind_of(text) for text in set(self._rows.texts(role)) if not is_blank(text)]
        return kinds.count("date") + kinds.count("number") >= len(kinds) / 2

    def _is_dated(self, role: str) -> bool:
        return role == "maturity" and any(self._days[role])

    def _text(self, role: str, row: int) -> Text | None:
        cells = ((language, self._rows.texts(role, language)[row]) for language in self._languages[role])
        versions = tuple((language, text) for language, text in cells if text.strip("-–—"))
        return Text(versions, self._rows.where(row)) if versions else None

    @cached_property
    def _languages(self) -> dict[str, list[str]]:
        roles = {role for section in self._rows.sections for role in section.columns.roles}
        return {role: self._rows.languages(role) for role in roles}

    def _name(self, row: int) -> Text:
        """A security without one goes by its identifier."""
        text = self._text("name", row) or Text.of(self._rows.texts("isin")[row] or self._rows.texts("code")[row])
        return self._glossary.name(text)

    @cached_property
    def _isins(self) -> list[str]:
        pairs = zip(self._rows.texts("isin"), self._rows.texts("code"), strict=True)
        return [isin_in(isin or code) for isin, code in pairs]

    @cached_property
    def _kinds(self) -> list[Kind]:
        rows = self._rows
        columns = [self.labels(role) for role in ("asset_class", "instrument", "sector") if rows.columns(role)]
        return [
            kind_of_holding(name, bool(isin), tuple(label.key for each in columns if (label := each[row])))
            for row, (name, isin) in enumerate(zip(rows.texts("name"), self._isins, strict=True))
        ]

    @cached_property
    def _rates(self) -> dict[str, list[float | None]]:
        rows, decimal, found = self._rows, self._source.decimal, dict[str, list[float | None]]()
        for role in ("coupon", "yield_to_maturity", "modified_duration", "effective_duration"):
            # Beside shares, a plain "Yield" is the dividend's.
            is_other = role == "yield_to_maturity" and role_of(rows.header(role)) == (role, 1)
            if not rows.columns(role) or (is_other and not (rows.columns("maturity") or role in self._source.columns)):
                found[role] = [None] * len(rows.lines)
                continue
            values = read_amounts(rows, role, decimal).values if "duration" in role else read_rates(rows, role, decimal)
            found[role] = [None if isnan(value) else value for value in values.tolist()]
        return found

    @cached_property
    def _days(self) -> dict[str, list[date | None]]:
        found = {}
        for role in ("maturity", "reset"):
            days = maturities(self._rows.cells(role), self._source.date_format, self._month_first)
            found[role] = [day if day and day.year < _LAST_MATURITY else None for day in days]
        return found
