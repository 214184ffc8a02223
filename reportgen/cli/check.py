"""`reportgen check`."""

from pathlib import Path
from typing import Annotated

from reportgen.cli import options
from reportgen.cli.output import console, count, exit_if_blocked, print_json, show_findings
from reportgen.model.findings import ReportError


def check(
    folder: options.Dir = Path(),
    as_of: options.AsOf = None,
    published: options.Published = None,
    fund: options.Funds = None,
    doc: Annotated[list[str] | None, options.doc_option("factsheet and portfolio")] = None,
    json: options.Json = False,
    jobs: options.Jobs = None,
) -> None:
    """Show all findings on settings, data and publication rules. Writes nothing."""
    from reportgen.batch.check import check
    from reportgen.batch.opened_house import OpenedHouse
    from reportgen.batch.request import Request
    from reportgen.figures.as_json import JSON_FORMAT

    day, only = options.dates(as_of, published)[0], tuple(fund or ())
    request = Request(
        folder, folder / "output", day, published, only, documents=tuple(dict.fromkeys(doc or ())), jobs=jobs
    )
    try:
        findings = check(request, OpenedHouse(folder, only))
    except ReportError as failure:
        if any(finding.rule == "usage" for finding in failure.findings):
            raise
        findings = list(failure.findings)
    if json:
        print_json({"format": JSON_FORMAT, "findings": [finding.as_json() for finding in findings]})
    else:
        show_findings(findings, stderr=False)
        errors, waived = sum(f.blocks for f in findings), sum(f.waived is not None for f in findings)
        summary = f"{count(errors, 'error')}, {count(len(findings) - errors - waived, 'warning')}"
        if doubts := sum(finding.is_open_doubt for finding in findings):
            summary += f" ({count(doubts, 'doubt')})"
        console().print(f"{summary}, {waived} waived." if waived else f"{summary}.")
    exit_if_blocked(findings)
