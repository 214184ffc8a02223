"""In which currency each row of a distributions file is paid."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from reportgen.load.tables.identity import check_identity
from reportgen.load.tables.layout.vocabulary import unaccented
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.values.currencies import agrees, currency_of
from reportgen.load.tables.values.parsed import Parsed
from reportgen.model.series.events import Distribution
from reportgen.model.series.pence import main_unit
from reportgen.model.settings.series.history import EarlierCurrency
from reportgen.model.settings.values import parse_currency

_CURRENCY = re.compile(r"currency|ccy|wahrung|waehrung|whg|devise|monnaie|valuta")
_OF_PAYOUT = re.compile(r"pay|distri|divid|aussch|zahl|vers")


def in_main_units(
    rows: Selection,
    amounts: Parsed,
    payouts: Mapping[int, Distribution],
    currency: str | None,
    isin: str | None,
    earlier: Sequence[EarlierCurrency],
) -> list[Distribution]:
    """`payouts` are by their row. Pence become pounds; one in another currency than its class's bears that."""
    columns = [] if rows.currency("amount", amounts) else _currency_columns(rows)
    groups: dict[tuple[str | None, str | None], list[int]] = {}
    for row, payout in payouts.items():
        own = next((each.currency for each in earlier if payout.ex_date <= each.until), currency)
        groups.setdefault((own, _paid_in(rows, columns, row, own)), []).append(row)
    result = {}
    for (own, paid_in), members in groups.items():
        only = replace(amounts, values=np.where(np.isin(np.arange(len(amounts.values)), members), amounts.values, 0))
        factor = check_identity(rows, "amount", only, paid_in, isin, converts=True)
        (held_in, per), (quoted_in, nav_per) = main_unit(paid_in or ""), main_unit(own or "")
        for row in members:
            payout = payouts[row]
            result[row] = replace(
                payout,
                amount=payout.amount * factor / per,
                nav_ex=payout.nav_ex and payout.nav_ex * factor / (per if held_in == quoted_in else nav_per),
                currency=None if held_in == quoted_in else held_in,
            )
    return [result[row] for row in payouts]


def _currency_columns(rows: Selection) -> list[int]:
    """Known by their header or their content. One that is headed as the payout's wins over the class's."""
    labels = [unaccented(label) for label in rows.columns.labels]
    found = [
        column
        for column, kind in enumerate(rows.columns.kinds)
        if kind == "text"
        and (_CURRENCY.search(labels[column]) or any(map(currency_of, rows.columns.sample(column)[:1])))
    ]
    return [column for column in found if _OF_PAYOUT.search(labels[column])] or found


def _paid_in(rows: Selection, columns: list[int], row: int, own: str | None) -> str | None:
    cells = {column: text for column in columns if (text := rows.cell(column, row))}
    if not cells or (own and any(agrees(currency_of(text) or text, own) for text in cells.values())):
        return own
    column, text = next(iter(cells.items()))
    try:
        return parse_currency(currency_of(text) or text)
    except ValueError:
        if own:
            rows.refuse(column, np.arange(len(rows.lines)) == row, "names no one currency. Write its code, like USD.")
        return None
