"""A holdings file to positions with weights and groups."""

from reportgen.load.reader import Column, Reader
from reportgen.model.fund import Holding, Holdings
from reportgen.model.settings.holdings import HoldingsSettings
from reportgen.model.text import Text

BREAKDOWNS = ("asset_class", "sector", "country", "region", "currency", "rating", "maturity")


def read_holdings(reader: Reader, source: HoldingsSettings, languages: tuple[str, ...]) -> Holdings:
    columns = [
        Column("weight", "share", chosen=source.value),
        Column("date", "date", required=False, chosen=source.date),
    ]
    table = reader.table(source, columns)
    headers = list(table.others.columns)

    def text(line: int, column: str) -> Text | None:
        versions = [(h[len(column) + 1 :] or "*", h) for h in headers if h == column or h.startswith(column + "_")]
        found = tuple((language, str(table.others[h][line])) for language, h in versions if table.others[h][line])
        return Text(found) if found else None

    keys = [key for key in BREAKDOWNS if any(header.startswith(key) for header in headers)]
    titles: list[Text | str] = list(keys)
    if source.breakdowns is not None:
        keys = [each.column for each in source.breakdowns]
        titles = [
            each.title or (each.column if each.column in BREAKDOWNS else Text.of(each.column))
            for each in source.breakdowns
        ]
    positions = tuple(
        Holding(
            text(line, source.name or "name") or Text.of(""),
            float(table.columns["weight"][line]),
            tuple(text(line, key) for key in keys),
            table.columns["date"][line].date() if "date" in table.columns else None,
        )
        for line in table.columns.index
    )
    return Holdings(positions, tuple(titles), source.file)
