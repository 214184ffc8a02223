"""Amounts that a file gives as a quantity and a price."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from reportgen.load.portfolios.rows import Sheet
from reportgen.load.tables.layout.vocabulary import spellings
from reportgen.load.tables.reader import Column, Reader, Table
from reportgen.model.findings import ReportError
from reportgen.model.settings.source import Source


def _column(name: str, headers: str) -> Column:
    return Column(name, "number", tuple(headers.split(", ")), required=False)


# `Nominal` is no quantity: its price is in per cent.
_QUANTITY = _column("quantity", "qty, units, shares, anzahl, stück, stückzahl, menge, quantité, nombre, quantità")
_PRICE = _column("price", "market price, unit price, kurs, preis, marktkurs, cours, prix, prezzo, corso, quotazione")
_FACTOR = _column("price_factor", "multiplier, contract size, kursfaktor, multiplicateur, moltiplicatore")
_ACCRUED = _column("accrued_interest", "accrued, marchzins, marchzinsen, stückzinsen, intérêts courus, rateo")
PARTS = (_QUANTITY, _PRICE, _FACTOR, _ACCRUED)


def read_priced(reader: Reader, source: Source, columns: list[Column], name: str) -> Table:
    """With the parts of the column `name`, if the file has them. It may then lack that column."""
    by, headers = ("date", "position"), _headers(reader, source)
    taken = {column.name for column in columns} & {part.name for part in PARTS}
    if taken or not (_is_among(_QUANTITY, headers) and _is_among(_PRICE, headers)):
        return reader.table(source, columns, by)
    if not any(each.name == name and (each.chosen or _is_among(each, headers)) for each in columns):
        parts = [replace(_QUANTITY, required=True), replace(_PRICE, required=True), _FACTOR, _ACCRUED]
        return reader.table(source, [*(each for each in columns if each.name != name), *parts], by)
    try:
        return reader.table(source, [*columns, *PARTS], by)
    except ReportError:  # beside the amounts, prices like '99.5 %' are not needed
        return reader.table(source, columns, by)


def amounts_of(sheet: Sheet, name: str, by_position: bool) -> NDArray[np.float64]:
    """As stated; else quantity x price. `by_position`: a position's values are all of one making."""
    stated = sheet.numbers(name)
    if "price" not in sheet.frame or sheet.frame["price"].dtype != float:
        return stated
    quantity, price, factor, accrued = (sheet.numbers(part.name) for part in PARTS)
    computed = np.where(quantity == 0, 0, quantity * price * np.nan_to_num(factor, nan=1))
    computed += np.nan_to_num(accrued) * (1 if by_position else np.sign(computed))
    given = ~np.isnan(stated)
    if by_position:
        codes = sheet.labels("position").codes
        given = (np.bincount(codes, given) > 0)[codes]
    return np.where(given, stated, computed)


def _headers(reader: Reader, source: Source) -> list[str]:
    try:
        return reader.headers(source)
    except ReportError:  # reading the table says what is wrong
        return []


def _is_among(column: Column, headers: list[str]) -> bool:
    return any(spellings(header) & group for header in headers for group in column.groups)
