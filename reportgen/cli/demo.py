"""`reportgen demo`."""

import sys
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from shlex import quote
from shutil import which
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, exit_if_blocked, progress_bar, show_findings
from reportgen.model.findings import ReportError, error

if TYPE_CHECKING:
    from reportgen.batch.request import Request

_FUND = "swiss-equity"  # its financial year is the calendar year
_ABROAD = "lux-equity"


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the documents go.")] = Path("output"),
) -> None:
    """Build the fictional example range and say what to open."""
    from reportgen.batch.request import Request
    from reportgen.example import write_example
    from reportgen.mail.send import send
    from reportgen.release.approve import approve

    if (out.resolve().parent / "reportgen.yaml").exists():  # the example would replace that house's month
        raise ReportError(error("usage", f"{out} belongs to a house's folder. Run the demo elsewhere, or give --out."))
    as_of, today = options.dates(None)
    year_end = date(today.year - 1, 12, 31)
    with TemporaryDirectory() as scratch:
        write_example(root := Path(scratch), today)
        request = Request(root, out, as_of, today, documents=("factsheet", "portfolio"))
        published = min(today, year_end + timedelta(days=45))
        month = _build("Factsheets", request)
        year = _build(
            "Annual section",
            replace(request, as_of=year_end, published=published, only=(_FUND,), documents=("annual",)),
        )
        _build("PRIIPs", replace(request, only=(_ABROAD,), documents=("past-performance", "scenarios")))
        approve(root, out, as_of, by="reportgen demo")
        mail = send(root, out, as_of, dry_run=True)
    if not (copy := out / f"example-{as_of:%Y-%m}").exists():  # to try things on, so it is never overwritten
        write_example(copy, today)
    show_findings(mail.findings)
    exit_if_blocked(mail.findings)
    console().print(
        "Built a fictional fund range in French, German, English and Italian. Open:\n"
        f"  {month / 'index.html'}   the review page, with every document of the month\n"
        f"  {month / f'factsheet_{_FUND}_A_en.pdf'}\n"
        f"  {month / f'factsheet_{_ABROAD}_A_de_DE.pdf'}   a Luxembourg fund's sheet for Germany\n"
        f"  {month / f'scenarios_{_ABROAD}_A_it.pdf'}   its PRIIPs scenarios\n"
        f"  {month / 'portfolio_pension_en.pdf'}\n"
        f"  {year / f'annual_{_FUND}_en.pdf'}   also as .docx, and as .xlsx for the auditor\n"
        f"  {mail.files[0].parent}   the messages as .eml files; none was sent\n"
        f"To go through the month end in your browser: {_command()} serve {quote(str(copy))}\n"
        f"Start your own with: {_command()} init my-funds --excel"
    )


def _command() -> str:
    """`make demo` runs it from a virtual environment that is not on the path."""
    return "reportgen" if which("reportgen") or Path(sys.argv[0]).stem != "reportgen" else quote(sys.argv[0])


def _build(label: str, request: "Request") -> Path:
    from reportgen.batch.build import build

    with progress_bar(label) as progress:
        result = build(request, progress)
    show_findings(result.findings)
    exit_if_blocked(result.findings)
    return result.folder
