"""A flows file to rows of cash flows."""

from dataclasses import replace

import numpy as np
import pandas as pd

from reportgen.load.portfolios.kinds import kinds_and_signs
from reportgen.load.portfolios.quantities import amounts_of, read_priced
from reportgen.load.portfolios.rows import POSITION, Sheet
from reportgen.load.portfolios.words import HEADERS, meaning_of, tells_of_outflows
from reportgen.load.tables.layout.vocabulary import fold
from reportgen.load.tables.reader import Column, Reader, Table
from reportgen.model.findings import Finding, Where, doubt, raise_errors, suggest
from reportgen.model.portfolio import COSTS, Flows, Labels, Valuations
from reportgen.model.settings.portfolio import PortfolioSettings


def read_flows(reader: Reader, settings: PortfolioSettings, valuations: Valuations) -> Flows:
    sheet, named = _sheet(reader, settings)
    days, amounts, names = sheet.days("date"), amounts_of(sheet, "amount", False), sheet.labels("position")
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
    kind, amounts = kinds_and_signs(sheet, amounts, names, valuations, settings)
    raise_errors(sheet.findings)
    for name in COSTS:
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
    sheet.refuse(days < first, message, "flow-early", harmless=True)
    reader.findings += sheet.findings
    position = Labels(codes, valuations.position.names)
    return Flows(sheet.file, sheet.files, sheet.lines, days, amounts, position, currency, kind)


def _sheet(reader: Reader, settings: PortfolioSettings) -> tuple[Sheet, str]:
    """With the currency that the amounts or their header name, if any."""
    if (source := settings.flows) is None:
        return Sheet("", pd.DataFrame({"date": np.empty(0, "datetime64[s]")})), ""
    columns = [
        Column("date", "date", chosen=source.date),
        POSITION,
        Column("amount", "number", chosen=source.value),
        Column("kind", "text", required=False),
        Column("currency", "text", required=False),
    ]
    before = len(reader.findings)
    table, findings = _with_kinds(read_priced(reader, source, columns, "amount"), dict(settings.flow_kinds))
    rows = table.columns
    money = "amount" if "amount" in rows else "price"
    filled = rows["date"].notna() | rows[money].notna() | (rows["position"] != "")
    sheet = Sheet(table.file, rows, table.files).take(filled.to_numpy())
    sheet.findings += findings
    if not len(sheet.lines):  # a failed export would turn every flow into a gain or loss
        reader.findings[before:] = [each for each in reader.findings[before:] if each.rule != "file-empty"]
        message = "This file lists no flows. Export it again; if there were none, remove `flows` from the settings."
        sheet.findings.append(doubt("flow-none", message, Where(table.file)))
    sheet.doubt_headers(list(map(str, table.others.columns)), ["currency", "kind"])
    return sheet, table.currencies.get(money, "")


def _with_kinds(table: Table, own: dict[str, str]) -> tuple[Table, list[Finding]]:
    """A header like `Transaction` may stand over free text too, so its column must prove itself by its words."""
    if "kind" in table.columns:
        return table, []
    findings = []
    unsigned = not any((table.columns[name] < 0).any() for name in ("amount", "quantity") if name in table.columns)
    for header in map(str, table.others.columns):
        meanings = {word: meaning_of(word, own) for word in table.others[header].unique() if word}
        unknown = [word for word, meaning in meanings.items() if meaning is None]
        if meanings and not unknown and fold(header) in map(fold, HEADERS.split(", ")):
            columns = table.columns.assign(kind=table.others[header].to_numpy())
            return replace(table, columns=columns, others=table.others.drop(columns=header)), []
        if set(meanings.values()) & {*COSTS, "income", "dividend", "interest"} and len(unknown) <= len(meanings) / 2:
            message = (
                f"The column '{header}' is not used, so income and costs count as deposits and withdrawals. "
                "If it holds the kinds of flow, give it the header `kind`."
            )
            findings.append(doubt("column-unused", message, Where(table.file)))
        elif unsigned and tells_of_outflows(list(meanings), own):
            message = (
                f"The column '{header}' is not used and no amount has a minus, so every flow counts as a deposit. "
                "Write what leaves a position negative, or add a column `kind` with deposit and withdrawal."
            )
            findings.append(doubt("column-unused", message, Where(table.file)))
    return table, findings[:1]
