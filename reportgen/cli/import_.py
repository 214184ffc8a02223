"""`reportgen import`."""

from pathlib import Path
from shlex import quote
from typing import Annotated

import typer

from reportgen.cli.output import console, count, show_findings


def import_(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="FundsXML 4 files, or folders of them.")],
    to: Annotated[Path, typer.Option("--to", metavar="DIR", help="The house's folder. It is made if need be.")],
) -> None:
    """Make or update a folder from FundsXML 4 files. What you have edited is kept."""
    from reportgen.importing.update import import_files

    result = import_files(files, to)
    show_findings(result.findings)
    counts = result.counts
    done = [f"{count(counts[key], 'row')} {key}" for key in ("added", "changed", "removed") if counts[key]]
    done += [f"holdings of {count(counts['holdings'], 'day')}"] if counts["holdings"] else []
    lines = [f"Read {count(len(result.funds), 'fund')} from {count(result.files, 'file')}: "]
    lines[0] += f"{', '.join(done) or 'nothing is new'}."
    lines += [f"Kept {count(counts['kept'], 'edit')} of yours against the files."] if counts["kept"] else []
    lines += ["Still to do:", *(f"  {each}" for each in result.to_do)] if result.to_do else []
    for line in (*lines, f"Next: reportgen check {quote(str(to))}"):
        console().print("".join(each if each.isprintable() else "?" for each in line))
