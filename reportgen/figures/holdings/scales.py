"""Groups that have an order of their own: ratings and maturity bands."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from datetime import date, timedelta

from reportgen.figures.holdings.values import our_label
from reportgen.model.holdings import NOTCHES, Label
from reportgen.model.period import months_back

NOT_RATED = our_label("rating.none")

_GRADES = ("AAA", "AA", "A", "BBB", "BB", "B", "CCC")
_RATINGS = (*_GRADES, "A-1+", "A-1", "A-2", "A-3")
_YEARS, _DAYS = (1, 3, 5, 7, 10), (7, 30, 90, 180)
_YEAR_BANDS = [our_label(f"maturity.years_{band}") for band in ("0_1", "1_3", "3_5", "5_7", "7_10", "over_10")]
_DAY_BANDS = [our_label(f"maturity.days_{band}") for band in ("1_7", "8_30", "31_90", "91_180", "over_180")]
_PLACES = {
    **{f"rating.{name}": place for place, name in enumerate(_RATINGS)},
    **{label.key: place for place, label in enumerate([*_DAY_BANDS, *_YEAR_BANDS])},
}
_GRADE_LABELS = {grade: our_label(f"rating.{grade}") for grade in _GRADES}
_SPAN = re.compile(
    r"(?P<below><|≤|(?:up to|under|less than|bis|unter|moins d\w*|jusqu\S*|fino a)\b)?"
    r"(?P<above>>|≥|(?:over|more than|über|plus d\w*|oltre)\b)?\W*(?P<number>\d+(?:[.,]\d+)?)"
    r"[-–+\d.,\s]*(?:(?:to|bis|à|a) \d+ ?)?(?P<unit>[^\W\d]*)\W*",
    re.I,
)
_UNIT_DAYS = (("d|t|jo|g", 1), ("w|s", 7), ("m", 30), ("", 365))


def notch(label: Label | None) -> int | None:
    name = label.key.removeprefix("rating.") if label else ""
    return NOTCHES.index(name) if name in NOTCHES else None


def grade(label: Label | None) -> Label:
    """AA+ and Aa3 are both AA."""
    if (place := notch(label)) is None:
        return label or NOT_RATED
    return _GRADE_LABELS.get(NOTCHES[place].rstrip("+-"), _GRADE_LABELS["CCC"])


def bands(day: date, short: bool) -> Callable[[date], Label]:
    """A bond with exactly three years to run is in 3-5; a paper with 30 days is in 8-30."""
    if short:
        lasts = [day + timedelta(days) for days in _DAYS]
        return lambda maturity: _DAY_BANDS[bisect_left(lasts, maturity)]
    firsts = [months_back(day, -12 * years) for years in _YEARS]
    return lambda maturity: _YEAR_BANDS[bisect_right(firsts, maturity)]


def natural_order(labels: list[Label]) -> list[Label] | None:
    """None if they have none. Ratings that we do not know follow ours; bands that the file names go by number."""
    if any(label.key in _PLACES for label in labels):
        return sorted(labels, key=lambda label: _PLACES.get(label.key, len(_PLACES)))
    starts = {label: start for label in labels if (start := _start(str(label))) is not None}
    if len(starts) < max(2, len(labels) - 1):  # one may be "Perpetual"
        return None
    return sorted(labels, key=lambda label: starts.get(label, float("inf")))


def _start(band: str) -> float | None:
    if not (span := _SPAN.fullmatch(band)):
        return None
    days = next(days for initial, days in _UNIT_DAYS if re.match(initial, span["unit"], re.I))
    return float(span["number"].replace(",", ".")) * days + 0.1 * (bool(span["above"]) - bool(span["below"]))
