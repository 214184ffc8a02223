"""`index.csv`: what an export folder holds, and so which of its files are ours."""

import csv
import io
from collections.abc import Iterable
from pathlib import Path

from reportgen.model.findings import ReportError, Where, error
from reportgen.store.patience import patiently

INDEX = "index.csv"
COLUMNS = (
    *("file", "kind", "fund", "name", "class", "isin", "currency", "country", "language", "audience"),
    *("as_of", "approved_by", "approved_at", "sha256"),
)

Row = dict[str, str]


def as_text(value: str) -> str:
    """So that no spreadsheet takes it for a formula."""
    return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value


def index_bytes(rows: Iterable[Row]) -> bytes:
    writer = csv.DictWriter(text := io.StringIO(), COLUMNS)
    writer.writeheader()
    for row in sorted(rows, key=lambda row: row["file"]):
        writer.writerow({key: as_text(value) for key, value in row.items()})
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel spoils accents


def read_index(folder: Path) -> list[Row]:
    """The rows whose files are in the folder."""
    if not (path := folder / INDEX).exists():
        return []
    try:
        rows = csv.DictReader(io.StringIO(patiently(path.read_bytes).decode("utf-8-sig")), restval="")
        if tuple(rows.fieldnames or ()) == COLUMNS:
            present = {each.name for each in folder.iterdir()}
            return [{key: row[key] for key in COLUMNS} for row in rows if row["file"] in present]
    except (OSError, UnicodeError, csv.Error):
        pass
    message = "This is not an index as `export` writes it. Move it away, or export to another folder."
    raise ReportError(error("export", message, Where(str(path))))
