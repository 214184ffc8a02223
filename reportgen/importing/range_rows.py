"""The range table: a row for each fund, and one for each class that has a NAV."""

from collections import Counter
from collections.abc import Collection

from stdnum import isin

from reportgen.importing.draft import Draft
from reportgen.importing.merging import Table, merge
from reportgen.importing.record import DATA, Index, KnownBenchmark, KnownFund, Rows
from reportgen.importing.sheets import read_sheet
from reportgen.load.standards.delivery import Cells
from reportgen.model.findings import Where, warning

_COLUMNS = """
fund class name currency type domicile benchmark no_benchmark_reason class_currency isin valor wkn launch closed income
hedged splits_date splits_ratio legal_form management_company asset_manager custodian financial_year_end management
sfdr_article name_de name_en name_fr name_it objective_de objective_en objective_fr objective_it
benchmark_currency benchmark_levels holdings nav distributions class_net_assets
"""
_KEY = "# import id"  # so that the user may change the ids that are printed
RANGE = Table(f"{DATA}/range.csv", _KEY, (*_COLUMNS.split(), _KEY))


def follow_users_ids(draft: Draft, index: Index) -> set[str]:
    """Takes up the ids that the user has given to funds. Gives the funds whose row the user has deleted."""
    if (content := draft.read(RANGE.file)) is None:
        return set()
    sheet = read_sheet(content, RANGE.file, _KEY)
    ids = {sheet.get(row, _KEY): sheet.get(row, "fund") for row in reversed(sheet.rows)}
    for folder, fund in index.funds.items():
        fund.id = ids.get(folder) or fund.id
    return (index.range.keys() & index.funds.keys()) - {key.partition("/")[0] for key in ids}


def update_range(draft: Draft, index: Index, named: Collection[str], dropped: Collection[str]) -> None:
    rows: Rows = {}
    for folder, fund in index.funds.items():
        if folder in dropped:
            rows |= {key: cells for key, cells in index.range.items() if key.partition("/")[0] == folder}
        elif not fund.described_by_user and (classes := _class_rows(draft, folder, fund, index.range)):
            rows |= {folder: {"fund": fund.id} | fund.cells() | _benchmark(folder, fund)} | classes
    merge(draft, RANGE, index.range, rows, {key for key in rows if key.partition("/")[0] in named})
    index.range = rows


def _class_rows(draft: Draft, folder: str, fund: KnownFund, before: Rows) -> Rows:
    rows, uses, left_out = Rows(), Counter(each.isin for each in fund.classes.values()), []
    for name, each in sorted(fund.classes.items()):
        if "nav" not in (cells := each.cells()):
            continue
        factors = each.split_factors.cells()
        each.asked_split = each.asked_split if each.asked_split in factors else min(factors, default="")
        is_usable = isin.is_valid(each.isin) and uses[each.isin] == 1
        cells |= {"isin": each.isin if is_usable else "", "splits_date": each.asked_split}
        rows[key := f"{folder}/{name}"] = {"fund": fund.id, "class": each.id} | {k: v for k, v in cells.items() if v}
        if each.isin and not is_usable and (key not in before or "isin" in before[key]):
            left_out.append(f"{each.id} ({each.isin}, {'given twice' if uses[each.isin] > 1 else 'not valid'})")
    if left_out:
        message = f"These classes of {fund.id} are listed without their ISIN: {', '.join(left_out)}. Fill in `isin`."
        draft.findings.append(warning("import", message, Where(RANGE.file)))
    return rows


def first_benchmark(fund: KnownFund) -> KnownBenchmark | None:
    """A later one must not take the earlier one's years; of two from the same day, neither is chosen."""
    named = sorted((each for each in fund.benchmarks.values() if each.values), key=lambda each: each.since)
    return named[0] if named and all(each.since > named[0].since for each in named[1:]) else None


def _benchmark(folder: str, fund: KnownFund) -> Cells:
    if (benchmark := first_benchmark(fund)) is None:
        return {}
    kinds = benchmark.kinds if len(benchmark.kinds) == 1 else [k for k in benchmark.kinds if k == "total-return"]
    levels = [f"{DATA}/{folder}/benchmarks/{benchmark.folder}/{kind}/levels*.csv" for kind in kinds]
    return benchmark.cells() | {"benchmark_levels": levels[0]} if levels else {}
