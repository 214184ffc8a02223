"""`reportgen inspect`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from reportgen.cli.output import console, show_findings


def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A data file, a folder, or a pattern in quotes.")],
    subject: Annotated[
        Literal["nav", "levels", "assets", "interest", "returns", "distributions", "holdings", "range"] | None,
        typer.Option("--as", help="What it holds. Default: NAVs, or distributions if the headers say so."),
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None,
    date: Annotated[str | None, typer.Option(metavar="COL", help="The dates: a header, or a number from 1.")] = None,
    value: Annotated[str | None, typer.Option(metavar="COL", help="The values: a header, or a number from 1.")] = None,
    where: Annotated[list[str] | None, typer.Option(metavar="COL=VAL", help="Only such rows; may repeat.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="MARK", help="The decimal mark: . or ,")] = None,
    date_format: Annotated[str | None, typer.Option(metavar="FORMAT", help="Like %d/%m/%Y.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Like cp1252.")] = None,
    scale: Annotated[str | None, typer.Option(metavar="UNIT", help="percent, fraction, thousands or millions.")] = None,
    corrections: Annotated[str | None, typer.Option(metavar="latest", help="The last file by name wins.")] = None,
    csv: Annotated[bool, typer.Option("--csv", help="Print only the rows, as date,value.")] = False,
) -> None:
    """Show how a data file is read, and the line to paste into your settings."""
    from pydantic import ValidationError

    from reportgen.load.files import Files
    from reportgen.load.holdings.inspection import inspect_holdings
    from reportgen.load.inspection import inspect_source
    from reportgen.load.range.inspection import inspect_range
    from reportgen.load.tables.reader import Reader
    from reportgen.model.settings.source import Source

    if csv and subject in ("holdings", "range"):
        raise typer.BadParameter("is for series and distributions.", param_hint="--csv")
    if any("=" not in condition for condition in where or ()):
        raise typer.BadParameter("write COL=VAL, like ISIN=CH0012345678.", param_hint="--where")
    given = {"sheet": sheet, "date": date, "value": value, "decimal": decimal, "date_format": date_format}
    given |= {"scale": scale, "corrections": corrections}
    conditions = dict(condition.split("=", 1) for condition in where or ())
    try:
        source = Source.model_validate({"file": file.as_posix(), "where": conditions, "encoding": encoding} | given)
    except ValidationError as failure:
        mistake = failure.errors()[0]
        option = f"--{mistake['loc'][0]}".replace("_", "-")
        raise typer.BadParameter(mistake["msg"].removeprefix("Value error, "), param_hint=option) from None
    reader = Reader(Files(Path()))
    if subject == "holdings":
        found = inspect_holdings(reader, source)
    elif subject == "range":
        found = inspect_range(reader, source)
    else:
        found = inspect_source(reader, source, subject)
    show_findings(list(dict.fromkeys([*reader.findings, *found.errors])))
    if not csv:
        width = max([8, *(len(label) for label, _ in found.facts)]) + 2
        for label, text in found.facts:
            console().print("".join(c if c.isprintable() else " " for c in f"{label:<{width}}{text}"))
    elif found.rows:
        print("\n".join(["date,value", *(f"{day},{number!r}" for day, number in found.rows)]))
    if found.errors:
        raise typer.Exit(1)
