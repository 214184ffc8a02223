"""`reportgen send`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, count, exit_if_blocked, progress_bar, show_findings


def send(
    folder: options.Dir = Path(),
    as_of: options.AsOf = None,
    out: options.Out = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Write the messages as .eml files; send none.")] = False,
    correction: Annotated[
        bool, typer.Option("--correction", help="Also send what has changed since it was sent.")
    ] = False,
    partial: Annotated[
        bool, typer.Option("--partial", help="Send what is ready to those who also wait for something else.")
    ] = False,
    resend: Annotated[
        list[str] | None, typer.Option(metavar="EMAIL", help="Try this address again, or all `refused`; may repeat.")
    ] = None,
    mark_sent: Annotated[
        list[str] | None, typer.Option(metavar="EMAIL", help="Count an unknown message as delivered; may repeat.")
    ] = None,
) -> None:
    """Mail the approved factsheets. It is safe to run again: nobody gets them twice."""
    from reportgen.mail.due import Choices
    from reportgen.mail.send import send

    choices = Choices(correction, partial, tuple(resend or ()), tuple(mark_sent or ()))
    with progress_bar("Sending") as progress:
        report = send(folder, out or folder / "output", options.dates(as_of)[0], dry_run, choices, progress)
    show_findings(report.findings)
    console().print(f"{'Dry run' if dry_run else 'Recipients'}: {report.summary(dry_run)}.")
    if report.files:
        console().print(f"{count(len(report.files), 'message')} in {report.files[0].parent}")
    exit_if_blocked(report.findings)
