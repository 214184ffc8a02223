"""What any document says beside a class's figures: its history (mn 41-42, 58-61), stand-ins, and method."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import Protocol

from reportgen.figures.payouts import LastDistribution
from reportgen.figures.values import ClassFigures, Dated, Event, PeriodFigures, RiskFigures
from reportgen.model.series.stand_in import StandIn
from reportgen.model.settings.series.benchmark import IndexSettings
from reportgen.model.settings.series.history import PolicyChange, PredecessorSettings
from reportgen.render.words import Words

_LISTED_DATES = 3


class History(Protocol):
    @property
    def launch(self) -> date: ...
    @property
    def policy_changes(self) -> tuple[PolicyChange, ...]: ...
    @property
    def predecessor(self) -> PredecessorSettings | None: ...


def history_events(figures: History, words: Words) -> list[tuple[date, str]]:
    """The last day of each former state, with its note."""
    events = figures.events if isinstance(figures, ClassFigures) else ()
    currencies = [(each.end, event_note(each, words)) for each in events if each.kind == "currency" and each.end]
    return sorted([*_changes(figures, words), *currencies])


def _changes(figures: History, words: Words) -> list[tuple[date, str]]:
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
    """For the benchmark's figure: the former benchmarks that it draws on (mn 41-42), and its stand-ins."""
    earlier = (figures.benchmarks[position] for position in period.earlier_benchmarks)
    notes = [words("note.earlier_benchmark", date=words.formats.date(each.until), name=each.name) for each in earlier]
    if period.hedge_approximated:
        notes.append(words("note.hedge"))
    return notes + stand_in_notes(period.benchmark_stand_ins if isinstance(period, PeriodFigures) else (), words)


def history_notes(figures: History, period: PeriodFigures, words: Words) -> list[str]:
    """For the fund's figure; or for its dash, if a pause is the reason."""
    if period.value is None:
        return [event_note(each, words) for each in period.events if each.kind != "currency"]
    changes = [text for last_day, text in _changes(figures, words) if period.period.start < last_day]
    events = [each for each in period.events if each.kind == "currency" or period.stand_ins]
    return [*changes, *(event_note(each, words) for each in events), *stand_in_notes(period.stand_ins, words)]


def stand_in_notes(stand_ins: Iterable[StandIn], words: Words) -> list[str]:
    day = words.formats.date
    notes = (
        words(f"note.stand_in.{each.kind}", name=each.name, asked=day(each.asked), used=day(each.used))
        for each in stand_ins
    )
    return list(dict.fromkeys(notes))


def event_note(event: Event, words: Words) -> str:
    """For a pause or a change of currency."""
    start, end = map(words.formats.date, (event.start, event.end))
    if event.kind == "currency":
        return words("note.currency", end=end, currency=event.detail)
    note = words(f"note.{event.kind}" if event.end else f"note.{event.kind}.since", start=start, end=end)
    reason = words.text(event.detail) if event.detail else ""
    return f"{note} {reason}{'' if reason[-1] in '.!?' else '.'}" if reason else note


def notices(figures: ClassFigures, words: Words) -> list[str]:
    """What a reader must see before any figure: that the class is suspended."""
    if (event := figures.suspension) is None:
        return []
    last = figures.price and figures.price.date
    since = [words("note.suspended.last", date=words.formats.date(last))] if last and last <= event.start else []
    return [" ".join([event_note(event, words), *since])]


def method_notes(figures: ClassFigures, words: Words, last_distribution: Dated | None = None) -> list[str]:
    """Empty for a plain class with a plain index."""
    notes = [words("method.hedged", currency=figures.converted_from or figures.currency)] if figures.hedged else []
    for event in figures.events:
        if event.kind == "payout_currency":
            notes.append(words("method.payout_currency", currency=event.detail))
        elif event.kind == "dormant" or (event.kind == "suspended" and event.end):
            notes.append(event_note(event, words))
    for kind in ("subscription_right", "capital_repayment"):
        if days := [words.formats.date(each.start) for each in figures.events if each.kind == kind]:
            listed = ", ".join(days) if len(days) <= _LISTED_DATES else f"{days[0]} – {days[-1]}"
            notes.append(words(f"method.{kind}", dates=listed))
    if isinstance(last_distribution, LastDistribution) and last_distribution.split:
        notes.append(words("note.last_distribution.split", date=words.formats.date(last_distribution.split)))
    drawn_on = {position for period in figures.periods.values() for position in period.earlier_benchmarks}
    shown = (each for n, each in enumerate(figures.benchmarks) if n in drawn_on or each is figures.benchmark)
    return list(dict.fromkeys([*notes, *index_notes(shown, words)]))


def index_notes(indices: Iterable[IndexSettings], words: Words) -> Iterator[str]:
    """For these indices and all within them."""
    for index in indices:
        if index.rates:
            yield words("method.rates", name=index.name, day_count=index.day_count)
        if index.returns:
            yield words("method.returns", name=index.name)
        if index.spread:
            yield words("method.spread", name=index.name, spread=words.formats.rate(index.spread))
        if index.type == "price":
            yield words("method.price_index", name=index.name)
        yield from index_notes(index.components, words)


def benchmark_name(index: IndexSettings, words: Words) -> str:
    return words("benchmark.price_index", name=index.name) if index.type == "price" else words.text(index.name)


def inception_title(figures: ClassFigures, words: Words) -> str:
    """To stand above the date `figures.launch`. A predecessor's start is not the class's launch."""
    return words("period.inception" if figures.class_launch == figures.launch else "period.since")


def risk_notes(figures: ClassFigures, words: Words) -> list[str]:
    """How the risk figures are sampled, and the risk-free rate of the Sharpe ratio."""
    given = {key: each for key, each in figures.risk.items() if each.volatility is not None}
    if not given:
        return []
    first = next(iter(given.values()))
    rhythm = "twice_monthly" if first.twice_monthly else first.sampling
    notes = [words(f"risk.method.{rhythm}", date=words.formats.date(first.period.end))]
    if any(each.benchmark_sampling for each in given.values()):
        notes.append(words("risk.method.monthly_benchmark"))
    rated = {key: each for key, each in given.items() if each.sharpe is not None}
    if any(each.risk_free_series for each in rated.values()):
        rates = (
            f"{words.formats.percent(each.risk_free_rate, 2)} ({words(f'period.{key}')})" for key, each in rated.items()
        )
        notes.append(words("risk.method.sharpe_series", rates=", ".join(rates)))
    elif rated:
        notes.append(words("risk.method.sharpe", rate=words.formats.rate(first.risk_free_rate)))
    return notes
