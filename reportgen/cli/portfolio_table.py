"""A portfolio's figures on the terminal."""

import re

from reportgen.cli.output import console
from reportgen.figures.portfolio.values import Effects, Figure, PeriodFigures, Reason, given
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.render.formats import Formats


def show_portfolio(figures: PortfolioFigures) -> None:
    out, settings = console(), figures.portfolio.settings
    out.print(
        f"{figures.portfolio.id} in {settings.currency}, {settings.fees} fees, as of {figures.as_of}", style="bold"
    )
    _line("Period (%)", ["from", "to", "TWR", "p.a.", "benchmark", "p.a.", "MWR", "p.a."], "dim")
    for key, each in figures.periods.items():
        if re.fullmatch(r"\d{4}-\d\d|rolling-\d", key):
            continue  # these are in the JSON
        if isinstance(each, Reason):
            out.print(f"{key:<23}{each.text}", style="dim")
            continue
        returns = (each.result.twr, each.twr_annualised, each.benchmark, each.benchmark_annualised)
        _line(key, [str(each.start), str(each.end), *returns, each.result.mwr, each.mwr_annualised])
        _remarks(each.result.approximate, each.result.twr, each.result.mwr)
        if each.timing_decides:
            _remark("the TWR depends on the timing of a large flow")
        for since, until in each.pauses:
            _remark(f"empty from {since} to {until}, which is left out")
    for key, each in figures.periods.items():
        if isinstance(each, PeriodFigures) and (key == figures.report_period or ":" in key):
            _groups(key, each, settings.group_by)
    out.print()


def _groups(key: str, period: PeriodFigures, column: str) -> None:
    _line(key, ["TWR", "benchmark", "MWR", "contrib.", "allocation", "selection", "interact."], "dim")
    breakdown = period.breakdowns[column]
    for name, group in breakdown.groups.items():
        each = group.effects
        effects = (each.allocation, each.selection, each.interaction) if isinstance(each, Effects) else ()
        _line(name, [group.result.twr, group.benchmark, group.result.mwr, group.contribution, *effects])
        _remarks(group.result.approximate, group.result.twr, group.result.mwr)
    for name, share in (("(fees and taxes)", breakdown.costs), ("(residual)", breakdown.residual)):
        if given(share):
            _line(name, ["", "", "", share])


def _remarks(approximate: bool, *returns: Figure) -> None:
    remarks = dict.fromkeys(each.text for each in returns if isinstance(each, Reason))
    for remark in [*(["the TWR is approximate: linked Modified Dietz"] if approximate else []), *remarks]:
        _remark(remark)


def _remark(text: str) -> None:
    console().print(f"{'':<23}{text}", style="dim")


def _line(label: str, cells: list[Figure | str | None], style: str | None = None) -> None:
    formats = Formats("en", 2)
    texts = (cell if isinstance(cell, str) else formats.points(given(cell)) for cell in cells)
    label = "".join(each if each.isprintable() else "?" for each in label)
    console().print(
        f"{label:<22}" + "".join(f"{text:>11}" for text in texts).replace("−", "-").replace("–", "-"), style=style
    )
