"""The past-performance page: its statements, and what its template is given."""

from collections.abc import Iterator
from typing import Any

from reportgen.documents.class_heading import demanded, shown
from reportgen.documents.job import Shown
from reportgen.documents.past_performance.chart import year_chart
from reportgen.documents.past_performance.view import PastPerformance, past_performance
from reportgen.model.theme import Theme
from reportgen.render.history_notes import benchmark_notes, history_notes, method_notes, notices
from reportgen.render.page import lay_out_page
from reportgen.render.pdf.garbage_collection import collecting_afterwards
from reportgen.render.words import Words
from reportgen.rules.subject import Subject

KIND = "past-performance"


def contents(subject: Subject) -> Iterator[Shown[PastPerformance]]:
    for measured in subject.figures.classes:
        yield shown(KIND, subject, measured, past_performance(subject, measured), render_past_performance)


@collecting_afterwards()
def render_past_performance(view: PastPerformance, theme: Theme, language: str, draft: bool) -> dict[str, bytes]:
    words = Words(theme, language)
    statements = _statements(view, words)
    context: dict[str, Any] = {
        "view": view,
        "heading": view.heading,
        "statements": statements,
        "notices": notices(view.figures, words),
    }
    if view.years:
        series = [[each.value if each else None for each in view.bars]]
        series += [[each.benchmark if each else None for each in view.bars]] if view.has_benchmark else []
        context["drawing"] = year_chart(view.years, series, view.changed, words.formats)
        context |= {"series": series, "remarks": _remarks(view, words)}
    page = lay_out_page(theme, language, KIND, context, draft)
    return page.files(demanded(*statements.values()), disclaimer=False)


def _statements(view: PastPerformance, words: Words) -> dict[str, str]:
    figures, variant = view.figures, ".benchmark" if view.has_benchmark else ""
    launch = words("priips.past.launch", year=figures.class_launch.year)
    if not view.years:
        return {"too_short": words("priips.past.too_short"), "launch": launch}
    return {
        "warning": words("priips.past.warning"),
        "use": words(f"priips.past.use{variant}"),
        "shows": words(f"priips.past.shows{variant}", years=len(view.years)),
        "costs": words("priips.past.costs"),
        "launch": launch,
        "currency": words(
            f"priips.past.currency{'.exchange' if figures.on_exchange else ''}", currency=figures.currency
        ),
    }


def _remarks(view: PastPerformance, words: Words) -> list[str]:
    figures, bars = view.figures, view.figures.periods.values()
    remarks = [
        *(note for each in bars for note in history_notes(figures, each, words)),
        *(note for each in bars for note in benchmark_notes(figures, each, words)),
        *method_notes(figures, words),
    ]
    return list(dict.fromkeys(remarks))
