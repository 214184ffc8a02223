"""What was understood of a range table, in words."""

from reportgen.load.inspection import Inspection
from reportgen.load.range.blocks import fund_block
from reportgen.load.range.columns import CLASS_ID, EXTENSION, FUND_ID, Column, is_range
from reportgen.load.range.joining import join_rows
from reportgen.load.range.rows import NEEDS, read_rows
from reportgen.load.range.sheet import read_sheets
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import collect
from reportgen.model.settings.source import Source

_SHOWN = 40  # funds, and unused columns


def inspect_range(reader: Reader, source: Source) -> Inspection:
    """The values are validated by `check`, which also knows the defaults and the funds' files."""
    found = Inspection()
    with collect(found.errors):
        sheets = read_sheets(reader, source, is_range, NEEDS)
        rows = list(read_rows(reader, [source], found.errors))
        for sheet in sheets:
            columns = next((row.table.columns for row in rows if row.table.file == sheet.source.file), ())
            named = f", sheet '{sheet.name}'" if sheet.name else ""
            found.facts.append(("Table", f"{sheet.source.file}{named}, headers in line {sheet.line(sheet.header_row)}"))
            found.facts += (("Column", f"{sheet.headers[each.number]}: {_meaning(each)}") for each in columns)
            used = {each.number for each in columns}
            if unused := [header for number, header in enumerate(sheet.headers) if header and number not in used]:
                found.facts.append(("Not used", _some(unused, 8)))
        joined = join_rows(rows, found.errors)
        count = sum(bool(each.id or each.isin) for classes in joined.funds.values() for each in classes)
        found.facts.append(("Range", f"{len(joined.funds)} funds, {count} classes"))
        for place, (fund, classes) in enumerate(joined.funds.items()):
            fund_block(classes, found.errors)
            names = [" ".join(filter(None, (each.id, each.isin))) for each in classes]
            found.facts += [("Fund", f"{fund}: {_some(list(filter(None, names)), _SHOWN)}")] * (place < _SHOWN)
        if joined.loose:
            found.facts.append(("By ISIN", f"to be joined to classes described elsewhere: {_some([*joined.loose], 8)}"))
        found.facts.append(("Setting", f"range: {source.file}"))
    return found


def _meaning(column: Column) -> str:
    key = "id" if column.role in (FUND_ID, CLASS_ID, EXTENSION) else ".".join(column.path)
    language = {None: "", "*": ", in all other languages"}.get(column.language, f", in {column.language}")
    return f"the {'class' if column.of_class else 'fund'}'s {key}{language}"


def _some(names: list[str], most: int) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
