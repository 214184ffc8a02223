"""Problems as records: where, what was found, what to do."""

import datetime
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from difflib import SequenceMatcher, get_close_matches
from typing import Any, Literal

Severity = Literal["error", "warning"]
OwnerType = Literal["fund", "portfolio"]


@dataclass(frozen=True)
class Where:
    """A file, relative to the house's folder, and a line in it."""

    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file or ""


@dataclass(frozen=True)
class Finding:
    """One problem. With neither `fund` nor `portfolio` it concerns the whole house."""

    rule: str
    severity: Severity
    message: str
    file: str | None = None
    line: int | None = None
    fund: str | None = None
    share_class: str | None = None
    portfolio: str | None = None
    date: datetime.date | None = None  # the day it is about, by which a waiver can single it out
    waived: str | None = None  # the house's reason for accepting it
    doubt: bool = False  # a printed figure or text is probably wrong or out of date, and we cannot be sure
    market: str | None = None  # it concerns the documents for this market alone
    language: str | None = None  # or those in this language
    facts: str | None = None  # what makes a doubt the same one next month, if its message moves with the month

    @property
    def blocks(self) -> bool:
        return self.severity == "error" and self.waived is None

    @property
    def is_open_doubt(self) -> bool:
        return self.doubt and self.waived is None

    @property
    def where(self) -> Where:
        return Where(self.file, self.line)

    @property
    def subject(self) -> str | None:
        """`fund/<id>` or `portfolio/<id>`."""
        return f"fund/{self.fund}" if self.fund else f"portfolio/{self.portfolio}" if self.portfolio else None

    def about(self, owner_type: OwnerType, owner: str) -> "Finding":
        return replace(self, fund=owner) if owner_type == "fund" else replace(self, portfolio=owner)

    def as_json(self) -> dict[str, Any]:
        fields = {"class" if key == "share_class" else key: value for key, value in asdict(self).items()}
        del fields["facts"]
        return fields | {"date": self.date and self.date.isoformat()}

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.file else self.message


def error(rule: str, message: str, where: Where | None = None, date: datetime.date | None = None) -> Finding:
    where = where or Where()
    return Finding(rule, "error", message, where.file, where.line, date=date)


def warning(rule: str, message: str, where: Where | None = None, date: datetime.date | None = None) -> Finding:
    return replace(error(rule, message, where, date), severity="warning")


def doubt(
    rule: str, message: str, where: Where | None = None, date: datetime.date | None = None, facts: str | None = None
) -> Finding:
    return replace(warning(rule, message, where, date), doubt=True, facts=facts)


class ReportError(Exception):
    """Something the user can put right; `findings` says what."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


@contextmanager
def collect(findings: list[Finding]) -> Iterator[None]:
    """Note a failure and go on, so that all mistakes are shown together."""
    try:
        yield
    except ReportError as failure:
        findings.extend(failure.findings)


def raise_errors(findings: Iterable[Finding]) -> None:
    if errors := [finding for finding in findings if finding.blocks]:
        raise ReportError(*dict.fromkeys(errors))


def closest(word: str, known: Iterable[str]) -> str | None:
    """The name that `word` is probably a slip for. No hint is better than an absurd one."""
    by_lower, word = {name.lower(): name for name in known}, word.lower()
    return next((by_lower[name] for name in get_close_matches(word, by_lower) if _is_slip(word, name)), None)


def _is_slip(word: str, name: str) -> bool:
    words, names = (set(re.findall(r"[^\W_]+", each)) for each in (word, name))
    short = max(len(word), len(name)) <= 4 and word[:1] == name[:1]
    rearranged = words <= names or names <= words or sorted(word) == sorted(name)
    return short or rearranged or SequenceMatcher(None, word, name).ratio() >= 0.75


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or lists them."""
    names = list(known)
    if match := closest(word, names):
        return f"Did you mean '{match}'?"
    listed = ", ".join(names[:40]) + (", ..." if len(names) > 40 else "")
    return f"Choose from: {listed}." if names else "There are none to choose from."
