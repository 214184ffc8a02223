"""Why a series lacks a day."""

from datetime import date

import pandas as pd
import pytest

from reportgen.model.series.holidays import absence


def days(freq="B", start="2019-01-01", end="2025-06-30", lacking=""):
    known = pd.date_range(start, end, freq=freq).difference(pd.DatetimeIndex(lacking.split()))
    return known.to_numpy().astype("datetime64[D]")


def why(known, day):
    return absence(known, date.fromisoformat(day))


@pytest.mark.parametrize(
    ("day", "others"),
    [
        ("2024-12-31", "2019-12-31 2020-12-31 2021-12-31"),
        ("2024-03-29", "2021-04-02 2022-04-15 2023-04-07 2025-04-18"),  # Good Friday
        ("2024-05-30", "2021-06-03 2022-06-16 2023-06-08 2025-06-19"),  # Corpus Christi
        ("2021-05-31", "2019-05-27 2020-05-25 2022-05-30 2023-05-29"),  # Memorial Day
        ("2024-11-28", "2020-11-26 2021-11-25 2022-11-24 2023-11-23"),  # Thanksgiving
        ("2024-04-29", "2019-04-29 2020-04-29 2021-04-29 2022-04-29 2025-04-29"),  # Showa Day
    ],
)
def test_a_holiday_is_one_that_the_series_keeps_in_other_years(day, others):
    assert why(days(lacking=f"{day} {others}"), day) == "holiday"
    assert why(days(lacking=day), day) == "missing"


def test_the_lunar_new_year_is_a_holiday():
    firsts = ["2021-02-12", "2022-02-01", "2023-01-22", "2024-02-10", "2025-01-29"]
    closed = [str(day.date()) for first in pd.to_datetime(firsts) for day in pd.date_range(first, periods=7)]
    assert why(days(lacking=" ".join(closed)), "2025-01-31") == "holiday"


@pytest.mark.parametrize(
    ("day", "expected"), [("2020-08-31", "holiday"), ("2020-08-03", "missing"), ("2020-09-28", "missing")]
)
def test_the_last_monday_of_august_is_a_usual_one(day, expected):
    assert why(days(start="2020-06-01", end="2020-11-30", lacking=day), day) == expected


def test_long_holes_in_other_years_make_no_holiday():
    known = days(lacking="2024-10-31")
    years, months = known.astype("datetime64[Y]").astype(int) + 1970, known.astype("datetime64[M]").astype(int) % 12 + 1
    assert why(known[(years == 2024) | (months != 10)], "2024-10-31") == "missing"


def test_a_young_series_has_the_usual_bank_holidays():
    assert why(days(start="2024-06-03", end="2024-12-30"), "2024-12-31") == "holiday"
    assert why(days(start="2024-01-03", end="2024-03-28"), "2024-03-31") == "holiday"
    assert why(days(start="2024-06-03", end="2024-12-27"), "2024-12-31") == "missing"
    assert why(days(start="2024-06-03", end="2024-10-30"), "2024-10-31") == "missing"


@pytest.mark.parametrize(
    ("known", "day", "expected"),
    [
        (days(), "2024-06-30", "weekend"),
        (days("W-WED"), "2024-12-31", "rhythm"),
        (days("W-WED", lacking="2024-07-31"), "2024-07-31", "missing"),
        (days("W-WED", lacking="2024-12-25"), "2024-12-31", "holiday"),
        (days("BME"), "2024-06-14", "rhythm"),
        (days("BME", lacking="2025-02-28"), "2025-02-28", "missing"),
        (days("BMS"), "2024-07-31", "missing"),
    ],
)
def test_weekends_and_rhythms(known, day, expected):
    assert why(known, day) == expected
