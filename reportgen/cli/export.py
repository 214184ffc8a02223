"""`reportgen export`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, count, exit_if_blocked, show_findings

_FORMATS = ("pdf", "csv", "html", "docx", "xlsx")


def _format(text: str) -> str:
    if (suffix := text.lower().lstrip(".")) not in _FORMATS:
        raise typer.BadParameter(f"'{text}' is no format of ours. Choose from: {', '.join(_FORMATS)}.")
    return suffix


def export(
    to: Annotated[Path, typer.Option(metavar="FOLDER", help="Where the copies and their index go.")],
    folder: options.Dir = Path(),
    as_of: options.AsOf = None,
    out: options.Out = None,
    fund: options.Funds = None,
    doc: Annotated[list[str] | None, options.doc_option("all")] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", parser=_format, metavar="SUFFIX", help="May repeat. Default: pdf and csv."),
    ] = None,
) -> None:
    """Copy the approved documents to a folder, under `file_names` and with an index."""
    from reportgen.release.export import FORMATS, export

    day = options.dates(as_of)[0]
    result = export(folder, out or folder / "output", day, to, fund or (), doc or (), formats or FORMATS)
    show_findings(result.findings)
    removed = f"; {len(result.removed)} of an earlier export removed" if result.removed else ""
    console().print(f"{count(len(result.files), 'file')} as of {day} exported to {to}{removed}.")
    exit_if_blocked(result.findings)
