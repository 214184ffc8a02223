"""An import from start to end: read every file, draft the folder, write it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from reportgen.importing.advice import still_to_do
from reportgen.importing.data_files import Said, update_holdings, update_series
from reportgen.importing.draft import Draft
from reportgen.importing.house import UsersHouse, first_house_file
from reportgen.importing.identity import class_folders, folder_name, fund_folder
from reportgen.importing.range_rows import follow_users_ids, update_range
from reportgen.importing.record import DATA, INDEX, Index, KnownBenchmark, KnownFund, Stamp, stamp_of, static_stamp
from reportgen.load.house import HOUSE_FILE
from reportgen.load.standards.delivery import DeliveredFund, Delivery, Inventory, Series
from reportgen.load.standards.fundsxml import read_fundsxml
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors
from reportgen.store.approvals import RECORDS
from reportgen.store.locks import locked

_SETTINGS = {"nav": "nav", "distributions": "distributions", "assets": "class_net_assets"}


@dataclass(frozen=True)
class Imported:
    files: int
    funds: tuple[str, ...]
    counts: Counter[str]  # rows "added", "changed", "removed" and "kept", and days of "holdings"
    findings: tuple[Finding, ...]
    to_do: tuple[str, ...]


@dataclass
class _Dated:
    """What all the files say of one fund."""

    series: dict[str, Said] = field(default_factory=dict)  # by path within the fund's folder
    holdings: list[tuple[date, Stamp, Inventory]] = field(default_factory=list)

    def add(self, name: str, series: Series, delivery: Delivery) -> None:
        if series or name == "facts/net_assets":  # the house's `facts` must find a file
            said = ((day, stamp_of(delivery, entry.corrects), entry) for day, entry in series.items())
            self.series.setdefault(name, []).extend(said)


def import_files(paths: Iterable[Path], root: Path) -> Imported:
    """A folder among `paths` stands for the XML files in it."""
    deliveries, findings = list[Delivery](), list[Finding]()
    for path in _files(paths):
        with collect(findings):
            deliveries.append(read_fundsxml(path))
    raise_errors(findings)
    deliveries.sort(key=static_stamp, reverse=True)  # a new fund's id comes from its latest name
    draft = Draft(root, findings=[each for delivery in deliveries for each in delivery.findings])
    with locked(root / RECORDS, ".import.lock"):
        index = Index.read(root / INDEX) or Index()
        funds = _draft(draft, index, deliveries)
        to_do = []
        if draft.read(HOUSE_FILE) is None:
            company = deliveries[0].funds[0].settings.get("management_company") or deliveries[0].supplier
            draft.put(HOUSE_FILE, first_house_file(company))
            to_do.append(f"Check the `company` in {HOUSE_FILE}: the sheets will bear the name '{company}'.")
        raise_errors(draft.findings)
        draft.write()
        to_do += still_to_do(root, funds)
    ids = tuple(each.id for each in funds.values())
    return Imported(len(deliveries), ids, draft.counts, tuple(dict.fromkeys(draft.findings)), tuple(to_do))


def _files(paths: Iterable[Path]) -> Iterator[Path]:
    for path in dict.fromkeys(paths):
        if not path.is_dir():
            yield path
        elif found := sorted(each for each in path.glob("[!.]*") if each.suffix.lower() == ".xml"):
            yield from found
        else:
            raise ReportError(error("file", "This folder has no .xml file. Name the files.", Where(str(path))))


def _draft(draft: Draft, index: Index, deliveries: Sequence[Delivery]) -> dict[str, KnownFund]:
    """Gives the funds that the files name, but for those that the user has taken out of the range."""
    dropped, users = follow_users_ids(draft, index), UsersHouse(draft.root).isins()
    dated = defaultdict[str, _Dated](_Dated)
    for delivery in deliveries:
        seen: list[str] = []
        for fund in delivery.funds:
            seen.append(folder := fund_folder(index, fund, seen, users))
            _gather(index.funds[folder], dated[folder], fund, delivery)
    for folder, said in dated.items():
        _draft_data(draft, folder, index.funds[folder], said)
    update_range(draft, index, dated.keys() - dropped, dropped)
    draft.put(INDEX, index)
    return {folder: index.funds[folder] for folder in sorted(dated.keys() - dropped)}


def _gather(known: KnownFund, dated: _Dated, fund: DeliveredFund, delivery: Delivery) -> None:
    known.state(fund.settings, stamp := static_stamp(delivery))
    dated.holdings += ((day, stamp_of(delivery), each) for day, each in fund.holdings.items())
    for name, series in fund.facts.items():
        dated.add(f"facts/{name}", series, delivery)
    for folder, each in class_folders(known, fund):
        known.classes[folder].state(each.settings, stamp)
        known.classes[folder].split_factors.state(
            {str(k): v for k, v in each.split_factors.items()}, stamp_of(delivery)
        )
        for name, series in each.series.items():
            dated.add(f"classes/{folder}/{name}", series, delivery)
    for given in fund.benchmarks:
        folder = folder_name(given.id, [each.folder for each in known.benchmarks.values()], "index")
        benchmark = known.benchmarks.setdefault(given.id, KnownBenchmark(folder=folder, since=str(delivery.day)))
        benchmark.since = min(benchmark.since, str(delivery.day))
        benchmark.state(given.settings, stamp)
        for kind, series in given.levels.items():
            benchmark.kinds = sorted({*benchmark.kinds, name := folder_name(kind, default="index")})
            dated.add(f"benchmarks/{benchmark.folder}/{name}/levels", series, delivery)


def _draft_data(draft: Draft, folder: str, fund: KnownFund, dated: _Dated) -> None:
    """A source is named once it has a value: as a pattern, so that the user can put history beside our file."""
    for name, said in dated.series.items():
        with collect(draft.findings):
            if update_series(draft, f"{folder}/{name}", said, fund.id) and name.startswith("classes/"):
                _, share_class, kind = name.split("/")
                fund.classes[share_class].state({_SETTINGS[kind]: f"{DATA}/{folder}/{name}*.csv"}, "")
    update_holdings(draft, folder, fund, dated.holdings)
    if fund.holdings:
        fund.state({"holdings": f"{DATA}/{folder}/holdings/*.csv"}, "")
