"""A user's folder to a house."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from reportgen.load.files import Files
from reportgen.load.funds import read_fund
from reportgen.load.portfolios.portfolio import read_portfolio
from reportgen.load.series.rates import read_rates
from reportgen.load.settings.validation import validate
from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.load.tables.reader import Reader
from reportgen.load.theme import read_theme
from reportgen.model.findings import Finding, OwnerType, ReportError, Where, collect, error, suggest
from reportgen.model.fund import Fund
from reportgen.model.house import House
from reportgen.model.names import file_part
from reportgen.model.settings.house import DEFAULT_LANGUAGES, HouseSettings
from reportgen.model.settings.values import parse_language

HOUSE_FILE = "reportgen.yaml"

T = TypeVar("T")


def load_house(root: Path, only: Collection[str] = (), languages: Iterable[str] = ()) -> House:
    """Load the folder, or `only` these funds and portfolios; `languages` are wanted beside the house's own.

    A mistake that concerns the whole house raises, with every other mistake found. A mistake in one fund
    or portfolio only leaves that one out.
    """
    files = Files(root)
    reader = Reader(files)
    findings: list[Finding] = []
    settings, own_languages = read_house_settings(files, findings)
    fund_files, portfolio_files = (_list(root, name, findings) for name in ("funds", "portfolios"))
    known = [*fund_files, *portfolio_files]
    if not known:
        findings.append(error("settings", "There is no fund. Describe each in a file funds/<id>.yaml."))
    for name in only:
        if name not in known:
            findings.append(error("usage", f"No fund or portfolio '{name}'. {suggest(name, known)}"))

    def read_each(
        read: Callable[[Reader, str, str, tuple[str, ...]], T],
        listed: dict[str, str],
        owner: OwnerType,
    ) -> tuple[tuple[T, ...], dict[str, frozenset[str]]]:
        loaded, inputs = [], {}
        for name, file in listed.items():
            if only and name not in only:
                continue
            reader.findings = found = list[Finding]()
            with files.watch() as used, collect(found):
                loaded.append(read(reader, name, file, own_languages))
            inputs[name] = frozenset(used)
            findings.extend(finding.about(owner, name) for finding in dict.fromkeys(found))
        return tuple(loaded), inputs

    funds, fund_inputs = read_each(read_fund, fund_files, "fund")
    portfolios, portfolio_inputs = read_each(read_portfolio, portfolio_files, "portfolio")
    if settings is None:
        raise ReportError(*findings)
    reader.findings = findings
    currencies = set[str]().union(*map(_currencies, funds), *(each.currencies for each in portfolios))
    rates = read_rates(reader, settings.fx, currencies, findings)
    theme = read_theme(files, settings, dict.fromkeys([*own_languages, *languages]), findings)
    found = tuple(dict.fromkeys(findings))
    if any(finding.blocks and not (finding.fund or finding.portfolio) for finding in found):
        raise ReportError(*found)
    return House(root, settings, theme, funds, portfolios, rates, found, files.hashes, fund_inputs, portfolio_inputs)


def read_house_settings(files: Files, findings: list[Finding]) -> tuple[HouseSettings | None, tuple[str, ...]]:
    """The settings, or None if they have mistakes; and the languages, as far as they can be told."""
    if not (files.root / HOUSE_FILE).is_file():
        message = f"There is no {HOUSE_FILE} in '{files.root}'. Name your folder, or start one: reportgen init DIR"
        raise ReportError(error("file", message))
    settings, languages = None, tuple[str, ...]()
    with collect(findings):
        tree = read_yaml(files.read(HOUSE_FILE), HOUSE_FILE, found := list[Finding]())
        written = tree.get("languages", list(DEFAULT_LANGUAGES))
        with suppress(ValueError):  # reported by the validation below
            languages = tuple(map(parse_language, written if isinstance(written, list) else [written]))
        settings = validate(HouseSettings, tree, files, languages, found)
    return settings, languages


def _list(root: Path, folder: str, findings: list[Finding]) -> dict[str, str]:
    """Ids and their files."""
    listed: dict[str, str] = {}
    taken: dict[str, str] = {}
    for path in sorted((root / folder).glob("*")):
        if path.suffix.lower() not in (".yaml", ".yml") or path.name.startswith((".", "~")):
            continue
        file = f"{folder}/{path.name}"
        if (other := taken.setdefault(file_part(path.stem).casefold(), file)) != file:
            findings.append(error("settings", f"This has the same id as {other}. Rename one.", Where(file)))
        listed[path.stem] = file
    return listed


def _currencies(fund: Fund) -> set[str]:
    currencies = {peer.currency for peer in fund.peers}
    if fund.settings.category:
        currencies.add(fund.settings.category.currency or fund.settings.currency)
    for share_class in fund.classes:
        currencies |= {share_class.currency, *share_class.settings.also_in}
        currencies |= {leaf.currency for link in share_class.benchmarks for leaf in link.index.leaves()}
    return currencies
