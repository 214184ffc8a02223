"""The periods that have a key."""

from datetime import date

from reportgen.model.period import Period, is_month_end, month_end, month_end_before, months_back

CURRENT_YEAR_DAYS = 60  # how old its figures may be on publication (mn 34)
TRAILING = {"1m": 1, "3m": 3, "6m": 6, "1y": 12, "3y": 36, "5y": 60, "10y": 120}
ROLLING = tuple(f"rolling-{number}" for number in range(1, 6))


def last_calendar_year(as_of: date) -> int:
    return as_of.year if (as_of.month, as_of.day) == (12, 31) else as_of.year - 1


def standard_periods(launch: date, as_of: date, first_value: date | None = None) -> dict[str, Period]:
    """Years and months are listed from the launch, or from `first_value` if the data start later."""
    first = max(launch, first_value or launch)
    periods = {"ytd": Period(date(as_of.year - 1, 12, 31), as_of)}
    periods |= {key: Period.trailing(as_of, months) for key, months in TRAILING.items()}
    periods["inception"] = Period(launch, as_of)
    last_year = last_calendar_year(as_of)
    if launch < (year_end := min(as_of, date(launch.year, 12, 31))):
        periods["launch_year"] = Period(launch, year_end)
    if launch < (first_month_end := min(as_of, month_end(launch.year, launch.month))):
        periods["launch_month"] = Period(launch, first_month_end)
    periods |= {str(year): Period.years(year) for year in range(first.year + 1, last_year + 1)}
    for length in (3, 5):
        periods[f"{last_year - length + 1}-{last_year}"] = Period.years(last_year - length + 1, last_year)
    # Rolling periods run between month ends only (mn 35).
    last_month = as_of if is_month_end(as_of) else month_end_before(as_of)
    for back, key in enumerate(ROLLING):
        periods[key] = Period.trailing(months_back(last_month, 12 * back), 12)
    start = month_end(first.year, first.month)
    while start < last_month:
        end = month_end(start.year + start.month // 12, start.month % 12 + 1)
        periods[f"{end.year}-{end.month:02}"], start = Period(start, end), end
    return periods
