"""Footnotes for a fund's figure that reaches back before a change of policy or a merger (mn 58-61)."""

from datetime import date, timedelta

from reportgen.figures.factsheet import ClassSummary
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.render.words import Words


def history_events(figures: ClassFigures | ClassSummary, words: Words) -> list[tuple[date, str]]:
    """The last day of each former state, with its note."""
    events = [
        (
            change.date - timedelta(days=1),
            words("note.policy_change", date=words.formats.date(change.date), description=change.description),
        )
        for change in figures.policy_changes
    ]
    if before := figures.predecessor:
        text = words(f"note.predecessor.{before.kind}", date=words.formats.date(before.until), name=before.name)
        events.append((before.until, text))
    return sorted(event for event in events if event[0] > figures.launch)


def history_notes(figures: ClassFigures | ClassSummary, period: PeriodFigures, words: Words) -> list[str]:
    if period.value is None:
        return []
    return [text for last_day, text in history_events(figures, words) if period.period.start < last_day]
