"""A fund's rows of the `facts` table, put with the fund and its classes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from reportgen.load.range.facts_table import FactSheet, fact_rows
from reportgen.load.range.sheet import BROKEN
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, closest, error, suggest
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.month import OF_BENCHMARK, Fact
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.facts.assets import Assets
from reportgen.model.settings.facts.ratios import KNOWN, Figure, RatioSettings, Unit, parse_figure
from reportgen.model.settings.source import Source

_ASSETS = "net_assets"
_Facts = dict[tuple[str, date], Fact]


def with_facts(reader: Reader, fund: Fund, sources: Sequence[Source]) -> Fund:
    """A mistake in a row bears that row's date, so that it leaves earlier months alone."""
    table = fact_rows(reader, sources)
    owners = [("fund", fund.id.casefold()), *(("isin", each.settings.isin or "") for each in fund.classes)]
    rows = [row for owner in dict.fromkeys(owners) for row in table.get(owner, ())]
    if not rows:
        return fund
    facts: dict[Fund | ShareClass, _Facts] = {fund: {}, **{each: {} for each in fund.classes}}
    findings: list[Finding] = []
    for sheet, row in rows:
        if isinstance(day := sheet.days[row], Finding):
            findings.append(day)
        else:
            findings += (replace(each, date=day) for each in _read_row(sheet, row, day, fund, facts))
    for owner, own in facts.items():
        findings += _disagreements(owner, own)
    classes = tuple(
        replace(each, facts=_ordered(facts[each]), net_assets=_assets(each, facts[each])) for each in fund.classes
    )
    return replace(
        fund,
        classes=classes,
        facts=_ordered(facts[fund]),
        net_assets=_assets(fund, facts[fund]),
        month_findings=(*fund.month_findings, *findings),
    )


def _read_row(
    table: FactSheet, row: int, day: date, fund: Fund, facts: dict[Fund | ShareClass, _Facts]
) -> Iterator[Finding]:
    sheet, name, isin = table.sheet, table.named(row, "class"), table.named(row, "isin").upper()
    fitting = (each for each in fund.classes if name.casefold() in ("", each.id.casefold()))
    share_class = next((each for each in fitting if isin in ("", each.settings.isin)), None) if name or isin else None
    if share_class is None and (name or isin):
        known = [
            each.id if name and not isin else f"{each.id} {each.settings.isin or ''}".strip() for each in fund.classes
        ]
        written = f"{name} {isin}".strip()
        message = f"the fund has no class '{written}'. {suggest(written, known)}"
        yield sheet.mistake(row, table.keys.index("class" if name else "isin"), message)
        return
    units = _units(fund, share_class)
    for column, header in table.values(row):
        key = header.removeprefix("fund_").removeprefix("class_")
        key = OF_BENCHMARK + key.removesuffix("_benchmark") if key.endswith("_benchmark") else key
        owner = fund if header.startswith("fund_") or share_class is None else share_class
        if key.removeprefix(OF_BENCHMARK) not in units:
            yield _unknown_column(table, column, units)
            continue
        try:
            if header.startswith("class_") and share_class is None:
                raise ValueError("this column is a class's, but the row names none.")
            figure = _figure(table, row, column, key, units[key.removeprefix(OF_BENCHMARK)], owner)
            for each in _ter_owners(fund) if key == "ter" and owner is fund else (owner,):
                other = facts[each].get((key, day))
                corrects = other and sheet.source.corrections == "latest" and other.where.file != sheet.source.file
                if other and other.value != figure.value and not corrects:
                    raise ValueError(f"{other.where} gives another value for {day}. Keep one.")
                facts[each][key, day] = Fact(key, day, figure, sheet.where(row))
        except ValueError as mistake:
            yield sheet.mistake(row, column, f"`{header}`: {mistake}")


def _units(fund: Fund, share_class: ShareClass | None) -> dict[str, Unit | None]:
    """By the key of each column that can be read."""
    ratios: list[RatioSettings] = [*fund.settings.ratios]
    ratios += (ratio for each in ((share_class,) if share_class else fund.classes) for ratio in each.settings.ratios)
    own = {each.column: each.unit or KNOWN.get(each.key) for each in ratios if each.key}
    return {_ASSETS: "number", "ter": "percent", **KNOWN, **own}


