"""A fund's holdings and its benchmark's, from the files that belong to the month."""

from dataclasses import replace
from datetime import date

from reportgen.load.holdings.labels.glossary import Glossary, read_glossary
from reportgen.load.holdings.layout.columns import Wish
from reportgen.load.holdings.layout.dates import in_name
from reportgen.load.holdings.layout.rows import NoSuchRows
from reportgen.load.holdings.reading import open_file
from reportgen.load.tables.reader import Reader
from reportgen.model.digest import digest
from reportgen.model.findings import ReportError, Where, error, raise_errors
from reportgen.model.holdings import Holdings, Inventory, Label, Target
from reportgen.model.settings.facts.holdings import HoldingsSettings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings


def read_fund_holdings(
    reader: Reader, fund: FundSettings, house: HouseSettings | None, languages: tuple[str, ...], as_of: date | None
) -> Holdings | None:
    if fund.holdings is None:
        return None
    glossary, benchmark = read_glossary(reader, house.glossary if house else None), None
    if source := fund.benchmark_holdings:
        # It is grouped by the fund's own columns too, where it has them.
        wish = Wish(source, languages, also=fund.holdings.breakdowns or ())
        key = ("benchmark_holdings", digest(wish), as_of)
        benchmark = reader.shared(key, lambda: Holdings(source.file, _days(reader, wish, glossary, as_of)))
    targets = (
        Target(glossary.label(each.name, "asset_class") or Label(each.name.versions), each.weight, each.min, each.max)
        for each in fund.strategy
    )
    days = _days(reader, Wish(fund.holdings, languages, fund.currency), glossary, as_of)
    return Holdings(
        fund.holdings.file, days, fund.type, fund.holdings.breakdowns is not None, benchmark, tuple(targets)
    )


def _days(reader: Reader, wish: Wish, glossary: Glossary, as_of: date | None) -> tuple[Inventory, ...]:
    """With `as_of`, no file is opened whose name puts it after that day, or before one that serves."""
    parts = _own(reader.parts(wish.source), wish.source.file)
    named = {part.file: in_name(part.file) for part in parts}
    if len(parts) == 1 and parts[0].file == wish.source.file:
        days = _read(reader, wish, glossary, as_of)
        raise_errors(days[0].findings if len(days) == 1 and (days[0].date or date.min) <= (as_of or date.max) else ())
        return tuple(days)
    found: dict[date | None, Inventory] = {}
    for part in sorted(parts, key=lambda part: named[part.file] or date.max, reverse=True):
        day = named[part.file]
        if as_of and day and (day > as_of or any(each and day < each <= as_of for each in found)):
            continue
        try:
            days = _read(reader, replace(wish, source=part), glossary, as_of)
        except NoSuchRows:
            continue
        except ReportError as failure:
            days = [Inventory(part.file, day, findings=failure.findings)]
        for each in days:
            found[each.date] = _one_of(found[each.date], each, wish) if each.date in found else each
    if any(named.values()) and None in found and found[None].positions:  # it is no month's
        del found[None]
    elif not found and (as_of is None or any((day or as_of) <= as_of for day in named.values())):
        message = "No file has a row that fits `where`. Correct it."
        raise ReportError(error("table", message, Where(wish.source.file)))
    return tuple(found.values())


def _own(parts: list[HoldingsSettings], pattern: str) -> list[HoldingsSettings]:
    """`swiss_*.csv` also fits `swiss_small_2024-12.csv`, another fund's file, if its own are `swiss_2024-12.csv`."""
    stem = pattern.partition("*")[0]
    dated = [each for each in parts if each.file.removeprefix(stem)[:1].isdecimal()]
    is_prefix = "*" in pattern and stem[-1:] in ("_", "-", " ") and all(each.file.startswith(stem) for each in parts)
    return dated if dated and is_prefix else parts


def _read(reader: Reader, wish: Wish, glossary: Glossary, as_of: date | None) -> list[Inventory]:
    """A day's mistakes stay with it, and count only in a month that uses it."""
    file = open_file(reader, wish, glossary)
    wanted = list(file.days)
    if as_of:
        wanted = sorted((day for day in wanted if day is None or day <= as_of), key=lambda day: day or date.min)[-1:]
    days = []
    for day in wanted:
        try:
            days.append(file.inventory(day))
        except ReportError as failure:
            days.append(Inventory(wish.source.file, day, findings=failure.findings))
    return days


def _one_of(one: Inventory, other: Inventory, wish: Wish) -> Inventory:
    """Of two files for one day. Next month's, copied from this one's and not yet changed, is no rival."""
    first, last = sorted((one, other), key=lambda each: each.file)
    months = [(day := in_name(each.file)) and (day.year, day.month) for each in (first, last)]
    if first.date and months[0] != months[1] and (first.date.year, first.date.month) in months:
        return first if months[0] == (first.date.year, first.date.month) else last
    if wish.source.corrections or first.positions == last.positions:
        return last
    when = f"are both of {first.date}, and differ" if first.date else "both have no date in their name or title"
    message = f"This file and {first.file} {when}. Remove one, or set `corrections: latest` to take the last by name."
    return Inventory(last.file, last.date, findings=(error("table", message, Where(last.file)),))
