"""The scenarios as a page and as CSV."""

from collections.abc import Iterator
from functools import partial

from reportgen.documents.class_heading import demanded, shown
from reportgen.documents.job import Shown
from reportgen.documents.scenarios.csv_file import scenarios_csv
from reportgen.documents.scenarios.view import Scenarios, scenarios
from reportgen.figures.priips.scenarios import INVESTMENT, SCENARIOS, MonthScenarios
from reportgen.model.theme import Theme
from reportgen.render.formats import round_half_away
from reportgen.render.history_notes import benchmark_name, event_note, history_events
from reportgen.render.page import lay_out_page
from reportgen.render.pdf.garbage_collection import collecting_afterwards
from reportgen.render.words import Words
from reportgen.rules.subject import Subject

KIND = "scenarios"


def contents(subject: Subject) -> Iterator[Shown[Scenarios]]:
    for measured in subject.figures.classes:
        if view := scenarios(subject, measured):
            yield shown(KIND, subject, measured, view, render_scenarios)


@collecting_afterwards()
def render_scenarios(view: Scenarios, theme: Theme, language: str, draft: bool) -> dict[str, bytes]:
    words, current = Words(theme, language), view.current

    def tens(amount: float) -> str:
        return words.formats.number(float(round_half_away(amount, -1)), 0)

    basis = "basis.filled" if not current or current.filled_until else "basis"
    statements = {key: words(f"priips.scenarios.{key}") for key in ("uncertain", "stress", "costs", "minimum")}
    statements["basis"] = words(f"priips.scenarios.{basis}", years=_count(view.window, words))
    usual = _notes(view, current, words) if current else []
    context = {
        "view": view,
        "heading": view.heading,
        "statements": statements,
        "notices": [event_note(view.suspension, words)] if view.suspension else [],
        "names": SCENARIOS,
        "investment": INVESTMENT,
        "remarks": [*usual, *(text for _, text in history_events(view, words))],
        "notes_of": lambda month: [note for note in _notes(view, month, words) if note not in usual],
        "tens": tens,
        "money": lambda amount: words("priips.money", currency=view.heading.currency, amount=tens(amount)),
        "span": partial(_span, words=words),
    }
    page = lay_out_page(theme, language, KIND, context, draft)
    return page.files(demanded(*statements.values()), disclaimer=False) | {".csv": scenarios_csv(view, words, draft)}


def _notes(view: Scenarios, month: MonthScenarios | None, words: Words) -> list[str]:
    if month is None:
        return [words("priips.scenarios.none")]
    formats, costs = words.formats, month.costs
    charges = "priips.scenarios.charges" + ("" if costs.entry or costs.exit else ".none")
    notes = [words(charges, entry=formats.rate(costs.entry), exit=formats.rate(costs.exit))]
    if month.filled_until:
        key = "priips.scenarios.filled" + ("" if costs.ongoing else ".gross")
        names = " / ".join(benchmark_name(each, words) for each in view.benchmarks)
        notes.append(words(key, date=formats.date(month.filled_until), name=names, costs=formats.rate(costs.ongoing)))
    if month.missing:
        notes.append(words("priips.scenarios.missing", dates=", ".join(map(formats.date, month.missing))))
    return notes


def _count(value: float, words: Words) -> str:
    return words.formats.number(value, 0 if value == int(value) else 1)


def _span(years: float, words: Words) -> str:
    count, unit = (years, "year") if years >= 1 else (max(1, round(12 * years)), "month")
    return words(f"span.{unit}{'' if count == 1 else 's'}", count=_count(count, words))
