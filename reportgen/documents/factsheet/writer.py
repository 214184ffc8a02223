"""The factsheet: one per class, and what its templates are given."""

from base64 import b64encode
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from reportgen.documents.factsheet.columns import (
    nav_columns,
    rolling_columns,
    trailing_columns,
    year_columns,
    year_to_date,
)
from reportgen.documents.factsheet.layout.flowing import arranges_itself, flowing_page
from reportgen.documents.factsheet.layout.galley import Unmeasurable
from reportgen.documents.factsheet.layout.measured import measured_page
from reportgen.documents.factsheet.markets import Editions, in_market_words, statements
from reportgen.documents.factsheet.monthly_grid import monthly_rows
from reportgen.documents.factsheet.rounding import rounding_shows
from reportgen.documents.factsheet.view import Factsheet, factsheets
from reportgen.documents.job import Shown
from reportgen.figures.growth import Growth
from reportgen.figures.holdings import in_words
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.period import Period
from reportgen.model.theme import Theme
from reportgen.render.charts.geometry import bar_chart, line_chart
from reportgen.render.history_notes import benchmark_notes, history_events, method_notes, notices, risk_notes
from reportgen.render.page import Page
from reportgen.render.pdf.garbage_collection import collecting_afterwards
from reportgen.render.pdf.legibility import Statement
from reportgen.render.words import Words
from reportgen.rules.subject import Subject


def contents(subject: Subject) -> Iterator[Shown[Factsheet]]:
    editions = Editions(subject)
    for swiss, classes in factsheets(subject.figures, subject.house.settings):
        for sheet in editions.of(swiss, classes):
            own, edition = sheet.share_class, sheet.edition
            about = ("factsheet", subject.fund.id, own.id, sheet.fund.name, own.audience)
            yield Shown(*about, sheet, render_factsheet, market=edition.market, languages=edition.languages)


@collecting_afterwards()
def render_factsheet(sheet: Factsheet, theme: Theme, language: str, draft: bool = False) -> dict[str, bytes]:
    sheet, theme = in_market_words(sheet, theme, language)
    words, remedy = Words(theme, language), "Your page must include 'factsheet/notices.html'."
    warnings = (Statement(text, "notice", "notice", remedy) for text in notices(sheet.figures, words))
    page = factsheet_page(sheet, theme, language, draft)
    return page.files([*statements(sheet, words), *warnings], disclaimer=sheet.edition.facts is None)


def factsheet_page(sheet: Factsheet, theme: Theme, language: str, draft: bool = False) -> Page:
    if sheet.decimals != theme.decimals:
        theme = replace(theme, decimals=sheet.decimals, digest=f"{theme.digest}.{sheet.decimals}")
    context = factsheet_context(sheet, theme, Words(theme, language))
    if not arranges_itself(theme):
        with suppress(Unmeasurable):
            return measured_page(sheet, theme, language, context, draft)
    return flowing_page(sheet, theme, language, context, draft)


def factsheet_context(sheet: Factsheet, theme: Theme, words: Words) -> dict[str, Any]:
    sheet = replace(sheet, holdings=in_words(sheet.holdings, words, words.formats))
    figures, settings, own = sheet.figures, sheet.layout, sheet.share_class
    trailing = trailing_columns(figures, words, settings.periods)
    monthly = monthly_rows(figures, settings.grid_years(sheet.holdings is not None))
    context: dict[str, Any] = {
        "sheet": sheet,
        "fund": sheet.fund,
        "share_class": own,
        "class_name": words("class.named", id=own.name or own.id),
        "figures": figures,
        "ytd": year_to_date(figures, words),
        "trailing": trailing,
        "years": year_columns(figures, settings.calendar_years, words),
        "rolling": rolling_columns(figures, words),
        "monthly": monthly,
        "young": figures.periods["1y"].value is None and any(sum(map(bool, row.months)) > 2 for row in monthly[:1]),
        "on_nav": nav_columns(sheet.nav_years, words),
        "risk": {key: risk for key, risk in figures.risk.items() if risk.volatility is not None},
        "converted": [
            (each, trailing_columns(each, words, settings.periods), year_columns(each, settings.calendar_years, words))
            for each in sheet.converted
        ],
        "rounded": rounding_shows(sheet, (column.figures for column in trailing)),
        "pictures": {
            name: f"data:image/jpeg;base64,{b64encode(jpeg).decode()}" for name, jpeg in sheet.pictures.items()
        },
        "history_events": history_events(figures, words),
        "notices": notices(figures, words),
        "method_notes": method_notes(figures, words, sheet.last_distribution),
        "risk_notes": risk_notes(figures, words),
        "line_chart": partial(line_chart, formats=words.formats),
        "bar_chart": partial(bar_chart, formats=words.formats),
    }
    if growth := sheet.growth:
        context["growth_notes"] = _growth_notes(figures, growth, words)
        falls = [100 * fall for fall in growth.drawdown]
        context["drawdown_chart"] = partial(line_chart, growth.days, [falls], 0, formats=words.formats)
    return context


def _growth_notes(figures: ClassFigures, growth: Growth, words: Words) -> list[str]:
    """For the benchmark's line."""
    span = Period(growth.days[0], growth.days[-1])
    line = PeriodFigures(
        span, earlier_benchmarks=growth.earlier_benchmarks, hedge_approximated=growth.hedge_approximated
    )
    joins = next((day for day, level in zip(growth.days, growth.benchmark, strict=False) if level), span.start)
    late = [words("note.late_benchmark", date=words.formats.date(joins))] if joins > span.start else []
    return [*benchmark_notes(figures, line, words), *late]
