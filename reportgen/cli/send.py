"""`reportgen send`."""

from pathlib import Path
from typing import Annotated, Literal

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
    renamed: Annotated[
        list[str] | None,
        typer.Option(metavar="OLD=NEW", help="What a fund or fund/class that was mailed is called now; may repeat."),
    ] = None,
    lost_ledger: Annotated[
        Literal["send", "mark-sent"] | None,
        typer.Option(help="Go on without the lost ledger: mail everybody, or count them as mailed."),
    ] = None,
    test: Annotated[
        str | None, typer.Option(metavar="EMAIL", help="Send one test message to this address, and record nothing.")
    ] = None,
) -> None:
    """Mail the approved factsheets. It is safe to run again: nobody gets them twice."""
    from reportgen.mail.due import Choices
    from reportgen.mail.send import send
    from reportgen.mail.trial import send_test

    out, day = out or folder / "output", options.dates(as_of)[0]
    choices = Choices(
        correction, partial, tuple(resend or ()), tuple(mark_sent or ()), tuple(renamed or ()), lost_ledger
    )
    if test is not None:
        if dry_run or choices != Choices():
            raise typer.BadParameter("--test goes with no option but --as-of and --out.")
        answer, findings = send_test(folder, out, day, test)
        show_findings(findings)
        console().print(f"The server took the test message to {test.strip()}: {answer}")
        return
    with progress_bar("Sending") as progress:
        report = send(folder, out, day, dry_run, choices, progress)
    show_findings(report.findings)
    console().print(f"{'Dry run' if dry_run else 'Recipients'}: {report.summary(dry_run)}.")
    if report.files:
        console().print(f"{count(len(report.files), 'message')} in {report.files[0].parent}")
    exit_if_blocked(report.findings)
