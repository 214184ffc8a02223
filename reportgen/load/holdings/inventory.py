"""One day's holdings, weighed and checked."""

from datetime import date

import numpy as np

from reportgen.load.holdings.amounts import Amounts
from reportgen.load.holdings.day import Day
from reportgen.load.holdings.descriptions import Descriptions
from reportgen.load.holdings.kinds import is_remainder
from reportgen.load.holdings.mistakes import row_mistakes
from reportgen.load.holdings.weights import Weighed, is_whole, reconciled, scales_possible, settled_scale
from reportgen.model.findings import Finding, ReportError, Where, doubt, error, raise_errors, warning
from reportgen.model.holdings import Inventory, Kind
from reportgen.model.settings.facts.holdings import HoldingsSettings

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
    raise_errors(sorted(row_mistakes(day, source), key=lambda each: each.line or 0)[:_SHOWN])
    if not day.holdings:
        raise ReportError(error("table", "This file lists no holdings. Export it again.", Where(rows.file)))
    headings = day.headings(titles)
    kinds = described.kinds(day.holdings, headings.get("asset_class", {}))
    if day.weight and day.has_weights:
        weighed = _by_weights(day, day.weight, kinds, source, findings)
    else:
        weighed = _by_values(day, source, findings)
    if not day.has_weights:
        findings += _several_funds(day)
    # "Others" counts towards the whole, but is no holding: beside it, the list is an extract.
    kept = [n for n, row in enumerate(day.holdings) if not is_remainder(rows.texts("name")[row])]
    weights, held = weighed.weights[kept], [day.holdings[n] for n in kept]
    groupings, positions = described.holdings(held, weights.tolist(), [kinds[n] for n in kept], headings)
    currencies = list(day.value.currencies) if day.value else []
    return Inventory(
        rows.file,
        on,
        positions,
        groupings,
        weighed.whole and (len(kept) == len(kinds) or is_whole(float(weights.sum()))),
        weighed.value,
        currencies[0] if len(currencies) == 1 else None,
        weighed.summed,
        tuple(findings),
    )


def _by_weights(
    day: Day, column: Amounts, kinds: list[Kind], source: HoldingsSettings, findings: list[Finding]
) -> Weighed:
    rows, held = day.rows, day.holdings
    stated, signed = column.values[held], column.signed[held]
    bare = [row for row, value, sign in zip(held, np.nan_to_num(stated), signed, strict=True) if value and not sign]
    if bare and signed.any() and not source.scale:
        raise ReportError(rows.mistake(bare[0], "weight", "has no % sign, unlike other weights. Write all alike."))
    scale = settled_scale(scales_possible(column, held, day.scale), float(np.nansum(stated)))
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
    unmatched = [day.entries[place] for place in day.sums.unmatched]
    if row is None and (odd := [each for each in unmatched if day.values[each] > 0]):
        message = f"'{day.label(odd[0])}' is taken as a total, but no rows add up to it. Look for a missing holding."
        findings.append(doubt("holdings-total", message, day.rows.where(odd[0])))
    return Weighed(values / total, is_whole(listed / total), total, summed=row is None and total == listed)


def _several_funds(day: Day) -> list[Finding]:
    """Their weights would add up to 200 % or more, but their market values make one whole."""
    for header, texts in day.rows.fund_columns(day.holdings):
        funds = list(dict.fromkeys(filter(None, texts)))
        if 1 < len(funds) < sum(map(bool, texts)):
            message = (
                f"The column '{header}' names '{funds[0]}' and '{funds[1]}', whose holdings are added up. "
                f"If they are different funds, select one with `where: {{{header}: {funds[0]}}}`."
            )
            return [doubt("holdings-funds", message, Where(day.rows.file))]
    return []


def _in_several_currencies(day: Day) -> bool:
    if day.value and day.value.currencies:
        return len(day.value.currencies) > 1
    in_base = day.rows.header("market_value").casefold()
    if any(word in in_base for word in ("base", "fund", "fonds", "portfolio")):
        return False
    return len({day.rows.texts("currency")[row] for row in day.holdings} - {"", "-"}) > 1
