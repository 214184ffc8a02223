"""Net assets that cannot be, and a launch that is only where a file happens to start."""

from collections.abc import Iterator
from datetime import date

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, doubt
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.period import months_back
from reportgen.rules.subject import Subject

_FEW_OF_FUND, _FEW_OF_CLASS = 20, 5  # units; a class may be seeded with a handful
_LEAP = 100  # from one value to the next: thousands, or millions, for units
_IN_FULL = "Give the full amount, not thousands or millions."
_ISSUE_PRICES = (1, 10, 25, 50, 100, 250, 500, 1_000, 5_000, 10_000, 100_000, 1_000_000)


def amounts_possible(subject: Subject) -> Iterator[Finding]:
    """One doubt at most: amounts in the wrong unit fail every test."""
    for owner, message, facts in _impossible(subject):
        yield doubt("assets-impossible", message, owner.settings.at("net_assets"), _day(owner), facts)
        return


def _impossible(subject: Subject) -> Iterator[tuple[Fund | ShareClass, str, str | None]]:
    fund, classes, as_of = subject.fund, subject.figures.classes, subject.as_of
    whole, currency = _amount(fund), fund.settings.currency
    rates = {each: rate for each in classes if (rate := _rate(each, currency, as_of))}
    prices = {each: each.figures.price.value for each in classes if each.figures.price}
    cheapest = min((prices[each] * rate for each, rate in rates.items() if each in prices), default=0)
    if whole is not None and whole < _FEW_OF_FUND * cheapest:
        yield fund, f"Net assets of {currency} {whole:,.2f} are worth {whole / cheapest:.1f} units. {_IN_FULL}", None
    for each in classes:
        own = each.share_class
        if part := _amount(own):
            if part < _FEW_OF_CLASS * prices.get(each, 0):
                message = (
                    f"Class {own.id} has net assets of {part:,.2f}, or {part / prices[each]:.1f} units. {_IN_FULL}"
                )
                yield own, message, f"class {own.id} has {part / prices[each]:.1f} units"
            slack = (1.01 if own.currency == currency else 1.05) if _day(own) == _day(fund) else 1.5
            if whole is not None and part * rates.get(each, 0) > whole * slack:
                message = (
                    f"The fund's net assets, {currency} {whole:,.0f}, are less than those of its class {own.id}, "
                    f"{own.currency} {part:,.0f}. Correct one of them."
                )
                yield fund, message, None
    if (history := fund.net_assets) and len(history.series) > 1:
        before, now = history.series.iloc[-2:]
        if min(before, now) > 0 and max(before / now, now / before) > _LEAP:
            message = (
                f"Net assets go from {before:,.0f} on {history.day(-2)} to {now:,.0f} on {history.last}. {_IN_FULL}"
            )
            yield fund, message, None


def _amount(owner: Fund | ShareClass) -> float | None:
    return owner.settings.net_assets.amount if owner.settings.net_assets else None


def _day(owner: Fund | ShareClass) -> date | None:
    return owner.settings.net_assets.date if owner.settings.net_assets else None


def _rate(measured: Measured, currency: str, day: date) -> float | None:
    """The latest, from the class's currency."""
    route = measured.measure.exchange.route(measured.share_class.currency, currency)
    factor = 1.0
    for rate, inverted in route or ():
        if (latest := rate.quotes.latest(day)) is None:
            return None
        factor *= (latest[1] / rate.per) ** (-1 if inverted else 1)
    return None if route is None else factor


def launch_known(subject: Subject) -> Iterator[Finding]:
    """Units are issued at a round price. A short file that starts at another is probably a month's export."""
    implied = [
        own
        for each in subject.figures.classes
        if (own := each.share_class).settings.launch is None
        and own.settings.predecessor is None
        and own.launch > months_back(subject.as_of, 12)
        and not _is_issue_price(float(own.prices.series.iloc[0]))
    ]
    if implied:
        first = implied[0]
        message = (
            f"Class {', '.join(each.id for each in implied)}: the first value in the file, "
            f"{first.prices.series.iloc[0]:g} on {first.launch}, is printed as the launch, but is no issue price. "
            "Add the earlier values, or confirm the day with `launch`."
        )
        yield doubt("launch-implied", message, first.prices.where(0), first.launch)


def _is_issue_price(price: float) -> bool:
    """The first NAV may be that of the day after."""
    return price % 5 == 0 or any(abs(price / each - 1) <= 0.005 for each in _ISSUE_PRICES)
