"""A table from three: what was delivered before, what is delivered now, and what the user has made of it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from reportgen.importing.draft import Draft
from reportgen.importing.record import Rows
from reportgen.importing.sheets import Sheet, inert, read_sheet
from reportgen.load.standards.delivery import Cells
from reportgen.model.findings import Where, warning

_SHOWN = 5  # conflicts in one table


@dataclass(frozen=True)
class Table:
    file: str
    key: str  # the column that tells its rows apart
    columns: Sequence[str]  # all of a new file


def merge(draft: Draft, table: Table, before: Rows, now: Rows, named: Collection[str]) -> None:
    """`named`: the rows that this run's files speak of. A file that is gone is written anew."""
    content = draft.read(table.file)
    sheet = Sheet(list(table.columns), []) if content is None else read_sheet(content, table.file, table.key)
    before = {} if content is None else before
    keys = [sheet.get(row, table.key) for row in sheet.rows]
    present = dict(zip(reversed(keys), reversed(sheet.rows), strict=True))  # a copied row is the user's own
    untouched, conflicts, removed = sheet.content(), list[tuple[list[str] | None, str]](), set[int]()
    for key in sorted(before.keys() | now.keys()):
        old, new, row = before.get(key), now.get(key), present.get(key)
        if old == new:
            is_edited = key in named and new is not None and (row is None or not _holds(sheet, row, new))
            draft.counts["kept"] += is_edited
        elif new is None:
            if row is not None and old is not None and _holds(sheet, row, old):
                removed.add(id(row))
                draft.counts["removed"] += 1
            elif row is not None:
                conflicts.append(
                    (row, f"{key} is withdrawn by the supplier, but you have edited it. Your row is kept.")
                )
        elif row is not None:
            conflicts += ((row, f"{key}: {each}") for each in _update(draft, sheet, row, old or {}, new))
        elif old is not None:
            conflicts.append((None, f"{key} has new values, but you have deleted its row. It stays deleted."))
        else:
            sheet.rows.append(row := [""] * len(sheet.headers))
            for column, text in ({table.key: key} | new).items():
                sheet.set(row, column, text)
            draft.counts["added"] += 1
    sheet.rows = [row for row in sheet.rows if id(row) not in removed]
    is_changed = content is None or sheet.content() != untouched
    if is_changed and keys == sorted(keys):  # else the order is the user's
        sheet.rows.sort(key=lambda row: sheet.get(row, table.key))
    if is_changed:
        draft.put(table.file, sheet.content())
    _report(draft, table, sheet, conflicts)


def _update(draft: Draft, sheet: Sheet, row: list[str], old: Cells, new: Cells) -> list[str]:
    conflicts, is_changed = [], False
    for column in old | new:
        was, wanted, found = old.get(column, ""), new.get(column, ""), sheet.get(row, column)
        if _same(inert(was), wanted) or _same(found, wanted):
            continue
        if _same(found, was):
            sheet.set(row, column, wanted)
            is_changed = True
        else:
            conflicts.append(f"`{column}` is delivered as '{wanted}', but you have '{found}'. Yours is kept.")
    draft.counts["changed"] += is_changed
    return conflicts


def _holds(sheet: Sheet, row: list[str], cells: Cells) -> bool:
    return all(_same(sheet.get(row, column), text) for column, text in cells.items())


def _same(found: str, delivered: str) -> bool:
    """Excel drops the zeros at a number's end."""
    try:
        return found.strip() == inert(delivered).strip() or Decimal(found) == Decimal(delivered)
    except InvalidOperation:
        return False


def _report(draft: Draft, table: Table, sheet: Sheet, conflicts: list[tuple[list[str] | None, str]]) -> None:
    lines = {id(row): line for line, row in enumerate(sheet.rows, 2)} if conflicts else {}
    draft.counts["kept"] += len({id(row) if row else message for row, message in conflicts})
    for row, message in conflicts[:_SHOWN]:
        draft.findings.append(warning("import-kept", message, Where(table.file, lines.get(id(row)))))
    if more := conflicts[_SHOWN:]:
        message = f"{len(more)} more of your values differ from those delivered, and are kept."
        draft.findings.append(warning("import-kept", message, Where(table.file)))
