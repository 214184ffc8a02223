"""A fund as it stood on one day."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any, TypeVar

from babel import Locale

from reportgen.model.findings import Finding, Where, doubt, error, warning
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.month import OF_BENCHMARK, Fact
from reportgen.model.period import last_weekday, month_end, month_end_before
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.base import Settings
from reportgen.model.settings.facts.assets import Assets
from reportgen.model.settings.facts.ratios import KNOWN, RatioSettings
from reportgen.model.text import Text

Owner = TypeVar("Owner", Fund, ShareClass)
S = TypeVar("S", bound=Settings)

_NO_VALUE = dict.fromkeys(("figure", "benchmark", "date"))


def as_it_stood(fund: Fund, as_of: date) -> Fund:
    """Its settings then hold that month's commentary, assets, TER and ratios, and nothing later."""
    findings = [each for each in fund.month_findings if each.date is None or each.date <= as_of]
    classes = []
    for share_class in fund.classes:
        found: list[Finding] = []
        classes.append(_with_ter(_with_values(share_class, fund.settings.ratios, as_of, found), as_of, found))
        findings += (replace(each, share_class=share_class.id) for each in found if share_class.is_open(as_of))
    declared = tuple(ratio for each in fund.classes for ratio in each.settings.ratios)
    fund = _with_commentary(_with_values(fund, declared, as_of, findings), as_of, findings)
    settings = _changed(fund.settings, {}, classes=tuple(each.settings for each in classes))
    return replace(fund, settings=settings, classes=tuple(classes), month_findings=tuple(findings))


def _with_values(owner: Owner, others: tuple[RatioSettings, ...], as_of: date, findings: list[Finding]) -> Owner:
    """`others` may hold the names of its ratios."""
    settings, facts = owner.settings, tuple(each for each in owner.facts if each.date <= as_of)
    history, assets = _until(owner.net_assets, as_of), settings.net_assets
    first = owner.net_assets.first if assets and assets.history and owner.net_assets else assets and assets.date
    if first and first > as_of:
        assets = None
        if history is None:
            findings.append(_later("The amount of `net_assets`", first, as_of, settings.at("net_assets")))
    if history and (latest := history.latest(as_of)):
        assets = Assets.model_construct(date=latest[0], amount=latest[1])
    ratios = tuple(_ratios(settings.ratios, others, facts, as_of, findings))
    where = {"net_assets": history.at(as_of)} if history else {}
    settings = _changed(settings, where, net_assets=assets, ratios=ratios)
    return replace(owner, settings=settings, net_assets=history, facts=facts)


def _until(history: Quotes | None, as_of: date) -> Quotes | None:
    return history.take(slice(history.position(as_of) + 1)) if history and history.first <= as_of else None


def _ratios(
    own: tuple[RatioSettings, ...],
    others: tuple[RatioSettings, ...],
    facts: tuple[Fact, ...],
    as_of: date,
    findings: list[Finding],
) -> Iterator[RatioSettings]:
    """Those in the settings keep their order, and the others take ours."""
    latest = {each.key: each for each in facts}
    named = {each.column: each for each in others if each.column in latest}
    ours = {key: RatioSettings.model_construct(key=key) for key in KNOWN if key in latest}
    listed = {each.column for each in own}
    further = (each.model_copy(update=_NO_VALUE) for key, each in (ours | named).items() if key not in listed)
    for ratio in (*own, *further):
        fact, later = latest.get(ratio.column), ratio.date is not None and ratio.date > as_of
        if fact and (later or ratio.figure is None or fact.date >= (ratio.date or date.min)):
            beside = latest.get(OF_BENCHMARK + fact.key)
            benchmark = beside.figure if beside and beside.date == fact.date else None
            yield _changed(ratio, {"value": fact.where}, figure=fact.figure, date=fact.date, benchmark=benchmark)
        elif ratio.figure and ratio.date and later:
            findings.append(_later(f"The ratio '{ratio.name}'", ratio.date, as_of, ratio.at("date")))
        elif ratio.figure:
            yield ratio


