"""`reportgen init`."""

from datetime import date
from pathlib import Path
from shlex import quote
from typing import Annotated

import typer

from reportgen.cli.output import console


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    excel: Annotated[bool, typer.Option("--excel", help="Keep the range, facts and commentary in workbooks.")] = False,
) -> None:
    """Write a commented example folder that builds as it stands."""
    from reportgen.example import write_example
    from reportgen.example.workbooks import write_workbooks

    (write_workbooks if excel else write_example)(folder, date.today())
    start = folder / ("data/range.xlsx" if excel else "reportgen.yaml")
    console().print(
        f"Wrote a fictional fund range to {folder}. Start with {start}, then run:\n"
        f"  reportgen build {quote(str(folder))}"
    )
