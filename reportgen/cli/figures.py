"""`reportgen figures`."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, exit_if_blocked, print_json, show_findings
from reportgen.model.period import Period

if TYPE_CHECKING:
    from reportgen.figures.values import ClassFigures


def figures(
    folder: options.Dir = Path(),
    as_of: options.AsOf = None,
    fund: options.Funds = None,
    period: Annotated[list[str] | None, typer.Option(metavar="FROM:TO", help="A further period; may repeat.")] = None,
    json: options.Json = False,
) -> None:
    """Print the numbers. No publication rule applies."""
    from reportgen.cli.portfolio_table import show_portfolio
    from reportgen.documents.checked_figures import checked_figures
    from reportgen.load.house import load_house
    from reportgen.load.texts.catalogues import our_catalogue

    try:
        periods = {text: Period.parse(text) for text in period or ()}
    except ValueError as mistake:
        raise typer.BadParameter(str(mistake), param_hint="--period") from None
    day, today = options.dates(as_of)
    checked = checked_figures(load_house(folder, fund or (), as_of=day), day, today, periods=periods)
    if json:
        print_json(checked.as_json(our_catalogue("en")))
    else:
        for entry in (entry for each in checked.funds for entry in each.entries):
            _show_class(entry)
        for portfolio in checked.portfolios:
            show_portfolio(portfolio)
    show_findings(checked.findings)
    exit_if_blocked(checked.findings)


def _show_class(entry: "ClassFigures") -> None:
    from reportgen.render.formats import Formats

    out, formats = console(), Formats("en", 2)

    def line(key: str, cells: list[str], style: str | None = None) -> None:
        out.print(
            f"{key:<22}" + "".join(f"{cell:>11}" for cell in cells).replace("−", "-").replace("–", "-"),
            style=style,
        )

    converted = f", converted from {entry.converted_from}" if entry.converted_from else ""
    out.print(
        f"{entry.fund} / {entry.share_class} in {entry.currency}{converted}, as of {entry.as_of}",
        style="bold",
    )
    line("Period (%)", ["from", "to", "return", "p.a.", "benchmark", "p.a."], "dim")
    for key, each in entry.periods.items():
        if re.fullmatch(r"\d{4}-\d\d|launch_month", key):
            continue  # months are in the JSON
        if each.value is not None:
            returns = (each.value, each.annualised, each.benchmark, each.benchmark_annualised)
            line(key, [str(each.start), str(each.end), *map(formats.points, returns)])
        elif not key.startswith("rolling"):
            out.print(f"{key:<23}{each.reasons['value']}", style="dim")
    if risks := {key: risk for key, risk in entry.risk.items() if risk.volatility is not None}:
        line("Risk", ["volatility", "drawdown", "tracking", "inf. ratio", "beta", "Sharpe"], "dim")
    for key, risk in risks.items():
        shares = map(formats.points, (risk.volatility, risk.max_drawdown, risk.tracking_error))
        line(key, [*shares, *map(formats.number, (risk.information_ratio, risk.beta, risk.sharpe))])
    out.print()
