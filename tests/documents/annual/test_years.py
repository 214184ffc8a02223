"""Long, short and changed financial years, and the half year that mn 34 withholds."""

import pandas as pd
import pytest

from reportgen.figures.financial_years import named_year
from reportgen.model.findings import ReportError
from tests.documents.annual.folders import findings, subject, text_sections
from tests.support import FUND, csv, run

# One point more at each month end: 100 at the end of 2021, 148 at the end of 2025.
NAV = {str(day.date()): 100 + n for n, day in enumerate(pd.date_range("2021-12-31", "2026-12-31", freq="ME"))}
YOUNG = {"2024-10-15": 100} | {day: value for day, value in NAV.items() if day > "2024-10-15"}
LONG = "{start: 2024-10-15, end: 2025-12-31}"
OLD = "{end: 2024-09-30}, {end: 2023-09-30}"


def fund(folder, years="", as_of="2025-12-31", nav=NAV, top="", published=None):
    settings = f"financial_year_end: 12-31\n{top}\n{FUND}    financial_years: [{years}]\n"
    return subject(folder, {"funds/xyz.yaml": settings, "nav.csv": csv(nav)}, as_of, published)


@pytest.mark.parametrize(
    ("years", "closings", "doubted"),
    [
        ("{end: 2025-12-31}, " + OLD, "31.12.2025 30.09.2024 30.09.2023", False),
        ("{end: 2025-12-31}, {end: 2024-12-31}, " + OLD, "31.12.2025 31.12.2024 30.09.2024", False),
        ("{start: 2024-10-01, end: 2025-12-31}", "31.12.2025 30.09.2024 30.09.2023", False),
        ("{start: 2024-09-30, end: 2025-12-31}", "31.12.2025 30.09.2024 30.09.2023", False),
        ("{start: 2025-07-01, end: 2025-12-31}", "31.12.2025 30.06.2025 30.06.2024", False),
        ("{start: 2025-01-01, end: 2025-06-30}", "31.12.2025 31.12.2024 31.12.2023", False),  # a half year
        ("{end: 2025-12-31}, {end: 2025-06-30}", "31.12.2025 31.12.2024 31.12.2023", False),
        ("{end: 2025-12-31}, {end: 2024-09-30}", "31.12.2025 31.12.2024 31.12.2023", True),
        ("{end: 2025-12-31}, {end: 2024-06-30}, {end: 2023-06-30}", "31.12.2025 31.12.2024 31.12.2023", True),
        ("{end: 2025-12-31}, {end: 2024-03-31}, {end: 2023-03-31}", "31.12.2025 31.12.2024 31.03.2024", True),
        (OLD, "31.12.2025 31.12.2024 31.12.2023", True),
    ],
)
def test_a_changed_year_end_is_followed_where_it_is_certain(tmp_path, years, closings, doubted):
    about = fund(tmp_path, years)
    assert text_sections(about)["overview"][0][1:] == closings.split()
    found = findings(about, "annual-years")
    assert [each.doubt and "start:" in each.message for each in found] == [True] * doubted


@pytest.mark.parametrize("on_fund", [False, True])
def test_a_long_year_is_measured_whole(tmp_path, on_fund):
    year = "{start: 2024-10-01, end: 2025-12-31}"
    about = fund(tmp_path, top=f"financial_years: [{year}]") if on_fund else fund(tmp_path, year)
    assert text_sections(about)["financial_years"] == [
        ["Calculated in CHF", "01.10.2024 – 31.12.2025", "01.10.2023 – 30.09.2024", "01.10.2022 – 30.09.2023"],
        ["XYZ Fund", "11.3 %", "9.9 %", "11.0 %"],  # 148 / 133, 133 / 121, 121 / 109
    ]


def test_the_report_before_the_change_can_be_rebuilt(tmp_path):
    about = fund(tmp_path, "{start: 2024-10-01, end: 2025-12-31}", "2024-09-30")
    assert text_sections(about)["subtitle"].startswith("Financial year from 01.10.2023 to 30.09.2024")


def test_a_long_first_year_has_no_closing_within_it(tmp_path):
    found = text_sections(about := fund(tmp_path, LONG, nav=YOUNG))
    assert found["financial_years"][:2] == [["Calculated in CHF", "15.10.2024 – 31.12.2025"], ["XYZ Fund", "48.0 % 1)"]]
    assert found["overview"][0] == ["As of", "31.12.2025"]
    assert not findings(about, "annual-years")
    assert text_sections(fund(tmp_path, LONG, "2025-06-30", YOUNG))["subtitle"].startswith("Period from 15.10.2024")


@pytest.mark.parametrize(
    ("years", "as_of", "doubted"),
    [("", "2025-12-31", True), ("{end: 2024-12-31}", "2025-12-31", False), ("", "2026-12-31", False)],
)
def test_a_first_year_that_may_be_long_is_doubted(tmp_path, years, as_of, doubted):
    found = findings(fund(tmp_path, years, as_of, YOUNG), "annual-years")
    assert [LONG in each.message for each in found] == [True] * doubted


def test_years_that_overlap_are_refused(tmp_path):
    about = fund(tmp_path, "{start: 2024-10-01, end: 2025-12-31}, {start: 2024-01-01, end: 2024-12-31}")
    assert [each.blocks for each in findings(about, "settings")] == [True]


def test_a_year_has_a_name(tmp_path):
    both = fund(tmp_path, "{end: 2024-12-31}, " + OLD).fund
    named = {key: named_year(both, None, key) for key in ("fy2023", "fy2024-12-31")}
    assert [f"{each.start} {each.end}" for each in named.values()] == ["2022-09-30 2023-09-30", "2024-09-30 2024-12-31"]
    with pytest.raises(ReportError, match="fy2024-12-31, fy2024-09-30"):
        named_year(both, None, "fy2024")


def test_explain_works_out_a_long_year(tmp_path):
    fund(tmp_path, "{end: 2025-12-31}, " + OLD)
    output = run("explain", tmp_path, "--period", "fy2025").output
    assert "2024-09-30 to 2025-12-31" in output and "11.2782 %" in output  # 148 / 133


@pytest.mark.parametrize(("day", "shown"), [("", True), (", date: 2025-06-30", True), (", date: 2024-06-30", False)])
def test_a_waiver_shows_the_half_year(tmp_path, day, shown):
    waiver = f"waivers: [{{rule: sfama-34, reason: The law gives two months.{day}}}]"
    about = fund(tmp_path, as_of="2025-06-30", top=waiver, published="2025-08-31")
    first = [row[1] for row in text_sections(about)["calendar_years"][:2]]
    assert first == (["YTD 2025 01.01.–30.06.", "4.4 %"] if shown else ["2024", "9.7 %"])  # 142 / 136; 136 / 124
    assert [("shows 2025" in each.message) for each in findings(about, "sfama-34")] == [shown]
