"""One day's holdings, weighed and checked."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from reportgen.load.holdings.amounts import Amounts
from reportgen.load.holdings.day import Day
from reportgen.load.holdings.descriptions import Descriptions
from reportgen.load.holdings.kinds import group_named, is_total
from reportgen.load.holdings.layout.columns import WHERE
from reportgen.load.holdings.weights import Weighed, is_whole, reconciled, scales_possible, settled_scale
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.model.findings import Finding, ReportError, Where, doubt, error, raise_errors, warning
from reportgen.model.holdings import Inventory, Kind
from reportgen.model.settings.holdings import HoldingsSettings

_SHOWN = 5  # errors
_TOP_LIST = 10
_LEAST_EXTRACT = 200
_NO_SCALE = (
    "may be a percentage or a fraction, and the column does not settle it. "
    "Write weights with their sign, like 4.5%, or set `scale: percent` or `scale: fraction`."
)


def inventory(
    day: Day, on: date | None, described: Descriptions, titles: dict[int, str], source: HoldingsSettings
) -> Inventory:
    rows, findings = day.rows, list[Finding]()
    raise_errors(sorted(_mistakes(day, source), key=lambda each: each.line or 0)[:_SHOWN])
    if not day.holdings:
        raise ReportError(error("table", "This file lists no holdings. Export it again.", Where(rows.file)))
    headings = day.headings(titles)
    kinds = described.kinds(day.holdings, headings.get("asset_class", {}))
    if day.weight and day.has_weights:
        weighed = _by_weights(day, day.weight, kinds, source, findings)
    else:
        weighed = _by_values(day, source, findings)
    total = None if day.has_weights else day.stated_total()
    for place in day.sums.unmatched:
        if (row := day.entries[place]) != total and weighed.whole and day.sums.amounts[place] and not day.has_weights:
            message = f"'{day.label(row)}' is taken as a total, but no rows add up to it. Look for a missing holding."
            findings += [doubt("holdings-total", message, rows.where(row))] * (total is None)
    groupings, positions = described.holdings(day.holdings, weighed.weights.tolist(), kinds, headings)
    currencies = list(day.value.currencies) if day.value else []
    return Inventory(
        rows.file,
        on,
        positions,
        groupings,
        weighed.whole,
        weighed.value,
        currencies[0] if len(currencies) == 1 else None,
        not day.has_weights and total is None,
        tuple(findings),
    )


def _mistakes(day: Day, source: HoldingsSettings) -> Iterator[Finding]:
    rows, names = day.rows, day.rows.texts("name")
    role, column = (
        ("weight", day.weight) if day.weight and (day.has_weights or not day.value) else ("market_value", day.value)
    )
    cells, what = rows.texts(role), role.replace("_", " ")

    def lacks(row: int, thing: str) -> Finding:
        return error("table", f"This holding has no {thing}. Add it, or delete the row.", rows.where(row))

    def misread(row: int) -> Finding | None:
        return rows.mistake(row, role, column.problems[row]) if column and row in column.problems else None

    for row in day.holdings:
        if rows.is_overlong(row):
            message = (
                "This row has more cells than the table has columns, so its values may be in the wrong ones. "
                f"Put quotes around a number or text that holds '{rows.grid.separator}', or name every column."
            )
            yield error("table", message, rows.where(row))
        elif mistake := misread(row):
            yield mistake
        elif not names[row] and row not in day.cash and not (rows.texts("isin")[row] or rows.texts("code")[row]):
            yield lacks(row, "name")
        for key in source.where:
            if not rows.texts(WHERE + key)[row]:
                yield lacks(row, f"'{key}', by which `where` selects")
    for row in _unweighed(day):
        yield (misread(row) if cells[row] else None) or lacks(row, what)


def _unweighed(day: Day) -> Iterator[int]:
    """The rows without an amount that are holdings, and no headings or remarks."""
    rows, names = day.rows, day.rows.texts("name")
    last = day.entries[-1] if day.entries else -1
    total = float(np.nansum(day.weights[day.holdings]))
    is_complete = is_whole(total) or is_whole(total / 100) if day.has_weights else day.sums.grand_total() is not None
    lone = [row for row in day.texts if row < last and len(rows.filled(row)) == 1]
    has_headings = len(lone) > 1 and lone[0] < day.entries[0]
    footer = False
    for row in day.texts:
        name, filled = names[row], rows.filled(row)
        is_prose = ":" in name or len(name.split()) > (4 if name.endswith(".") else 9)
        footer = footer or (row > last >= 0 and (rows.after_gap(row) or is_prose or not name))
        if footer or not any(map(str.isalnum, name)) or is_total(name) or filled[-1].casefold() == "nil":
            continue
        if len(filled) > 1:
            is_title = group_named(name) and not any(kind_of(text) == "number" for text in filled)
            yield from [row] * (not (is_title and len(filled) == 2))
        elif not (is_complete or has_headings or is_prose or rows.after_gap(row) or group_named(name)):
            yield row


def _by_weights(
    day: Day, column: Amounts, kinds: list[Kind], source: HoldingsSettings, findings: list[Finding]
) -> Weighed:
    rows, held = day.rows, day.holdings
    stated, signed = column.values[held], column.signed[held]
    bare = [row for row, value, sign in zip(held, np.nan_to_num(stated), signed, strict=True) if value and not sign]
    if bare and signed.any() and not source.scale:
        raise ReportError(rows.mistake(bare[0], "weight", "has no % sign, unlike other weights. Write all alike."))
    scale = settled_scale(scales_possible(column, held, source.scale), float(np.nansum(stated)))
    if scale is None:
        raise ReportError(rows.mistake(bare[0], "weight", _NO_SCALE))
    weights = np.where(signed, stated, stated / scale)
    weighed = reconciled(weights, day.values[held], column.unit / scale, kinds)
    if weighed.misfits and not _in_several_currencies(day):
        row = held[weighed.misfits[0]]
        message = (
            f"The weight of '{day.label(row)}' does not fit its market value as the others do"
            f"{f', nor do {len(weighed.misfits) - 1} more' * (len(weighed.misfits) > 1)}. "
            "The weights are printed. Correct the file, or set `market_value` to work them out."
        )
        findings.append(doubt("holdings-weights", message, rows.where(row)))
    return weighed


def _by_values(day: Day, source: HoldingsSettings, findings: list[Finding]) -> Weighed:
    values, where, row = np.nan_to_num(day.values[day.holdings]), Where(day.rows.file), day.stated_total()
    listed = float(values.sum())
    if listed <= 0:
        raise ReportError(error("table", "The market values add up to 0 or less. Add a column of weights.", where))
    is_confirmed = source.market_value or day.sums.grand_total() is not None
    if day.value and (len(day.value.currencies) > 1 or (not is_confirmed and _in_several_currencies(day))):
        message = (
            "The holdings are in several currencies, so their market values may not add up. "
            "If those are all in one currency, confirm the column with `market_value`; otherwise add weights."
        )
        raise ReportError(error("table", message, where))
    total = listed if row is None else float(day.values[row])
    # Far more than that is in another unit than the market values.
    if (above := day.total_in_title()) and total < above < _LEAST_EXTRACT * total:
        total = above
    if not is_confirmed and total == listed and len(values) == _TOP_LIST:
        message = (
            "These ten market values are taken as the whole portfolio. If they are only the largest, add a column "
            "of weights; otherwise confirm the column with `market_value`."
        )
        findings.append(warning("table", message, where))
    return Weighed(values / total, is_whole(listed / total), total)


def _in_several_currencies(day: Day) -> bool:
    if day.value and day.value.currencies:
        return len(day.value.currencies) > 1
    in_base = day.rows.header("market_value").casefold()
    if any(word in in_base for word in ("base", "fund", "fonds", "portfolio")):
        return False
    return len({day.rows.texts("currency")[row] for row in day.holdings} - {"", "-"}) > 1
