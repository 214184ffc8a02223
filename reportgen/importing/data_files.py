"""The files of dated values: series are merged day by day, and holdings are one file a day."""

from collections.abc import Iterable
from datetime import date
from hashlib import sha256

from reportgen.importing.draft import Draft
from reportgen.importing.merging import Table, merge
from reportgen.importing.record import DATA, KEPT, KnownFund, SeriesRecord, Stamp
from reportgen.importing.sheets import sheet_of
from reportgen.load.standards.dated import same_values
from reportgen.load.standards.delivery import Cells, Entry, Inventory
from reportgen.model.findings import Where, error, warning

_COLUMNS = {
    "nav": ("date", "nav", "currency"),
    "distributions": ("ex_date", "amount", "currency"),
    "assets": ("date", "net_assets", "currency"),
    "levels": ("date", "level", "currency"),
    "net_assets": ("date", "fund", "net_assets", "currency"),
    "modified_duration": ("date", "fund", "modified_duration"),
}
_TIE = "A file with the same DocumentGenerated gives {} for {}, and neither corrects. Ask the supplier which holds."

Said = list[tuple[date, Stamp, Entry]]


def update_series(draft: Draft, name: str, said: Said, fund_id: str) -> bool:
    """`name`: its path without the ending; the last part says what it holds. Gives whether it has any value."""
    columns, kept = _COLUMNS[name.rpartition("/")[2]], f"{KEPT}/{name}.json"
    record = SeriesRecord.read(draft.root / kept) or SeriesRecord()
    before = record.rows()
    for day, stamp, entry in sorted(said, key=lambda each: each[1], reverse=True):
        last, cells = record.days.get(str(day), ("", None))
        if stamp > last:
            record.days[str(day)] = stamp, entry.cells
        elif stamp == last and not same_values(cells, entry.cells):
            draft.findings.append(error("import", _TIE.format(f"another `{columns[-2]}`", day), entry.where))
    record.shared = {"fund": fund_id} if "fund" in columns else {}
    table = Table(f"{DATA}/{name}.csv", columns[0], columns)
    merge(draft, table, before, now := record.rows(), {str(day) for day, _, _ in said})
    draft.put(kept, record)
    return bool(now)


def update_holdings(draft: Draft, folder: str, fund: KnownFund, said: Iterable[tuple[date, Stamp, Inventory]]) -> None:
    latest: dict[date, tuple[Stamp, bytes]] = {}
    for day, stamp, inventory in sorted(said, key=lambda each: each[1], reverse=True):
        content = _content(day, inventory.rows)
        last, written = fund.holdings.get(str(day), ("", ""))
        if day in latest:
            last, written = latest[day][0], _hash(latest[day][1])
        if stamp == last and _hash(content) != written:
            draft.findings.append(error("import", _TIE.format("other positions", day), inventory.where))
        elif stamp >= last:
            latest[day] = stamp, content
    for day, (stamp, content) in sorted(latest.items()):
        name, (_, written) = f"{DATA}/{folder}/holdings/{day}.csv", fund.holdings.get(str(day), ("", ""))
        if (found := draft.read(name)) is None or _hash(found) == written:
            draft.put(name, content)
            draft.counts["holdings"] += found != content
        elif found != content:
            draft.counts["kept"] += 1
            if _hash(content) != written:
                message = (
                    "Other positions are delivered, but you have edited this file. Yours is kept; to take theirs, "
                )
                draft.findings.append(warning("import-kept", f"{message}delete it and import again.", Where(name)))
        fund.holdings[str(day)] = stamp, _hash(content)


def _content(day: date, rows: list[Cells]) -> bytes:
    filled = [column for column in rows[0] if any(row[column] for row in rows)]
    return sheet_of(["date", *filled], ({"date": str(day)} | row for row in rows)).content()


def _hash(content: bytes) -> str:
    return sha256(content).hexdigest()
