"""Are the selected rows all of one share class, and of the right one?"""

import re

import numpy as np

from reportgen.load.tables.selection import Selection
from reportgen.load.tables.values.currencies import agrees, currency_of
from reportgen.load.tables.values.parsed import Parsed
from reportgen.model.findings import ReportError, error

_ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}\d")


def check_identity(
    rows: Selection, name: str, amounts: Parsed, currency: str | None, isin: str | None, converts: bool = False
) -> float:
    """Looks at the rows that have an amount. Columns of currencies and ISINs are known by their content.

    A caller that `converts` may get pence where it asked for pounds, and multiplies the amounts by the result.
    """
    used = np.flatnonzero(np.abs(amounts.values) > 0)
    if not len(used):
        return 1
    currencies, isins = list[str](), list[str]()
    for column, kind in enumerate(rows.columns.kinds):
        if kind != "text":
            continue
        sample = [text for text in rows.columns.sample(column) if text] or [rows.cell(column, used[0])]
        if currency_of(sample[0]):
            currencies += [currency_of(text) or text for text in _only(rows, name, column, used)]
        elif _ISIN.fullmatch(sample[0]):
            isins += _only(rows, name, column, used)
    stated = rows.currency(name, amounts)
    currencies = [stated] if stated else currencies
    where = rows.where(used[0])
    in_pence = converts and currency == "GBP" and set(currencies) == {"GBX"}
    if converts and currency == "GBP" and {"GBP", "GBX"} <= set(currencies):
        message = "One column says GBP and another pence. Delete the one that is not about these amounts."
        raise ReportError(error("table", message, where))
    if currency and currencies and not in_pence and not any(agrees(each, currency) for each in currencies):
        message = (
            f"The amounts are in {currencies[0]}, but are needed in {currency}. "
            f"Give them in {currency}, or correct `currency` in the settings."
        )
        raise ReportError(error("table", message, where))
    if isin and isins and isin not in isins:
        message = f"These rows are for {isins[0]}, but the class is {isin}. Correct the file's name, `where` or `isin`."
        raise ReportError(error("table", message, where))
    return 0.01 if in_pence else 1


def _only(rows: Selection, name: str, column: int, used: np.ndarray) -> list[str]:
    """The column's one value, if it has any."""
    codes, texts = rows.body.texts(column)
    codes = codes[rows.positions[used]]
    changes = [0, *np.flatnonzero(codes[1:] != codes[:-1]) + 1]
    first = ""
    for position in changes:
        text = texts[codes[position]]
        if first and text and (currency_of(text) or text.upper()) != (currency_of(first) or first.upper()):
            label = rows.columns.labels[column] or column + 1
            message = (
                f"differs from '{first}' above: the file mixes several series. "
                f"Select one with `where: {{{label}: {first}}}`."
            )
            if len(changes) == 2 and currency_of(text) and name == "value":
                message += _if_changed(rows, used[:position], used[position:], (first, text))
            raise ReportError(*rows.errors(column, [(used[position : position + 1], message)]))
        first = first or text
    return [first] if first else []


def _if_changed(rows: Selection, above: np.ndarray, below: np.ndarray, currencies: tuple[str, str]) -> str:
    """Advice where one currency ends before the other starts."""
    days = rows.dates("date").values.astype("datetime64[D]")
    for old, new, currency in ((above, below, currencies[0]), (below, above, currencies[1])):
        if days[old].max() < days[new].min():
            setting = f"earlier_currencies: [{{currency: {currency_of(currency)}, until: {days[old].max()}}}]"
            return f" If the class changed its currency, write `{setting}`."
    return ""
