"""The other classes that a sheet shows. Their number is bounded, so a sheet costs the same in a fund of any size."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.figures.classes import Measured
from reportgen.figures.values import Dated, PeriodFigures
from reportgen.model.settings.series.history import PolicyChange, PredecessorSettings
from reportgen.model.settings.share_class import ClassSettings

SUMMARY = ("ytd", "1y", "3y", "5y")


@dataclass(frozen=True)
class ClassSummary:
    settings: ClassSettings
    currency: str
    launch: date
    price: Dated | None
    periods: Mapping[str, PeriodFigures]
    policy_changes: tuple[PolicyChange, ...]
    predecessor: PredecessorSettings | None


def class_summary(measured: Measured) -> ClassSummary:
    share_class, figures = measured.share_class, measured.figures
    periods = {key: figures.periods[key] for key in SUMMARY}
    return ClassSummary(
        share_class.settings,
        figures.currency,
        figures.launch,
        figures.price,
        periods,
        figures.policy_changes,
        figures.predecessor,
    )


def nearest_classes(own: ClassSummary, offered: Sequence[ClassSummary], most: int) -> tuple[ClassSummary, ...]:
    """`own`, then those in its currency, then those listed next to it; in the fund's order."""
    place = next(n for n, each in enumerate(offered) if each is own)
    ranked = sorted(range(len(offered)), key=lambda n: (offered[n].currency != own.currency, abs(n - place)))
    return tuple(offered[n] for n in sorted(ranked[:most]))
