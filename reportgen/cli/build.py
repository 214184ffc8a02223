"""`reportgen build`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.batch import TIMEOUT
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
    force: Annotated[bool, typer.Option("--force", help="Also rebuild what has not changed.")] = False,
    jobs: options.Jobs = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Render on this Dask cluster.")] = None,
    timeout: Annotated[
        int, typer.Option(min=1, max=86400, metavar="SECONDS", help="The longest one document may take.")
    ] = TIMEOUT,
) -> None:
    """Check the data, then write the documents that have changed, and a page to review them."""
    from reportgen.batch.build import Request, build
    from reportgen.release.review_page import REVIEW_PAGE

    request = Request(
        folder,
        out or folder / "output",
        options.dates(as_of, published)[0],
        published,
        only=tuple(fund or ()),
        languages=options.languages(lang),
        documents=options.kinds(doc),
        draft=draft,
        force=force,
        jobs=jobs,
        scheduler=scheduler,
        timeout=timeout,
    )
    with progress_bar("Building") as progress:
        result = build(request, progress)
    show_findings(result.findings)
    documents = sum(path.suffix == ".pdf" for path in result.files)
    unchanged = f" ({documents - result.rendered} unchanged)" if documents > result.rendered else ""
    console().print(f"{count(documents, 'document')} in {result.folder}{unchanged}")
    console().print(f"Review: {result.folder / REVIEW_PAGE}")
    exit_if_blocked(result.findings)