def _figure(table: FactSheet, row: int, column: int, key: str, unit: Unit | None, owner: Fund | ShareClass) -> Figure:
    written, currency = table.written(row, column, rate=unit == "percent")
    if BROKEN.fullmatch(written):
        raise ValueError(f"the formula gives {written}. Mend it, or empty the cell.")
    figure = parse_figure(written, unit)
    if key in (_ASSETS, "ter") and isinstance(figure.value, float) and figure.value < 0:
        raise ValueError(f"found '{written}'. It cannot be negative.")
    if key == "ter" and isinstance(figure.value, float) and figure.value > 1:
        raise ValueError(f"found '{written}'. It cannot be above 100%.")
    own = owner.settings.currency if isinstance(owner, Fund) else owner.currency
    stated = currency or ("" if table.keys[column].startswith("fund_") else table.named(row, "currency").upper())
    if key == _ASSETS and stated not in ("", "$", own):
        raise ValueError(f"the amount is in {stated}. Give it in {own}.")
    return figure


def _ter_owners(fund: Fund) -> tuple[ShareClass, ...]:
    if len({each.settings.management_fee for each in fund.classes} - {None}) > 1:
        raise ValueError("the fund's classes have different fees, so each has its own TER. Name the class.")
    return fund.classes


def _unknown_column(table: FactSheet, column: int, units: dict[str, Unit | None]) -> Finding:
    header = table.sheet.headers[column]
    match = closest(table.keys[column], units)
    hint = f"Did you mean '{match}'? " if match else ""
    message = (
        f"unknown column '{header}'. {hint}For a ratio of your own, add {{key: {table.keys[column]}, name: ...}} "
        "to the fund's `ratios`; start a header with # to have it passed over."
    )
    found = table.sheet.mistake(table.sheet.header_row, column, message)
    return replace(found, severity="error" if match else "warning")


def _disagreements(owner: Fund | ShareClass, facts: _Facts) -> Iterator[Finding]:
    """With what the settings, or their file of assets, give for the same day."""
    settings, stated = owner.settings, []
    if (assets := settings.net_assets) and assets.amount is not None:
        stated.append((_ASSETS, assets.date, assets.amount, settings.at("net_assets")))
    if history := owner.net_assets:
        days = [day for key, day in facts if key == _ASSETS]
        stated += ((_ASSETS, *latest, history.at(day)) for day in days if (latest := history.latest(day)))
    if isinstance(owner, ShareClass) and owner.settings.ter is not None:
        stated.append(("ter", owner.settings.ter_date, owner.settings.ter, settings.at("ter")))
    ratios = [
        (each.key, each.date, each.figure.value, each.at()) for each in settings.ratios if each.key and each.figure
    ]
    for key, day, value, where in (*stated, *ratios):
        if day and (fact := facts.get((key, day))) and fact.value != value:
            yield error("table", f"`{key}` of {day} is given differently in {where}. Keep one.", fact.where, day)


def _ordered(facts: _Facts) -> tuple[Fact, ...]:
    return tuple(sorted((each for each in facts.values() if each.key != _ASSETS), key=lambda each: each.date))


def _assets(owner: Fund | ShareClass, facts: _Facts) -> Quotes | None:
    """All that have a date, as one series."""
    found = {day: (fact.value, fact.where) for (key, day), fact in facts.items() if key == _ASSETS}
    if not found:
        return owner.net_assets
    file, history, stated = next(iter(found.values()))[1].file or "", owner.net_assets, owner.settings.net_assets
    for position, amount in enumerate(history.series if history else ()):
        assert history
        found.setdefault(history.day(position), (amount, history.where(position)))
    if isinstance(stated, Assets) and stated.date and stated.amount is not None:
        found.setdefault(stated.date, (stated.amount, owner.settings.at("net_assets")))
    days = sorted(found)
    series = pd.Series([found[day][0] for day in days], pd.DatetimeIndex(np.array(days, "M8[s]")), dtype=float)
    places = [found[day][1] for day in days]
    return Quotes(
        series, file, np.array([each.line or 0 for each in places]), np.array([each.file for each in places], object)
    )
