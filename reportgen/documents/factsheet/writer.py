"""The factsheet: what its templates are given, and the choice between a roomy and a compact layout."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from reportgen.documents.factsheet.columns import rolling_columns, trailing_columns, year_columns, year_to_date
from reportgen.documents.factsheet.layout import plan_layout
from reportgen.documents.factsheet.monthly_grid import monthly_rows
from reportgen.documents.factsheet.view import Factsheet, factsheets
from reportgen.documents.job import Shown
from reportgen.model.theme import Theme
from reportgen.render.charts.geometry import bar_chart, line_chart
from reportgen.render.history_notes import history_events
from reportgen.render.page import Page, lay_out_page
from reportgen.render.pdf.garbage_collection import collecting_afterwards
from reportgen.render.pdf.legibility import Statement
from reportgen.render.words import Words
from reportgen.rules.subject import Subject

# A last page with less on it than this is worth smaller charts.
_SPARSE = 0.4


def contents(subject: Subject) -> Iterator[Shown[Factsheet]]:
    for sheet in factsheets(subject.figures, subject.house.settings.factsheet):
        own = sheet.share_class
        yield Shown("factsheet", subject.fund.id, own.id, sheet.fund.name, own.audience, sheet, render_factsheet)


@collecting_afterwards()
def render_factsheet(sheet: Factsheet, theme: Theme, language: str, draft: bool = False) -> dict[str, bytes]:
    from reportgen.render.pdf.weasy import last_page_share, page_of

    words = Words(theme, language)
    context = factsheet_context(sheet, theme, words)

    def awkwardness(page: Page) -> tuple[int, int]:
        return len(page.document.pages), page_of(page.document, "disclaimer")

    layout = context["layout"]
    page = lay_out_page(theme, language, "factsheet", context, draft, quick=True)
    for smaller in (layout.plain(), layout.compact()):
        pages, disclaimer_page = awkwardness(page)
        sparse = pages > 1 and last_page_share(page.document) < _SPARSE
        # Lower charts on the first page can save a second page, but not a third.
        helps = sparse if smaller == layout.plain() else disclaimer_page or (sparse and pages == 2)
        if helps and smaller != layout:
            other = lay_out_page(theme, language, "factsheet", context | {"layout": smaller}, draft, quick=True)
            page = min(page, other, key=awkwardness)
    label = Statement(words("advertising"), "finsa-68", "finsa-68", "Your template must print {{ _('advertising') }}.")
    return page.files([label])


def factsheet_context(sheet: Factsheet, theme: Theme, words: Words) -> dict[str, Any]:
    figures, settings = sheet.figures, theme.factsheet
    context: dict[str, Any] = {
        "sheet": sheet,
        "fund": sheet.fund,
        "share_class": sheet.share_class,
        "figures": figures,
        "ytd": year_to_date(figures, words),
        "trailing": trailing_columns(figures, words),
        "years": year_columns(figures, settings.calendar_years, words),
        "rolling": rolling_columns(figures, words),
        "monthly": monthly_rows(figures, settings.grid_years(sheet.fund.holdings is not None)),
        "risk": {key: risk for key, risk in figures.risk.items() if risk.volatility is not None},
        "converted": [
            (each, trailing_columns(each, words), year_columns(each, settings.calendar_years, words))
            for each in sheet.converted
        ],
        "history_events": history_events(figures, words),
        "line_chart": partial(line_chart, formats=words.formats),
        "bar_chart": partial(bar_chart, formats=words.formats),
    }
    if growth := sheet.growth:
        falls = [100 * fall for fall in growth.drawdown]
        context["drawdown_chart"] = partial(line_chart, growth.days, [falls], 0, formats=words.formats)
    return context | {"layout": plan_layout(sheet, theme, words, context)}
