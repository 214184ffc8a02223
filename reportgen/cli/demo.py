"""`reportgen demo`."""

from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, count, exit_if_blocked, progress_bar, show_findings


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the documents go.")] = Path("output"),
) -> None:
    """Build the fictional example range and say what to open."""
    from reportgen.example import write_example
    from reportgen.publish.build import Request, build

    with TemporaryDirectory() as scratch, progress_bar("Building") as progress:
        write_example(Path(scratch), date.today())
        result = build(Request(Path(scratch), out, *options.dates(None)), progress)
    show_findings(result.findings)
    console().print(f"{count(sum(path.suffix == '.pdf' for path in result.files), 'document')} in {result.folder}")
    exit_if_blocked(result.findings)
