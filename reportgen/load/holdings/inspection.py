"""What we understood of a holdings file, in words."""

from reportgen.load.holdings.labels.glossary import Glossary
from reportgen.load.holdings.layout.columns import Wish
from reportgen.load.holdings.reading import HoldingsFile, open_file
from reportgen.load.inspection import Inspection
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import collect
from reportgen.model.holdings import Inventory
from reportgen.model.settings.facts.holdings import HoldingsSettings
from reportgen.model.settings.source import Source

_SHOWN = 12


def inspect_holdings(reader: Reader, source: Source) -> Inspection:
    """Of several files the last by name, and of several days the latest."""
    found = Inspection()
    given = {key: getattr(source, key) for key in source.model_fields_set}
    with collect(found.errors):
        part = reader.parts(HoldingsSettings.model_construct(**given))[-1]
        file = open_file(reader, Wish(part), Glossary())
        day = max(file.days, key=str)
        found.facts += [("Format", reader.book(part).kind), *[("Sheet", file.sheet)] * bool(file.sheet), *_layout(file)]
        others = f"; the latest of {len(file.days)}" * (len(file.days) > 1)
        found.facts.append(("Date", f"{day}, {file.dating.origin}{others}" if day else file.dating.origin))
        rows, read = file.rows, file.days[day]
        totals = (
            [row for row in read.entries if row not in set(read.holdings)]
            if read.sums.spans or read.sums.unmatched
            else []
        )
        if totals:
            found.facts.append(("Totals", _some([f"line {rows.lines[row]} '{read.label(row)}'" for row in totals])))
        held = file.inventory(day)
        found.facts += _contents(held)
        found.facts += [("Warning", str(finding)) for finding in held.findings]
    return found


def _layout(file: HoldingsFile) -> list[tuple[str, str]]:
    rows = file.rows
    lines = [str(section.line) for section in rows.sections if section.line]
    roles = dict.fromkeys(role for section in rows.sections for role in section.columns.roles if ":" not in role)
    columns = ", ".join(f"{role}: '{rows.header(role)}'" for role in roles)
    return [("Header", f"line {_some(lines)}" if lines else "none"), ("Columns", columns)]


def _contents(held: Inventory) -> list[tuple[str, str]]:
    kinds = {"Securities": "security", "Cash": "cash", "Derivatives": "derivative"}
    parts = {title: [each for each in held.positions if each.kind == kind] for title, kind in kinds.items()}
    total = sum(each.weight for each in held.positions)
    extent = "the whole portfolio" if held.whole else "not the whole portfolio, so no breakdowns"
    facts = [("Rows", str(len(held.positions))), ("Weights", f"{total:.2%}: {extent}")]
    if held.value:
        basis = "the sum of the market values" if held.summed else "as the file implies"
        facts.append(("Net assets", f"{held.value:,.0f} {held.currency or ''}".strip() + f", {basis}"))
    for title, members in parts.items():
        if members:
            largest = sorted(members, key=lambda each: -abs(each.weight))[:3]
            named = ", ".join(f"{str(each.name) or 'no name'} {each.weight:.2%}" for each in largest)
            facts.append((title, f"{len(members)} with {sum(each.weight for each in members):.2%}; largest: {named}"))
    for number, grouping in enumerate(held.groupings):
        labels = dict.fromkeys(each.groups[number] for each in parts["Securities"])
        if unknown := [str(label) for label in labels if label and not label.key and len(label.versions) == 1]:
            facts.append((f"Untranslated {grouping.key or grouping.title}", _some(unknown)))
    return facts


def _some(items: list[str]) -> str:
    return ", ".join(items[:_SHOWN]) + (f" and {len(items) - _SHOWN} more" if len(items) > _SHOWN else "")
