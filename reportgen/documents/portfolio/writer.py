"""The portfolio report: what its templates are given."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from reportgen.documents.job import Shown
from reportgen.documents.portfolio.bars import bands, bars, waterfall
from reportgen.documents.portfolio.columns import trailing_columns, value_columns, year_columns
from reportgen.documents.portfolio.notes import index_notes, mwr_notes, twr_notes
from reportgen.documents.portfolio.view import Report, report
from reportgen.figures.portfolio.values import Reason, given
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.settings.portfolio import EarlierStrategy
from reportgen.model.settings.series.benchmark import BenchmarkSettings
from reportgen.model.text import Text
from reportgen.model.theme import Theme
from reportgen.render.charts.geometry import bar_chart, line_chart
from reportgen.render.history_notes import index_notes as method_notes
from reportgen.render.page import render_page
from reportgen.render.words import Words


def contents(figures: PortfolioFigures) -> Iterator[Shown[Report]]:
    if view := report(figures):
        yield Shown("portfolio", figures.portfolio.id, None, view.settings.name, "private", view, render_portfolio)


def render_portfolio(report: Report, theme: Theme, language: str, draft: bool = False) -> dict[str, bytes]:
    return render_page(theme, language, "portfolio", portfolio_context(report, theme, language), draft)


def portfolio_context(report: Report, theme: Theme, language: str) -> dict[str, Any]:
    words, settings = Words(theme, language), report.settings
    largest = max(max(abs(each.result.start_value), abs(each.result.end_value)) for each in report.periods.values())

    def name_of(group: str) -> Text | str:
        own = settings.groups.get(group)
        return (own and own.name) or group or words("other")

    def why(figure: object) -> list[str]:
        """The footnote of a withheld figure. Missing data leave a plain dash."""
        return (
            [words(f"portfolio.withheld.{figure.code}")] if isinstance(figure, Reason) and figure.code != "data" else []
        )

    def earlier(chain: tuple[BenchmarkSettings, ...]) -> list[str]:
        ended = (link for link in chain if link.until and report.inception < link.until < report.as_of)
        return [words("note.earlier_benchmark", date=words.formats.date(link.until), name=link.name) for link in ended]

    def former(strategy: EarlierStrategy) -> str:
        shares = (f"{words.text(name_of(name))} {words.formats.percent(w)}" for name, w in strategy.weights.items())
        return words(
            "portfolio.note.earlier_strategy", date=words.formats.date(strategy.until), weights=", ".join(shares)
        )

    chains = (settings.benchmark, *(line.benchmark for line in settings.strategy))
    strategies = [
        former(each) for each in settings.earlier_strategies if report.inception < each.until < report.period.end
    ]
    shown = [link for chain in chains for link in chain if report.inception < (link.until or report.as_of)]
    shown_legs = [leg for line in settings.strategy if line.hedge for leg in (line.hedge.long, line.hedge.short)]
    return {
        "index_methods": list(dict.fromkeys(method_notes([*shown, *shown_legs], words))),
        "report": report,
        "strategy": settings.strategy_on(report.period.end),
        "earlier_strategies": strategies,
        "benchmark_notes": [*strategies, *(note for chain in chains for note in earlier(chain))],
        "over_a_year": any((each.end - each.start).days > 380 for each in report.periods.values()),
        "portfolio": settings,
        "period": report.period,
        "trailing": trailing_columns(report, words),
        "years": year_columns(report, words),
        "statement": value_columns(report, words),
        "fine": max(2, theme.decimals),  # contributions and effects are small
        "amount": partial(words.formats.number, decimals=2 if largest < 1e5 else 0),
        "given": given,
        "why": why,
        "twr_notes": partial(twr_notes, _=words),
        "mwr_notes": partial(mwr_notes, _=words),
        "index_notes": partial(index_notes, _=words),
        "name_of": name_of,
        "earlier": earlier,
        "current": lambda chain: next((link for link in chain if report.as_of <= (link.until or report.as_of)), None),
        "line_chart": partial(line_chart, formats=words.formats),
        "bar_chart": partial(bar_chart, formats=words.formats),
        "bars_of": bars,
        "waterfall_of": waterfall,
        "bands_of": bands,
    }
