"""The factsheet: what its templates are given."""

from functools import partial
from typing import Any

from reportgen.figures.factsheet import Factsheet
from reportgen.model.theme import Theme
from reportgen.render.charts import bar_chart, line_chart
from reportgen.render.columns import rolling_columns, trailing_columns, year_columns, year_to_date
from reportgen.render.factsheet_layout import lay_out
from reportgen.render.monthly import monthly_rows
from reportgen.render.page import render_page
from reportgen.render.words import Words


def render_factsheet(sheet: Factsheet, theme: Theme, language: str, draft: bool = False) -> dict[str, bytes]:
    return render_page(theme, language, "factsheet", factsheet_context(sheet, theme, language), draft)


def factsheet_context(sheet: Factsheet, theme: Theme, language: str) -> dict[str, Any]:
    words, figures, settings = Words(theme, language), sheet.figures, theme.factsheet
    monthly_years = settings.monthly_years or (5 if sheet.holdings else 10)
    context: dict[str, Any] = {
        "sheet": sheet,
        "fund": sheet.fund,
        "share_class": sheet.share_class,
        "figures": figures,
        "ytd": year_to_date(figures, words),
        "trailing": trailing_columns(figures, words),
        "years": year_columns(figures, settings.calendar_years, words),
        "rolling": rolling_columns(figures, words),
        "monthly": monthly_rows(figures, monthly_years),
        "risk": {key: risk for key, risk in figures.risk.items() if risk.volatility is not None},
        "converted": [
            (each, trailing_columns(each, words), year_columns(each, settings.calendar_years, words))
            for each in sheet.converted
        ],
        "line_chart": partial(line_chart, formats=words.formats),
        "bar_chart": partial(bar_chart, formats=words.formats),
    }
    if growth := sheet.growth:
        falls = [100 * fall for fall in growth.drawdown]
        context["drawdown_chart"] = partial(line_chart, growth.days, [falls], 0, formats=words.formats)
    return context | {"layout": lay_out(sheet, theme, words, context)}
