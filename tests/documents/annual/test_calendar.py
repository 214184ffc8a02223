"""Which periods are reported on which day."""

from datetime import date

import pytest

from reportgen.documents.annual.figures.scope import scope
from tests.documents.annual.folders import subject
from tests.support import FUND, csv


@pytest.fixture
def calendar(tmp_path):
    def make(year_end, as_of, published=None, launch="2019-07-15"):
        fund = "financial_year_end: {:02}-{:02}\n".format(*year_end) + FUND
        files = {"funds/xyz.yaml": fund, "nav.csv": csv({launch: 100, as_of: 101})}
        return scope(subject(tmp_path, files, as_of, published)).calendar

    return make


@pytest.mark.parametrize(
    ("year_end", "as_of", "occasion", "start"),
    [
        ((12, 31), "2024-12-31", "year", "2023-12-31"),
        ((12, 31), "2024-06-30", "half_year", "2023-12-31"),
        ((9, 30), "2024-03-31", "half_year", "2023-09-30"),
        ((9, 30), "2024-03-30", "other", "2023-09-30"),
        ((6, 30), "2024-12-31", "half_year", "2024-06-30"),
        ((8, 31), "2024-02-29", "half_year", "2023-08-31"),
        ((2, 28), "2024-02-29", "year", "2023-02-28"),
        ((2, 29), "2025-02-28", "year", "2024-02-29"),
        ((2, 28), "2024-08-31", "half_year", "2024-02-29"),
        ((4, 5), "2024-10-05", "half_year", "2024-04-05"),
        ((9, 30), "2024-12-31", "other", "2024-09-30"),
    ],
)
def test_occasion_and_reporting_period(calendar, year_end, as_of, occasion, start):
    found = calendar(year_end, as_of)
    period = found.financial_years[0]
    assert (found.occasion, str(period.start), str(period.end)) == (occasion, start, as_of)
    assert len(found.financial_years) == 3 + (occasion != "year")


@pytest.mark.parametrize(
    ("as_of", "published", "shown"),
    [
        ("2024-06-30", "2024-08-29", True),
        ("2024-06-30", "2024-08-30", False),
        ("2024-06-28", "2024-07-01", False),
        ("2024-12-31", "2025-01-05", False),
    ],
)
def test_current_year_needs_a_month_end_within_sixty_days(calendar, as_of, published, shown):
    assert bool(calendar((12, 31), as_of, published).of("current")) == shown


def test_a_withheld_current_year_does_not_return_under_another_heading(calendar):
    late = calendar((12, 31), "2024-06-30", "2024-08-30")
    assert not late.of("running")
    assert late.of("inception")[0].period.end == date(2023, 12, 31)
    assert not calendar((9, 30), "2024-03-31", "2024-06-30", launch="2024-01-15").of("running")
    assert calendar((9, 30), "2024-03-31", "2024-06-30").of("running")
