"""A distributions file to payouts."""

import pandas as pd

from reportgen.load.reader import Column, Reader
from reportgen.model.events import Distribution, DistributionType
from reportgen.model.findings import Finding, Where, error, raise_errors
from reportgen.model.settings.source import Source

_TYPES: dict[str, DistributionType] = {
    "": "income",
    "income": "income",
    "capital_gain": "capital_gain",
    "withholding_tax": "withholding_tax",
}


def read_distributions(reader: Reader, source: Source) -> tuple[Distribution, ...]:
    columns = [
        Column("date", "date", ("ex_date", "ex-date"), chosen=source.date),
        Column("amount", "number", ("dividends", "value"), chosen=source.value),
        Column("type", "text", required=False),
        Column("nav_ex", "number", required=False),
    ]
    rows = reader.table(source, columns).columns
    payouts, findings = [], list[Finding]()
    for line, row in rows[rows["amount"].fillna(0) != 0].iterrows():
        where = Where(source.file, int(str(line)))
        kind = _TYPES.get(row.get("type", ""))
        if kind is None:
            findings.append(error("table", f"Unknown type '{row['type']}'.", where))
            continue
        nav_ex = None if pd.isna(row.get("nav_ex")) else float(row["nav_ex"])
        payouts.append(Distribution(row["date"].date(), float(row["amount"]), kind, nav_ex, where))
    raise_errors(findings)
    return tuple(sorted(payouts, key=lambda payout: payout.ex_date))
