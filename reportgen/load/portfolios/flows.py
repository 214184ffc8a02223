"""A flows file to rows of cash flows."""

import re

import numpy as np
import pandas as pd

from reportgen.load.portfolios.rows import POSITION, Sheet
from reportgen.load.tables.reader import Column, Reader
from reportgen.model.findings import Where, raise_errors, suggest, warning
from reportgen.model.portfolio import KINDS, Flows, Labels, Valuations
from reportgen.model.settings.source import Source

# Kinds that go one way only: the sign they must not have, and why.
_WRONG_SIGN = {
    "deposit": (-1, "A deposit goes into the position. Make it positive, or call it a withdrawal."),
    "withdrawal": (1, "A withdrawal leaves the position. Make it negative, or call it a deposit."),
    "income": (
        -1,
        "`income` is one positive row, on the position that earned it and keeps it. "
        "A dividend paid into another position is a `transfer`, in two rows.",
    ),
}


def read_flows(reader: Reader, source: Source | None, valuations: Valuations) -> Flows:
    sheet, named = _sheet(reader, source)
    days, amounts, names = sheet.days("date"), sheet.numbers("amount"), sheet.labels("position")
    kind = sheet.labels("kind", tidy=lambda text: re.sub(r"[\s-]+", "_", text.strip().lower()))
    currency = sheet.currencies("currency", named)
    if named:
        sheet.refuse(
            ~currency.among(named), f"The amounts are said to be in {named}, but not this one. Correct either."
        )
    known = {name: code for code, name in enumerate(valuations.position.names)}
    codes = np.array([known.get(name, -1) for name in names.names], np.intp)[names.codes]
    sheet.refuse(np.isnat(days), "This flow has no date. Add it.")
    sheet.refuse(np.isnan(amounts), "This flow has no amount. Add it, or remove the row.")
    sheet.refuse(names.among(""), "This flow has no position. Name the one it goes into or out of.")
    sheet.refuse(
        (codes < 0) & ~names.among(""),
        lambda row: (
            f"'{names[row]}' is not in {valuations.file}. {suggest(names[row], known)} "
            "A position held only between two valuations needs a row there with the value 0."
        ),
    )
    sheet.refuse(~kind.among(*KINDS), lambda row: f"Unknown kind '{kind[row]}'. Choose from: {', '.join(KINDS[1:])}.")
    for name, (sign, message) in _WRONG_SIGN.items():
        sheet.refuse(kind.among(name) & (amounts * sign > 0), message)
    raise_errors(sheet.findings)
    for name in ("fee", "tax", "reclaimable_tax"):
        if amounts[kind.among(name)].sum() > 0:
            message = (
                f"The rows of kind `{name}` add up to a refund. What is paid leaves the position: write it negative."
            )
            sheet.refuse(kind.among(name) & (amounts > 0), message, "cost-sign")
    keys = pd.DataFrame({"day": days.astype(np.int64), "position": codes, "amount": amounts, "kind": kind.codes})
    sheet.refuse(
        keys.duplicated().to_numpy() & (amounts != 0),
        lambda row: f"'{names[row]}' has this flow twice on {days[row]}. Both count; remove one if it is a copy.",
        "flow-twice",
    )
    first = valuations.days.min()
    message = f"This flow is before the first valuation, of {first}, where all figures start. It does not count."
    sheet.refuse(days < first, message, "flow-early")
    reader.findings += sheet.findings
    return Flows(sheet.file, sheet.lines, days, amounts, Labels(codes, valuations.position.names), currency, kind)


def _sheet(reader: Reader, source: Source | None) -> tuple[Sheet, str]:
    """With the currency that the amounts or their header name, if any."""
    if source is None:
        return Sheet("", pd.DataFrame({"date": np.empty(0, "datetime64[s]")})), ""
    columns = [
        Column("date", "date", chosen=source.date),
        POSITION,
        Column("amount", "number", chosen=source.value),
        Column("kind", "text", required=False),
        Column("currency", "text", required=False),
    ]
    table = reader.table(source, columns)
    rows = table.columns
    sheet = Sheet(table.file, rows[rows["date"].notna() | rows["amount"].notna() | (rows["position"] != "")])
    if not len(sheet.lines):  # a failed export would turn every flow into a gain or loss
        message = "This file lists no flows. Export it again; if there were none, remove `flows` from the settings."
        sheet.findings.append(warning("flow-none", message, Where(table.file)))
    sheet.doubt_headers(list(map(str, table.others.columns)), ["currency", "kind"])
    return sheet, table.currencies.get("amount", "")
