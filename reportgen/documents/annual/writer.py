"""The annual section in all its formats."""

from collections.abc import Iterator

from reportgen.documents.annual.text.report import annual_report
from reportgen.documents.annual.view import Annual, annual
from reportgen.documents.annual.word.document import annual_docx
from reportgen.documents.annual.workbook.book import annual_xlsx
from reportgen.documents.job import Shown
from reportgen.model.theme import Theme
from reportgen.render.page import render_page
from reportgen.render.words import Words
from reportgen.rules.subject import Subject


def contents(subject: Subject) -> Iterator[Shown[Annual]]:
    if subject.figures.classes:
        view = annual(subject)
        # It shows every class, so its audience is the narrowest of theirs.
        audience = "qualified" if any(each.settings.audience == "qualified" for each in view.classes) else "public"
        yield Shown("annual", subject.fund.id, None, view.fund.name, audience, view, render_annual)


def render_annual(view: Annual, theme: Theme, language: str, draft: bool = False) -> dict[str, bytes]:
    words = Words(theme, language)
    report = annual_report(view, theme.annual, words)
    context = {"annual": view, "fund": view.fund, "report": report}
    return render_page(theme, language, "annual", context, draft) | {
        ".docx": annual_docx(report, view.as_of, theme, words, draft),
        ".xlsx": annual_xlsx(view, report, theme, words, draft),
    }
