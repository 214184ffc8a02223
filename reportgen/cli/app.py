"""The `reportgen` command."""

import io
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from reportgen.cli.output import guarded
from reportgen.version import __version__

COMMANDS = (
    "demo",
    "init",
    "import_",
    "inspect",
    "figures",
    "check",
    "explain",
    "build",
    "approve",
    "send",
    "export",
    "serve",
    "catalogue",
)

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for _name in COMMANDS:
    if find_spec(f"reportgen.cli.{_name}"):
        app.command(_name.rstrip("_"))(guarded(getattr(import_module(f"reportgen.cli.{_name}"), _name)))


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"reportgen {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Fund factsheets and performance reports to the Swiss SFAMA guideline."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy console must not fail on a fund's name
            stream.reconfigure(errors="replace")
    app(prog_name="reportgen")
