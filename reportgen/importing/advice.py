"""What the files cannot tell, and the user must still add. It is said until it is done."""

import re
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from pathlib import Path

from reportgen.importing.house import SOURCES, UsersHouse
from reportgen.importing.range_rows import RANGE, first_benchmark
from reportgen.importing.record import DATA, KnownClass, KnownFund
from reportgen.model.settings.fund import FundSettings

_NAMED = 5  # funds, where many lack the same
_OUR_NAVS = re.compile(rf"{DATA}/[\w/-]+/nav\*\.csv")
_REPEATED = 35  # days within which the same factor is one split that is stated again


def still_to_do(root: Path, funds: Mapping[str, KnownFund]) -> Iterator[str]:
    house = UsersHouse(root)
    if house.settings is None:
        yield "reportgen.yaml has mistakes, which `reportgen check` lists."
        return
    for key, file in SOURCES.items():
        if not house.reads(key):
            yield f'Add "{file}" to `{key}` in reportgen.yaml; it takes a list.'
    concerned: dict[str, list[str]] = {}
    for folder, fund in funds.items():
        settings = house.fund(fund.id)
        for each in (*_of_fund(folder, fund, settings, house.settings.languages), *_history(root, settings)):
            concerned.setdefault(each, []).append(fund.id)
    for task, ids in concerned.items():
        yield ", ".join(ids[:_NAMED]) + (f" and {len(ids) - _NAMED} more" if ids[_NAMED:] else "") + f": {task}"


def _of_fund(folder: str, fund: KnownFund, settings: FundSettings | None, languages: tuple[str, ...]) -> Iterator[str]:
    """`settings` is None while they have mistakes, such as a split that lacks its ratio."""
    if fund.described_by_user:
        if not settings or not any(each.nav and DATA in each.nav.file for each in settings.classes):
            yield f"you describe this fund yourself, so it has no rows in the range. Name its files in {DATA}/{folder}."
    elif waiting := [each.id for each in fund.classes.values() if "nav" not in each.cells()]:
        yield f"no official NAV has come for class {', '.join(waiting)}, which is left out until one does."
    elif not fund.classes:
        yield "no file names a share class, so the fund is left out until one does."
    for each in fund.classes.values():
        yield from _splits(each, settings)
    if settings:
        yield from _benchmark(fund, settings)
        yield from _unstated(settings, languages)


def _benchmark(fund: KnownFund, settings: FundSettings) -> Iterator[str]:
    if not settings.benchmark and not settings.no_benchmark_reason:
        named = ", ".join(filter(None, (each.cells().get("benchmark") for each in fund.benchmarks.values())))
        yield "add a `benchmark` with its levels, or a `no_benchmark_reason`; no sheet is built without." + (
            f" The files name {named}." if named else ""
        )
    elif len(settings.benchmark) == 1 and (first := first_benchmark(fund)):
        for later in (each for each in fund.benchmarks.values() if each.values and each is not first):
            yield (
                f"since {later.since} the files name the benchmark {later.cells().get('benchmark', later.folder)}. If "
                f"it replaces the first, list both in funds/{fund.id}.yaml, with `until`, and empty the range's cells."
            )


def _unstated(settings: FundSettings, languages: tuple[str, ...]) -> Iterator[str]:
    if (text := settings.objective) and (lacking := [each for each in languages if text.find(each) is None]):
        yield f"add its `objective` in {', '.join(lacking)}, or set the house's `languages`."
    if "domicile" not in settings.model_fields_set:
        yield "add its `domicile`; without one it is taken to be Swiss."
    if settings.holdings and not settings.type:
        yield "add its `type`, such as bond or equity, which chooses the breakdowns."
    if unlaunched := [each.id for each in settings.classes if not each.launch]:
        yield f"add the `launch` of class {', '.join(unlaunched)}; without it the first NAV is taken for the launch."
    if unpaid := [each.id for each in settings.classes if each.income == "distributing" and not each.distributions]:
        yield f"class {', '.join(unpaid)} distributes, but no payout has come. Add any as `distributions`."


def _history(root: Path, settings: FundSettings | None) -> Iterator[str]:
    """For classes whose only NAVs are ours, and start well after the launch."""
    short = []
    for each in settings.classes if settings else ():
        files = list(root.glob(each.nav.file)) if each.nav and _OUR_NAVS.fullmatch(each.nav.file) else []
        first = re.search(rb"\n(\d{4}-\d\d-\d\d),", files[0].read_bytes()) if len(files) == 1 else None
        if first and each.launch and first[1].decode() > str(each.launch + timedelta(each.max_nav_age)):
            short.append(each.id)
    if short:
        yield (
            f"the NAVs of class {', '.join(short)} start after the launch. Import earlier files, "
            "or put the history beside nav.csv, as nav-history.csv."
        )


def _splits(share_class: KnownClass, settings: FundSettings | None) -> Iterator[str]:
    classes = settings.classes if settings else ()
    alike = (each for each in classes if each.id == share_class.id or (each.isin and each.isin == share_class.isin))
    answered, last = {split.date for each in alike for split in each.splits}, dict[str, date]()
    for text, factor in sorted(share_class.split_factors.cells().items()):
        day = date.fromisoformat(text)
        if day not in answered and (day - last.get(factor, date.min)).days > _REPEATED:
            place = f"as `splits_ratio` in {RANGE.file}" if text == share_class.asked_split else "in its `splits`"
            yield (
                f"class {share_class.id} has a SplitFactor of {factor} on {day}, and FundsXML does not say which way "
                f"it runs. How many new units did one old unit become? Write that {place}."
            )
        last[factor] = day
