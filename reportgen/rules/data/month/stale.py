"""Assets, ratios and TERs that have not been brought up to date. A fund gets one doubt of each kind."""

from collections.abc import Iterable, Iterator
from datetime import date

from reportgen.model.findings import Finding, Where, doubt
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.period import month_end_before, months_back
from reportgen.model.settings.facts.ratios import KNOWN, YEARLY
from reportgen.rules.subject import Subject

_RECENT = 20  # days: early in a month, the last month end is the latest there is
Old = tuple[str, date, Where]


def month_loaded(subject: Subject) -> Iterable[Finding]:
    """What was met while the month's facts and texts were read and chosen."""
    return subject.fund.month_findings


def assets_current(subject: Subject) -> Iterator[Finding]:
    classes, old = _open(subject), list[Old]()
    # Beside an exchange price, the NAV may be of the last accounts, and so may the assets.
    valued = max(
        (latest[0] for each in classes if each.nav and (latest := each.nav.latest(subject.as_of))), default=None
    )
    owners: list[Fund | ShareClass] = [subject.fund, *classes]
    for owner in owners:
        name, settings = "the fund" if owner is subject.fund else f"class {owner.id}", owner.settings
        day = settings.net_assets.date if settings.net_assets else None
        if day and _is_old(day, subject.as_of) and (valued is None or day < valued):
            old.append((name, day, settings.at("net_assets")))
    advice = f"documents print that date. Add those of {subject.as_of}."
    yield from _doubt("assets-stale", "These net assets are older than the month", old, advice)


def ratios_current(subject: Subject) -> Iterator[Finding]:
    old, closing_month = list[Old](), (subject.fund.settings.financial_year_end or (12, 31))[0]
    for ratio in (*subject.fund.settings.ratios, *(each for c in _open(subject) for each in c.settings.ratios)):
        if day := ratio.date:
            # A ratio of the house's own that bears the date of a closing is taken to come from the accounts.
            yearly = ratio.key in YEARLY or (ratio.key not in KNOWN and day.month == closing_month)
            if day < _last_closing(subject) if yearly else _is_old(day, subject.as_of):
                old.append((str(ratio.title or ratio.key), day, ratio.at("value")))
    yield from _doubt("ratio-stale", "These ratios are out of date", old, "documents print that date. Add newer ones.")


def ter_current(subject: Subject) -> Iterator[Finding]:
    old = [
        (f"class {each.id}", day, each.settings.at("ter_date"))
        for each in _open(subject)
        if each.settings.ter is not None and (day := each.settings.ter_date) and day < _last_closing(subject)
    ]
    advice = "documents print that date. Add the new one once the accounts are out."
    yield from _doubt("ter-stale", "The TER is older than the last closing", old, advice)


def _open(subject: Subject) -> list[ShareClass]:
    return [each.share_class for each in subject.figures.classes]


def _is_old(day: date, as_of: date) -> bool:
    return day <= month_end_before(as_of) and (as_of - day).days > _RECENT


def _last_closing(subject: Subject) -> date:
    """The first day of its month, as a value may bear the last business day. One in this very month is too new."""
    before, year_end = month_end_before(subject.as_of), subject.fund.settings.financial_year_end
    back = (before.month - year_end[0]) % 12 if year_end else 11  # if it is not known, the earliest that it can be
    return months_back(before, back).replace(day=1)


def _doubt(rule: str, what: str, old: list[Old], advice: str) -> Iterator[Finding]:
    by_day: dict[date, dict[str, None]] = {}
    for name, day, _ in old:
        by_day.setdefault(day, {})[name] = None
    if old:
        listed = "; ".join(f"{', '.join(names)} ({day})" for day, names in by_day.items())
        yield doubt(rule, f"{what}: {listed}; {advice}", old[0][2], old[0][1], facts=listed)
