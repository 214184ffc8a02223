"""`reportgen explain`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, exit_if_blocked, show_findings


def explain(
    period: Annotated[
        str, typer.Option(metavar="KEY", help="Like ytd, 3y, 2024, 2022-2024, 2024-06, fy2024, or FROM:TO.")
    ],
    folder: options.Dir = Path(),
    fund: Annotated[str | None, typer.Option(metavar="ID", help="The fund, if there are several.")] = None,
    share_class: Annotated[
        str | None, typer.Option("--class", metavar="ID", help="The share class, if there are several.")
    ] = None,
    currency: Annotated[
        str | None, typer.Option(metavar="CODE", help="One of the class's `also_in`. Default: its own.")
    ] = None,
    as_of: options.AsOf = None,
) -> None:
    """Work one figure out line by line, with the file and line of each number."""
    from reportgen.batch.explain import explain

    found, out = explain(folder, period, fund, share_class, currency, as_of), console()
    out.print(_printable(found.title) + "\n", style="bold")
    for line in found.lines:
        out.print(_printable(line), style=None if line.startswith(" ") else "bold")
    out.print("\nEach step is computed unrounded; only its display is rounded.", style="dim")
    show_findings(found.findings)
    exit_if_blocked(found.findings)


def _printable(text: str) -> str:
    """A name must not steer the terminal."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)
