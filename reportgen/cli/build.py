"""`reportgen build`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, count, exit_if_blocked, progress_bar, show_findings


def build(
    folder: options.Dir = Path(),
    as_of: options.AsOf = None,
    published: options.Published = None,
    fund: options.Funds = None,
    lang: Annotated[list[str] | None, typer.Option(metavar="CODE", help="Only this language; may repeat.")] = None,
    doc: options.Documents = None,
    out: options.Out = None,
    draft: Annotated[bool, typer.Option("--draft", help="Build despite errors: watermarked, never sent.")] = False,
) -> None:
    """Check the data, then write the documents."""
    from reportgen.publish.build import Request, build

    request = Request(
        folder,
        out or folder / "output",
        *options.dates(as_of, published),
        only=tuple(fund or ()),
        languages=options.languages(lang),
        documents=options.kinds(doc),
        draft=draft,
    )
    with progress_bar("Building") as progress:
        result = build(request, progress)
    show_findings(result.findings)
    console().print(f"{count(sum(path.suffix == '.pdf' for path in result.files), 'document')} in {result.folder}")
    exit_if_blocked(result.findings)
