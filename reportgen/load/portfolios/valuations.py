"""A valuations file to rows of positions."""

from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.load.portfolios.names import cash_accounts, one_spelling
from reportgen.load.portfolios.quantities import amounts_of, read_priced
from reportgen.load.portfolios.rows import POSITION, Sheet, merged, or_else
from reportgen.load.series.quotes import redated
from reportgen.load.tables.reader import Column, Reader
from reportgen.model.findings import ReportError, Where, error, raise_errors
from reportgen.model.portfolio import Labels, Valuations
from reportgen.model.series.pence import main_unit
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.portfolio import PortfolioSettings
from reportgen.model.settings.source import Source

_CURRENCIES = ("currency", "exposure", "buys", "sells")


def read_valuations(reader: Reader, settings: PortfolioSettings) -> Valuations:
    source, groupings = settings.valuations, list(dict.fromkeys([settings.group_by, *settings.also_by]))
    columns = [
        Column("date", "date", chosen=source.date),
        POSITION,
        Column("value", "number", chosen=source.value),
        Column("notional", "number", required=False),
        *(Column(name, "text", required=False) for name in _CURRENCIES),
    ]
    if settings.basis == "discounted":
        columns += [Column("expiry", "date"), Column("interest_rate", "share")]
    own = [column.name for column in columns]
    for name in groupings:
        if name.lower() in own and name not in ("position", *_CURRENCIES):
            hint = (
                f"Write '{name.lower()}'." if name.lower() in ("position", *_CURRENCIES) else "Name a column of text."
            )
            where = settings.at("group_by" if name == settings.group_by else "also_by")
            raise ReportError(error("settings", f"Positions cannot be grouped by '{name}'. {hint}", where))
    columns += (Column(name, "text") for name in groupings if name not in own)
    table = read_priced(reader, source, columns, "value")
    every = _redated(Sheet(table.file, table.columns, table.files), source)
    values = amounts_of(every, "value", True)
    # An empty value is no valuation, and never zero: the position is then missing on that day.
    empty = np.isnan(values)
    sheet, values = every.take(~empty), values[~empty]
    if not len(sheet.lines):
        raise ReportError(error("table", "There is no valuation in this file. Add rows.", Where(table.file)))
    sheet.doubt_headers(list(map(str, table.others.columns)), ["currency", "notional"])
    days, position, notional = sheet.days("date"), sheet.labels("position"), sheet.numbers("notional")
    sheet.refuse(np.isnat(days), "This value has no date. Add it.")
    sheet.refuse(position.among(""), "This value has no position. Name it; remove the row if it is a total.")
    currency = sheet.currencies("currency", settings.currency)
    for name, named in table.currencies.items():
        if name not in ("value", "notional") and "value" in sheet.frame:
            continue  # a price may well be in another currency than the value beside it
        message = (
            f"The file says that `{name}` is in {named}, but this row counts as being in another currency. Write "
            f"{named} in a column `currency`; what a position is merely exposed to goes in a column `exposure`."
        )
        sheet.refuse(~currency.among(named) & ~np.isnan(sheet.numbers(name)), message)
    buys, sells, notional = _forwards(sheet, notional, main_unit(settings.currency)[0])
    known = {"position": position, "currency": _in_main_units(currency), "buys": buys, "sells": sells}
    known["exposure"] = _in_main_units(or_else(sheet.currencies("exposure"), currency))
    groups = {name: known.get(name) or one_spelling(sheet.labels(name), settings) for name in groupings}
    sheet.refuse(
        groups[settings.group_by].among("") & ~position.among(""),
        f"`{settings.group_by}` is empty. Name the position's group.",
    )
    discount = _discount(sheet, days, notional) if settings.basis == "discounted" else np.ones(len(days))
    order = np.lexsort((days, position.codes))
    _refuse_repeats(sheet, order, days, position)
    raise_errors(sheet.findings)
    reader.findings += sheet.findings

    def ordered(labels: Labels) -> Labels:
        return Labels(labels.codes[order], labels.names)

    return Valuations(
        sheet.file,
        None if sheet.files is None else sheet.files[order],
        sheet.lines[order],
        days[order],
        values[order],
        ordered(position),
        ordered(currency),
        notional[order],
        discount[order],
        ordered(known["exposure"]),
        ordered(buys),
        ordered(sells),
        {name: ordered(labels) for name, labels in groups.items()},
        sheet.numbers("quantity")[order] if "quantity" in sheet.frame and "quantity" not in groupings else None,
        _blanks(every.take(empty)),
        cash_accounts(position, groups[settings.group_by]),
    )


