"""How commands speak: findings and progress on standard error, results on standard output."""

import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec

import typer
from rich.console import Console
from rich.text import Text

from reportgen.model.findings import Finding, ReportError

P = ParamSpec("P")


def console(stderr: bool = False) -> Console:
    """Takes no markup from users' text, and breaks no line, so that a log can be searched."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, soft_wrap=True)


def print_json(value: Any) -> None:
    """Indented for people only: that takes five times as long."""
    print(json.dumps(value, indent=1 if sys.stdout.isatty() else None, allow_nan=False))


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def show_findings(findings: Iterable[Finding], stderr: bool = True) -> None:
    """Doubts and then errors last, where the eye lands."""
    out = console(stderr)
    for finding in sorted(findings, key=lambda finding: (finding.blocks, finding.is_open_doubt)):
        level = "error" if finding.blocks else "doubt" if finding.doubt else "warning"
        label, style = ("waived", "dim") if finding.waived else (level, "red" if finding.blocks else "yellow")
        owner = finding.fund or finding.portfolio
        named = f"({owner}) " if owner and f"/{owner}.y" not in (finding.file or "") else ""
        named += f"({finding.market}) " if finding.market else ""
        reason = f" Waived: {finding.waived}" if finding.waived else ""
        text = "".join(c if c.isprintable() or c.isspace() else "?" for c in f"{named}{finding}{reason}")
        out.print(Text.assemble((label, f"bold {style}"), " ", text, (f" [{finding.rule}]", "dim")))


def exit_if_blocked(findings: Iterable[Finding]) -> None:
    if any(finding.blocks for finding in findings):
        raise typer.Exit(1)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function of (done, total). Shown on a terminal only."""
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    out = console(stderr=True)
    columns = (label, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    with Progress(*columns, console=out, transient=True, disable=not out.is_terminal) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def guarded(command: Callable[P, None]) -> Callable[P, None]:
    """Turn a failure into findings and an exit status. REPORTGEN_DEBUG=1 shows the traceback of a bug."""

    @wraps(command)
    def run(*args: P.args, **kwargs: P.kwargs) -> None:
        try:
            command(*args, **kwargs)
        except ReportError as failure:
            show_findings(failure.findings)
            raise typer.Exit(2 if any(finding.rule == "usage" for finding in failure.findings) else 1) from None
        except (typer.Exit, typer.Abort, typer.BadParameter, BrokenPipeError):
            raise
        except Exception as failure:
            if os.environ.get("REPORTGEN_DEBUG"):
                raise
            if isinstance(failure, OSError):
                message = f"{failure.filename or 'A file'}: {failure.strerror or failure}."
            else:
                message = f"reportgen failed: {failure!r}. Report this, with the output of REPORTGEN_DEBUG=1."
            show_findings([Finding("internal", "error", message)])
            raise typer.Exit(1) from None

    return run
