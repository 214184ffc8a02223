"""Footnotes for a fund's figure that reaches back before a change of policy or a merger (mn 58-61)."""

from datetime import date, timedelta
from typing import Protocol

from reportgen.figures.values import ClassFigures, PeriodFigures, RiskFigures
from reportgen.model.settings.history import PolicyChange, PredecessorSettings
from reportgen.render.words import Words


class History(Protocol):
    @property
    def launch(self) -> date: ...
    @property
    def policy_changes(self) -> tuple[PolicyChange, ...]: ...
    @property
    def predecessor(self) -> PredecessorSettings | None: ...


def history_events(figures: History, words: Words) -> list[tuple[date, str]]:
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


def benchmark_notes(figures: ClassFigures, period: PeriodFigures | RiskFigures, words: Words) -> list[str]:
    """For the benchmark's figure: the former benchmarks that it draws on (mn 41-42)."""
    earlier = (figures.benchmarks[position] for position in period.earlier_benchmarks)
    return [words("note.earlier_benchmark", date=words.formats.date(each.until), name=each.name) for each in earlier]


def history_notes(figures: History, period: PeriodFigures, words: Words) -> list[str]:
    if period.value is None:
        return []
    return [text for last_day, text in history_events(figures, words) if period.period.start < last_day]