def _with_ter(share_class: ShareClass, as_of: date, findings: list[Finding]) -> ShareClass:
    settings = share_class.settings
    fact = next((each for each in reversed(share_class.facts) if each.key == "ter"), None)
    later = settings.ter_date is not None and settings.ter_date > as_of
    if fact and (later or settings.ter is None or fact.date >= (settings.ter_date or date.min)):
        settings = _changed(settings, {"ter_date": fact.where}, ter=fact.value, ter_date=fact.date)
    elif settings.ter_date and later:
        if settings.ter is not None:
            findings.append(_later("The `ter`", settings.ter_date, as_of, settings.at("ter_date")))
        settings = _changed(settings, {}, ter=None, ter_date=None)
    return replace(share_class, settings=settings)


def _with_commentary(fund: Fund, as_of: date, findings: list[Finding]) -> Fund:
    """One in the settings without a date is printed in any month that has none of its own."""
    settings, end, before = fund.settings, month_end(as_of.year, as_of.month), month_end_before(as_of)
    commentaries = tuple(each for each in fund.commentaries if each.date <= end)
    text, day, where = settings.commentary, settings.commentary_date, settings.at("commentary")
    if commentaries and (own := commentaries[-1]).date > before:
        findings += own.findings
        if text and day and before < day <= end:
            findings.append(error("commentary", f"{own.where} is the commentary of {day:%Y-%m} too. Keep one.", where))
        text, day, where = own.text, own.date, own.where
    elif text and day and day > end:
        findings.append(_later("The `commentary`", day, as_of, where))
        text = None
    elif text and day is None and (later := _month_of_the_rest(text, as_of, findings)):
        message = (
            f"The `commentary` has no date, and the settings beside it are of {later:%Y-%m}, so it is left out. "
            f"If it is that of {as_of:%Y-%m}, say so: `commentary_date: {as_of}`."
        )
        findings.append(doubt("after-as-of", message, where, later))
        text = None
    elif text and day and day <= before:
        message = f"The `commentary` is that of {day:%Y-%m}, so it is left out. Write this month's, or remove it."
        findings.append(doubt("commentary-missing", message, where, day))
        text = None
    elif commentaries and (last := commentaries[-1]).date > month_end_before(before):
        printed = "the undated one in the settings is printed" if text else "none is printed"
        message = f"There is a commentary for {before:%Y-%m}, but not for {as_of:%Y-%m}: {printed}. Add this month's."
        findings.append(doubt("commentary-missing", message, last.where, end))
    settings = _changed(settings, {"commentary": where}, commentary=text, commentary_date=day if text else None)
    return replace(fund, settings=settings, commentaries=commentaries)


def _month_of_the_rest(text: Text, as_of: date, findings: list[Finding]) -> date | None:
    """A later month to which the settings have moved on, and this text probably with them."""
    days = [each.date for each in findings if each.rule == "after-as-of" and each.date]
    if not days or (later := max(days)) <= month_end(as_of.year, as_of.month):
        return None
    words = set(re.findall(r"\w+", " ".join(version for _, version in text.versions).casefold()))
    names = [Locale(each).months["format"]["wide"] for each in ("en", "de", "fr", "it")]
    this, that = (any(each[day.month].casefold() in words for each in names) for day in (as_of, later))
    closed = later >= last_weekday(month_end(later.year, later.month))
    return later if (that if this != that else closed) else None


def _later(what: str, day: date, as_of: date, where: Where) -> Finding:
    home = "a file under texts/" if "commentary" in what else "a row in the table of `facts`"
    message = f"{what} is of {day}, after {as_of}, so it is left out. Give each month its own: {home}."
    return warning("after-as-of", message, where, day)


def _changed(settings: S, places: dict[str, Where], **values: Any) -> S:
    changed = settings.model_copy(update=values)
    changed._places = {**settings._places, **places}
    return changed
