"""`reportgen init`."""

from datetime import date
from pathlib import Path
from shlex import quote
from typing import Annotated

import typer

from reportgen.cli.output import console


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")]) -> None:
    """Write a commented example folder that builds as it stands."""
    from reportgen.example import write_example

    write_example(folder, date.today())
    console().print(
        f"Wrote a fictional fund range to {folder}. Start with {folder / 'reportgen.yaml'}, then run:\n"
        f"  reportgen build {quote(str(folder))}"
    )
