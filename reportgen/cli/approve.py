"""`reportgen approve`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, count, exit_if_blocked, show_findings


def approve(
    by: Annotated[str, typer.Option(metavar="NAME", help="Who releases the documents.")],
    folder: options.Dir = Path(),
    as_of: options.AsOf = None,
    out: options.Out = None,
    fund: options.Funds = None,
    acknowledge: Annotated[
        bool, typer.Option("--acknowledge", help="Accept the doubts and the restated figures.")
    ] = False,
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Why they are accepted; it is recorded.")] = None,
) -> None:
    """Record who released exactly these documents."""
    from reportgen.release.approve import approve

    day = options.dates(as_of)[0]
    result = approve(folder, out or folder / "output", day, by, tuple(fund or ()), acknowledge, reason)
    show_findings(result.findings)
    summary = f"{count(result.documents, 'document')} as of {day} approved by {by.strip()}"
    if result.before:
        summary += f"; {result.before} approved before"
    if result.acknowledged:
        summary += f"; {count(len(result.acknowledged), 'restatement')} acknowledged"
    if result.doubts:
        summary += f"; {count(len(result.doubts), 'doubt')} acknowledged"
    console().print(f"{summary}.")
    exit_if_blocked(result.findings)
