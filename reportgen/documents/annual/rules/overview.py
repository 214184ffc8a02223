"""The three-year overview."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from reportgen.documents.annual.figures.overview import Closing, has_accounts
from reportgen.documents.annual.figures.ratios import ratio_key
from reportgen.documents.annual.figures.scope import Scope, scope
from reportgen.model.findings import Finding, doubt, error, warning
from reportgen.model.fund import ShareClass
from reportgen.model.settings.facts.ratios import YEARLY
from reportgen.rules.subject import Subject

# Rounded NAVs and swing pricing explain a small difference; a slip of a digit, or thousands, does not.
ASSETS_TOLERANCE = 0.025
TOTAL_TOLERANCE = 0.01  # the accounts may use the exchange rates of another hour


def overview_complete(subject: Subject) -> Iterator[Finding]:
    found = scope(subject)
    totals = zip(found.calendar.financial_years, found.totals, strict=True)
    told = {year.end for year, total in totals if total.stated is not None and len(found.classes) == 1}
    for share_class, closings in _closings(found):
        lacking = {
            "net assets": [day for day, each in closings.items() if each.net_assets is None and day not in told],
            "NAV": [day for day, each in closings.items() if each.nav is None and each.pause is None],
        }
        if listed := " and ".join(f"no {name} for {', '.join(map(str, on))}" for name, on in lacking.items() if on):
            message = (
                f"The three-year overview of class {share_class.id} has {listed}. "
                "Net assets go under `financial_years` or in `facts`, NAVs in the `nav` file."
            )
            finding = warning("annual-overview", message, share_class.settings.at("financial_years"))
            yield replace(finding, share_class=share_class.id)


def ratios_dated(subject: Subject) -> Iterator[Finding]:
    found = scope(subject)
    owners = [(subject.fund.settings.ratios, [each.ratios for each in found.totals])]
    for share_class, closings in _closings(found):
        owners.append((share_class.settings.ratios, [each.ratios for each in closings.values()]))
    for declared, shown in owners:
        for ratio in declared:
            key = ratio_key(ratio)
            if shown and key in YEARLY and not any(each.key == key for ratios in shown for each in ratios):
                message = (
                    f"The ratio '{ratio.title or key}' bears the date of no closing, so the overview leaves it out. "
                    f"Give it that `date`, like {found.calendar.financial_years[0].end}."
                )
                yield warning("annual-overview", message, ratio.at("value"))


def assets_agree(subject: Subject) -> Iterator[Finding]:
    for share_class, closings in _closings(scope(subject)):
        for day, shown in closings.items():
            if shown.nav is None or shown.units is None or shown.net_assets is None:
                continue
            expected = shown.units * shown.nav.value
            if abs(shown.net_assets - expected) > ASSETS_TOLERANCE * expected:
                message = (
                    f"Class {share_class.id} has net assets of {shown.net_assets:,.0f} on {day}, but its units "
                    f"times its NAV of {shown.nav.value:g} give {expected:,.0f}. Write both in full, not in "
                    f"thousands, and the assets in {shown.currency}."
                )
                stated = next(each for each in share_class.settings.financial_years if each.end == day)
                report = error if share_class.is_open(subject.as_of) else doubt
                yield replace(report("annual-assets", message, stated.at(), day), share_class=share_class.id)


def total_agrees(subject: Subject) -> Iterator[Finding]:
    """One doubt, about the latest closing at which it does not."""
    found, settings = scope(subject), subject.fund.settings
    for year, total in zip(found.calendar.financial_years, found.totals, strict=True):
        if total.stated is None:
            continue
        excess = total.known - total.stated
        if (excess if total.summed is None else abs(excess)) > TOTAL_TOLERANCE * total.stated:
            message = (
                f"The fund has net assets of {settings.currency} {total.stated:,.0f} on {year.end}, but its classes "
                f"add up to {total.known:,.0f}. Correct one; if it has classes that are not listed, waive this."
            )
            entry = next((each for each in settings.financial_years if each.end == year.end and each.net_assets), None)
            yield doubt("annual-total", message, entry.at() if entry else settings.at("net_assets"), year.end)
            return


def _closings(found: Scope) -> Iterator[tuple[ShareClass, dict[date, Closing]]]:
    days = [year.end for year in found.calendar.financial_years]
    for share_class in (each.share_class for each in found.classes):
        closings = zip(days, found.closings[share_class.id], strict=True)
        yield share_class, {day: each for day, each in closings if has_accounts(share_class, day)}
