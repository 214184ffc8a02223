"""What a rule looks at."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import wraps

from reportgen.figures.classes import FundFigures, Measured
from reportgen.model.findings import Finding
from reportgen.model.fund import Fund
from reportgen.model.house import House
from reportgen.model.publication import PublicationDay


@dataclass(frozen=True, eq=False)
class Subject:
    """One fund, about to be published."""

    house: House
    figures: FundFigures
    publication: PublicationDay

    @property
    def published(self) -> date:
        """Ties the result to this very day. For a test, `publication.is_after` spares the next day's build."""
        return self.publication.day

    @property
    def fund(self) -> Fund:
        return self.figures.fund

    @property
    def as_of(self) -> date:
        return self.figures.as_of


Rule = Callable[[Subject], Iterable[Finding]]


@dataclass(frozen=True)
class RuleSet:
    rules: tuple[Rule, ...]
    waivable: frozenset[str] = frozenset()  # the errors that are a matter of judgement


def per_class(rule: Callable[[Subject, Measured], Iterable[Finding]]) -> Rule:
    """Apply a rule to each share class, and name the class in its findings."""

    @wraps(rule)
    def for_fund(subject: Subject) -> Iterator[Finding]:
        for measured in subject.figures.classes:
            for finding in rule(subject, measured):
                yield replace(finding, share_class=measured.share_class.id)

    return for_fund
