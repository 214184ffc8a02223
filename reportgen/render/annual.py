"""The annual section in all its formats."""

from reportgen.figures.annual import Annual
from reportgen.model.theme import Theme
from reportgen.render.annual_docx import annual_docx
from reportgen.render.annual_report import annual_report
from reportgen.render.annual_xlsx import annual_xlsx
from reportgen.render.page import render_page
from reportgen.render.words import Words


def render_annual(view: Annual, theme: Theme, language: str, draft: bool = False) -> dict[str, bytes]:
    words = Words(theme, language)
    report = annual_report(view, theme.annual, words)
    context = {"annual": view, "fund": view.fund, "report": report}
    return render_page(theme, language, "annual", context, draft) | {
        ".docx": annual_docx(report, view.as_of, theme, words, draft),
        ".xlsx": annual_xlsx(view, report, theme, words, draft),
    }
