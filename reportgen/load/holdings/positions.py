"""A holdings file to positions with weights and groups."""

from datetime import date
from math import isclose

import pandas as pd

from reportgen.load.holdings.text_columns import TextColumns
from reportgen.load.tables.layout.vocabulary import is_summary
from reportgen.load.tables.reader import Column, Reader, Table
from reportgen.model.findings import ReportError, Where, error, raise_errors, warning
from reportgen.model.holdings import Holding, Holdings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.holdings import HoldingsSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.model.text import Text

BREAKDOWNS = ("asset_class", "sector", "country", "region", "currency", "rating", "maturity")

_SHOWN = 5  # errors of one kind
_TOP_LIST = 10


def read_fund_holdings(
    reader: Reader, fund: FundSettings, house: HouseSettings | None, languages: tuple[str, ...], as_of: date | None
) -> Holdings | None:
    return read_holdings(reader, fund.holdings, languages) if fund.holdings else None


def read_holdings(reader: Reader, source: HoldingsSettings, languages: tuple[str, ...]) -> Holdings:
    table, measure = _table(reader, source)
    texts = TextColumns(table, languages)
    name = texts.named(source.name, source.at("name")) if source.name else texts.recognised("holding")
    if name is None:
        message = f"No column plainly names the holdings. Choose one with `name`: {', '.join(table.others.columns)}."
        raise ReportError(error("table", message, Where(source.file)))
    groups, titles = _breakdowns(texts, source)
    rows = _without_totals(table, measure, texts.first(name))
    _check_filled(source.file, rows, measure, texts.first(name))
    weights = rows[measure] if measure == "weight" else _weights(reader, source, rows)
    if measure == "market_value" and not source.market_value and measure not in table.currencies:
        _check_one_currency(source.file, texts, rows)
    positions = tuple(
        Holding(
            texts.text(name, line) or Text.of(""),
            float(weight),
            tuple(texts.group(group, line) for group in groups),
            None if pd.isna(day) else day.date(),
        )
        for line, weight, day in zip(rows.index, weights, rows["date"], strict=True)
    )
    raise_errors(texts.findings[:_SHOWN])
    return Holdings(positions, tuple(titles), source.file)


def _table(reader: Reader, source: HoldingsSettings) -> tuple[Table, str]:
    """With the weights if it has any; market values are not even read then."""
    day = Column("date", "date", required=False, chosen=source.date)
    weight = Column("weight", "share", required=False, chosen=source.value, setting="value", scale=source.scale)
    value = Column("market_value", "number", required=False, chosen=source.market_value, setting="market_value")
    for measure in [value] if source.market_value else [weight, value]:
        with reader.select(source, [measure, day]) as rows:
            if measure.name in rows.found and len(rows.lines):
                return reader.table(source, [measure, day]), measure.name
    if not len(rows.lines):
        raise ReportError(error("table", "This file lists no holdings. Export it again.", Where(source.file)))
    message = (
        f"No column plainly holds weights or market values. The columns are: {rows.columns.listed()}. "
        "Name the weights with `value`, or the market values with `market_value`."
    )
    raise ReportError(error("table", message, Where(source.file, rows.columns.header.line)))


def _breakdowns(texts: TextColumns, source: HoldingsSettings) -> tuple[list[str], list[Text | str]]:
    if source.breakdowns is None:
        found = {key: column for key in BREAKDOWNS if (column := texts.recognised(key)) and texts.is_grouping(column)}
        return list(found.values()), list(found)
    columns, titles = [], list[Text | str]()
    for each in source.breakdowns:
        column = texts.recognised(each.column) if each.column in BREAKDOWNS else None
        columns.append(column := column or texts.named(each.column, source.at("breakdowns")))
        ours = next((key for key in BREAKDOWNS if texts.means(column, key)), None)
        titles.append(each.title or ours or Text.of(column))
    return columns, titles


def _without_totals(table: Table, measure: str, names: pd.Series) -> pd.DataFrame:
    """A total is known by its amount as well as its label, for Total is also a company."""
    rows = table.columns if "date" in table.columns else table.columns.assign(date=None)
    dropped, since_total, by_day = [], 0.0, dict[object, float]()
    day: object = None
    for line, amount, name, own_day in zip(rows.index, rows[measure], names, rows["date"], strict=True):
        if not pd.isna(own_day) and own_day != day:
            day, since_total = own_day, 0.0
        if not name or is_summary(name):
            sums = (since_total, by_day.get(day, 0.0))
            is_whole = measure == "weight" and amount == 1 and by_day.get(day)
            if pd.isna(amount) or is_whole or any(isclose(amount, each, rel_tol=0.005) for each in sums if each):
                dropped.append(line)
                since_total = 0.0
                continue
        if not pd.isna(amount):
            since_total, by_day[day] = since_total + amount, by_day.get(day, 0.0) + amount
    return rows.drop(index=dropped)


def _check_filled(file: str, rows: pd.DataFrame, measure: str, names: pd.Series) -> None:
    gaps = {
        "name": names[rows.index] == "",
        measure.replace("_", " "): rows[measure].isna(),
        "date": rows["date"].isna() & bool(rows["date"].notna().any()),
    }
    raise_errors(
        error("table", f"This holding has no {what}. Add it, or delete the row.", Where(file, line))
        for what, empty in gaps.items()
        for line in rows.index[empty][:_SHOWN].tolist()
    )


def _weights(reader: Reader, source: HoldingsSettings, rows: pd.DataFrame) -> pd.Series:
    """Each market value as a share of its day's total."""
    days = rows["market_value"].groupby(rows["date"], dropna=False)
    totals, where = days.transform("sum"), Where(source.file)
    if (totals <= 0).any():
        raise ReportError(error("table", "The market values add up to 0 or less. Add a column of weights.", where))
    if not source.market_value and (days.size() == _TOP_LIST).all():
        message = (
            "These ten market values are taken as the whole portfolio. If they are only the largest, add a column "
            "of weights; otherwise confirm the column with `market_value`."
        )
        reader.findings.append(warning("table", message, where))
    return rows["market_value"] / totals


def _check_one_currency(file: str, texts: TextColumns, rows: pd.DataFrame) -> None:
    currency = texts.recognised("currency")
    if currency and len(set(texts.first(currency)[rows.index]) - {""}) > 1:
        message = (
            "The holdings are in several currencies, so their market values may not add up. "
            "If those are all in one currency, confirm the column with `market_value`; otherwise add weights."
        )
        raise ReportError(error("table", message, Where(file)))
