"""A user's folder to a house: first what all its funds share, then any of them."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from reportgen.load.files import Files
from reportgen.load.funds import read_fund
from reportgen.load.portfolios.portfolio import read_portfolio
from reportgen.load.range.descriptions import Description, describe_funds
from reportgen.load.series.rates import currencies_of, read_rates
from reportgen.load.settings.listing import settings_files
from reportgen.load.settings.validation import validate
from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.load.storage import MATCHED
from reportgen.load.tables.reader import Reader
from reportgen.load.theme import read_theme
from reportgen.model.findings import Finding, OwnerType, ReportError, collect, error, suggest
from reportgen.model.fund import Fund
from reportgen.model.house import House
from reportgen.model.portfolio import Portfolio
from reportgen.model.settings.house import DEFAULT_LANGUAGES, HouseSettings
from reportgen.model.settings.values import parse_language
from reportgen.model.theme import Theme

HOUSE_FILE = "reportgen.yaml"


@dataclass(frozen=True)
class Owner:
    """A fund or portfolio that is not loaded yet."""

    id: str
    described: Description | str  # a portfolio's is its file
    findings: tuple[Finding, ...] = ()  # met while it was listed

    @property
    def type(self) -> OwnerType:
        return "portfolio" if isinstance(self.described, str) else "fund"


@dataclass(frozen=True, eq=False)
class Common:
    """What all funds and portfolios of a house share."""

    settings: HouseSettings
    theme: Theme
    findings: tuple[Finding, ...]
    inputs: Mapping[str, str]  # on which every document depends


def load_house(
    root: Path, only: Collection[str] = (), languages: Iterable[str] = (), as_of: date | None = None
) -> House:
    """Load the folder, or `only` these funds and portfolios; `languages` are wanted beside the house's own.

    With `as_of`, files that belong to other months may be left unread.
    """
    reader = Reader(Files(root))
    common, owners = open_house(reader, only, languages)
    return load_owners(reader, common, [each for each in owners if not only or each.id in only], as_of)


def open_house(reader: Reader, only: Collection[str] = (), languages: Iterable[str] = ()) -> tuple[Common, list[Owner]]:
    """Gives all owners. A mistake that concerns the whole house raises, with those in `only` or in all of them."""
    files, findings = reader.files, list[Finding]()
    reader.findings = findings
    with files.watch() as used:
        settings, own_languages = read_house_settings(files, findings)
        owners = _owners(reader, settings, only, findings)
        if settings:
            read_rates(reader, settings.fx, set(), findings)
            theme = read_theme(files, settings, dict.fromkeys([*own_languages, *languages]), findings)
    shared = tuple(dict.fromkeys(finding for finding in findings if not finding.subject))
    if settings is None or any(finding.blocks for finding in shared):
        asked = (each for each in owners if not only or each.id in only)
        raise ReportError(*shared, *(f for each in asked for f in _read(reader, each, settings, own_languages)[1]))
    # Another fund's file or text, added or removed, changes nothing for this one.
    listings = tuple(f"{MATCHED}{folder}/" for folder in ("funds", "portfolios", "texts"))
    used = {name for name in used if not name.startswith(listings)}
    return Common(settings, theme, shared, {name: files.hashes[name] for name in used if name in files.hashes}), owners


def load_owners(reader: Reader, common: Common, owners: Iterable[Owner], as_of: date | None = None) -> House:
    """A house of these alone. A mistake in one fund or portfolio only leaves that one out."""
    files, settings, findings = reader.files, common.settings, list(common.findings)
    funds, portfolios = list[Fund](), list[Portfolio]()
    used: dict[OwnerType, dict[str, frozenset[str]]] = {"fund": {}, "portfolio": {}}
    for owner in owners:
        with files.watch() as names:
            loaded, found = _read(reader, owner, settings, settings.languages, as_of)
        findings += found
        used[owner.type][owner.id] = frozenset(names)
        if isinstance(loaded, Fund):
            funds.append(loaded)
        elif loaded:
            portfolios.append(loaded)
    reader.findings = findings
    currencies = set[str]().union(*map(currencies_of, funds), *(each.currencies for each in portfolios))
    rates = read_rates(reader, settings.fx, currencies, findings)
    read = {name for each in used.values() for names in each.values() for name in names if name in files.hashes}
    inputs = {**common.inputs, **{name: files.hashes[name] for name in read}}
    return House(
        settings,
        common.theme,
        tuple(funds),
        tuple(portfolios),
        rates,
        tuple(dict.fromkeys(findings)),
        inputs,
        used["fund"],
        used["portfolio"],
    )


def read_house_settings(files: Files, findings: list[Finding]) -> tuple[HouseSettings | None, tuple[str, ...]]:
    """The settings, or None if they have mistakes; and the languages, as far as they can be told."""
    if not files.exists(HOUSE_FILE):
        raise ReportError(no_house_file(files.root))
    settings, languages = None, tuple[str, ...]()
    with collect(findings):
        tree = read_yaml(files.read(HOUSE_FILE), HOUSE_FILE, found := list[Finding]())
        written = tree.get("languages", list(DEFAULT_LANGUAGES))
        with suppress(ValueError):  # reported by the validation below
            languages = tuple(map(parse_language, written if isinstance(written, list) else [written]))
        settings = validate(HouseSettings, tree, files, languages, found)
        findings += found  # the warnings
    return settings, languages


def no_house_file(root: Path) -> Finding:
    for path in sorted(root.glob("reportgen.*")):
        if path.name.lower() in ("reportgen.yml", "reportgen.yaml.txt", "reportgen.yml.txt", "reportgen.txt"):
            return error("file", f"There is no {HOUSE_FILE} in '{root}', but a {path.name}. Rename it to {HOUSE_FILE}.")
    return error("file", f"There is no {HOUSE_FILE} in '{root}'. Name your folder, or start one: reportgen init DIR")


def _owners(
    reader: Reader, settings: HouseSettings | None, only: Collection[str], findings: list[Finding]
) -> list[Owner]:
    listed: list[tuple[OwnerType, str, Description | str]] = []
    with collect(findings):
        listed += (("fund", name, each) for name, each in describe_funds(reader, settings, findings).items())
        listed += (("portfolio", *each) for each in settings_files(reader.files, "portfolios", findings).items())
        known = [name for _, name, _ in listed]
        if not known and not any(finding.blocks for finding in findings):
            findings.append(
                error("settings", "There is no fund. Describe each in a row of `range`, or in a file funds/<id>.yaml.")
            )
        for name in only if known else ():
            if name not in known:
                findings.append(error("usage", f"No fund or portfolio '{name}'. {suggest(name, known)}"))
    own: dict[str | None, list[Finding]] = {}
    for finding in findings:
        own.setdefault(finding.subject, []).append(finding)
    return [Owner(name, each, tuple(own.get(f"{kind}/{name}", ()))) for kind, name, each in listed]


def _read(
    reader: Reader, owner: Owner, house: HouseSettings | None, languages: tuple[str, ...], as_of: date | None = None
) -> tuple[Fund | Portfolio | None, list[Finding]]:
    loaded: Fund | Portfolio | None = None
    reader.findings = found = list(owner.findings)
    with collect(found):
        if isinstance(owner.described, str):
            loaded = read_portfolio(reader, owner.id, owner.described, languages, house, as_of)
        else:
            loaded = read_fund(reader, owner.described, house, languages, as_of)
    return loaded, [finding.about(owner.type, owner.id) for finding in dict.fromkeys(found)]