def _redated(sheet: Sheet, source: Source) -> Sheet:
    if source.dated is None or not len(sheet.lines) or np.isnat(sheet.days("date")).any():
        return sheet
    days, first, day = np.unique(sheet.days("date"), return_index=True, return_inverse=True)
    numbered = pd.Series(np.arange(len(days)), pd.DatetimeIndex(days))
    files = None if sheet.files is None else sheet.files[first]
    quotes = redated(Quotes(numbered, sheet.file, sheet.lines[first], files), source)
    moved = np.full(len(days), "NaT", "datetime64[s]")
    moved[quotes.series.to_numpy()] = quotes.days
    return Sheet(sheet.file, sheet.frame.assign(date=moved[day]), sheet.files).take(~np.isnat(moved[day]))


def _in_main_units(currencies: Labels) -> Labels:
    names = [main_unit(name)[0] for name in currencies.names]
    return currencies if tuple(names) == currencies.names else merged(currencies.codes, names)


def _blanks(sheet: Sheet) -> dict[tuple[str, date], Where]:
    position = sheet.labels("position")
    return {(position[row], day): sheet.at(row) for row, day in enumerate(sheet.days("date").tolist())}


def _forwards(sheet: Sheet, notional: NDArray[np.float64], base: str) -> tuple[Labels, Labels, NDArray[np.float64]]:
    """Both legs of each currency forward, and the notional with the sign that its legs give it."""
    buys, sells = (_in_main_units(sheet.currencies(leg)) for leg in ("buys", "sells"))
    forward = ~(buys.among("") & sells.among(""))
    if not forward.any():
        return buys, sells, notional
    home = Labels(np.zeros(len(notional), np.intp), (base,))
    buys, sells = or_else(buys, home, forward), or_else(sells, home, forward)
    same = np.any([buys.among(name) & sells.among(name) for name in buys.names], axis=0)
    sheet.refuse(forward & same, f"This forward buys and sells one currency. Name two; an empty cell means {base}.")
    message = "This forward has no `notional`. Add it; write 0 once it has expired."
    sheet.refuse(forward & np.isnan(notional), message)
    message = f"The notional is negative, which means selling {base}, but `sells` says otherwise. Correct one."
    sheet.refuse(forward & (notional < 0) & ~sells.among(base), message)
    return buys, sells, np.where(sells.among(base), -np.abs(notional), notional)


def _discount(sheet: Sheet, days: NDArray[np.datetime64], notional: NDArray[np.float64]) -> NDArray[np.float64]:
    expiry, rate, used = sheet.days("expiry"), sheet.numbers("interest_rate"), np.nan_to_num(notional) != 0
    usable = used & ~np.isnat(expiry) & (rate > -1)
    message = "`basis: discounted` needs this notional's `expiry`, and its `interest_rate` like 0.75%. Add them."
    sheet.refuse(used & ~usable, message)
    years = np.maximum((expiry - days).astype(float), 0) / 365
    return np.asarray(np.power(1 + rate, -years, out=np.ones(len(days)), where=usable))


def _refuse_repeats(sheet: Sheet, order: NDArray[np.intp], days: NDArray[np.datetime64], position: Labels) -> None:
    earlier = np.full(len(order), -1)
    repeated = (np.diff(position.codes[order]) == 0) & (days[order[1:]] == days[order[:-1]])
    earlier[order[1:][repeated]] = order[:-1][repeated]

    def other(row: int) -> str:
        where = sheet.at(earlier[row])
        return f"line {where.line}" if where.file == sheet.at(row).file else str(where)

    sheet.refuse(
        earlier >= 0,
        lambda row: (
            f"'{position[row]}' is valued twice on {days[row]}: here and in {other(row)}. "
            "Keep one row, or give two holdings two names."
        ),
    )
