"""The arguments that commands share."""

from datetime import date
from pathlib import Path
from typing import Annotated, Any

import typer

from reportgen.documents.kinds import DEFAULT_KIND, KINDS
from reportgen.load.storage import composed
from reportgen.model.period import month_end_before


def _kind(text: str) -> str:
    if text not in KINDS:
        raise typer.BadParameter(f"'{text}' is no kind of document. Choose from: {', '.join(KINDS)}.")
    return text


def doc_option(default: str) -> Any:
    return typer.Option(
        "--doc", parser=_kind, metavar="KIND", help=f"One of {', '.join(KINDS)}; may repeat. Default: {default}."
    )


def _day(text: str) -> date:
    from reportgen.model.settings.values import parse_day

    try:
        return parse_day(text)
    except ValueError as mistake:
        raise typer.BadParameter(str(mistake)) from None


Dir = Annotated[Path, typer.Argument(metavar="[DIR]", help="The folder with reportgen.yaml.")]
AsOf = Annotated[
    date | None,
    typer.Option(parser=_day, metavar="DATE", help="The date of the figures. Default: the last month end."),
]
Published = Annotated[
    date | None,
    typer.Option(
        parser=_day,
        metavar="DATE",
        help="The day of publication. Default: that on record for a released month, else today.",
    ),
]
Funds = Annotated[
    list[str] | None,
    typer.Option("--fund", parser=composed, metavar="ID", help="Only this fund or portfolio; may repeat."),
]
Documents = Annotated[list[str] | None, doc_option(DEFAULT_KIND)]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Where documents go. Default: DIR/output.")]
Jobs = Annotated[int | None, typer.Option(min=1, metavar="N", help="Workers. Default: the usable cores.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else, on standard output.")]


def dates(as_of: date | None, published: date | None = None) -> tuple[date, date]:
    """The as-of date and the day of publication, with their defaults."""
    published = published or date.today()
    return as_of or month_end_before(published), published


def kinds(documents: list[str] | None) -> tuple[str, ...]:
    return tuple(dict.fromkeys(documents or [DEFAULT_KIND]))


def languages(codes: list[str] | None) -> tuple[str, ...]:
    from reportgen.model.settings.values import parse_language

    try:
        return tuple(dict.fromkeys(parse_language(code) for listed in codes or () for code in listed.split(",")))
    except ValueError as mistake:
        raise typer.BadParameter(str(mistake)) from None
