"""One figure of a house, worked out line by line."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from reportgen.documents.checked_figures import checked_figures
from reportgen.figures.audit.workings import audit
from reportgen.figures.financial_years import named_year
from reportgen.figures.measure import Measure
from reportgen.load.house import load_house
from reportgen.model.findings import Finding, ReportError, error, raise_errors, suggest
from reportgen.model.period import Period, month_end, month_end_before
from reportgen.model.presentation import presentation
from reportgen.render.explanation import explanation


@dataclass(frozen=True)
class Explained:
    title: str
    lines: list[str]  # a heading starts without a blank
    findings: list[Finding]


def explain(
    root: Path, period: str, fund: str | None, share_class: str | None, currency: str | None, as_of: date | None
) -> Explained:
    house, published = load_house(root, [fund] if fund else (), as_of=as_of), date.today()
    _choose("fund", fund, house.fund_inputs)
    financial = period.startswith("fy") and house.funds
    fixed = named_year(house.funds[0], share_class, period) if financial else _fixed_period(period)
    # A period with dates of its own needs no data beyond them.
    as_of = as_of or (fixed.end if fixed else month_end_before(published))
    checked = checked_figures(house, as_of, published, periods={period: fixed} if fixed else None)
    findings = [finding for finding in checked.findings if not finding.portfolio]
    if not checked.funds:
        raise_errors(findings)
    (figures,) = checked.funds
    share_class = _choose("class", share_class, [each.id for each in figures.fund.classes])
    measured = next((each for each in figures.classes if each.share_class.id == share_class), None)
    if measured is None:
        raise ReportError(error("period", f"Class {share_class} is not open on {as_of}. Choose another period."))
    entries = {each.currency: each for each in (measured.figures, *measured.converted)}
    entry = entries[_choose("currency", currency or measured.figures.currency, entries)]
    result = entry.periods[_choose("period", period, entry.periods)]
    findings = [finding for finding in findings if finding.share_class in (None, share_class)]
    if result.value is None:
        raise ReportError(*findings, error("period", f"There is no figure for {period}: {result.reasons['value']}."))
    measure = Measure(figures.fund, measured.share_class, as_of, measured.measure.exchange, entry.currency)
    decimals = presentation(house.settings, figures.fund.settings, measured.share_class.settings).decimals
    converted = f", converted from {entry.converted_from}" if entry.converted_from else ""
    title = f"{figures.fund.settings.name}: {period}, {result.start} to {result.end}{converted}"
    return Explained(title, list(explanation(audit([(measure, {period: result})]), decimals)), findings)


def _choose(option: str, wanted: str | None, known: Collection[str]) -> str:
    if wanted is None and len(known) == 1:
        return next(iter(known))
    if wanted is None or wanted not in known:
        problem = f"Name the {option} with --{option}." if wanted is None else f"There is no {option} '{wanted}'."
        raise ReportError(error("usage", f"{problem} {suggest(wanted or '', known)}"))
    return wanted


def _fixed_period(key: str) -> Period | None:
    """The period of a key that does not move with the as-of date."""
    try:
        if ":" in key:
            return Period.parse(key)
        if match := re.fullmatch(r"([12]\d{3})-(\d\d)", key):
            return Period.trailing(month_end(int(match[1]), int(match[2])), 1)
        if match := re.fullmatch(r"([12]\d{3})(?:-([12]\d{3}))?", key):
            first, last = int(match[1]), int(match[2] or match[1])
            return Period.parse(f"{date(first - 1, 12, 31)}:{date(last, 12, 31)}")
    except ValueError as mistake:
        raise ReportError(error("usage", f"--period: {mistake}")) from None
    return None
