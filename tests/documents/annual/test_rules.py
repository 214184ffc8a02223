"""Each rule of the annual section, broken and just kept."""

import pytest

from tests.documents.annual.folders import findings, subject
from tests.support import csv

NAV = {f"{year}-{end}": 100 for year in range(2018, 2025) for end in ("09-30", "12-31")}
FUND = """\
name: XYZ Fund
currency: CHF
financial_year_end: 09-30
benchmark: {name: Index, levels: index.csv}
classes:
  - id: A
    nav: nav.csv
    financial_years:
      - {end: 2024-09-30, net_assets: 1000000, units: 10000}
      - {end: 2023-09-30, net_assets: 1000000}
      - {end: 2022-09-30, net_assets: 1000000}
"""
BLEND = "rebalance: yearly, components: [{name: Part, weight: 100%, levels: index.csv, provider: Index Co}]"


def found(folder, fund=FUND, as_of="2024-09-30", published="2024-11-29", nav="", index=""):
    """`nav` and `index` name a day to leave out."""
    gaps = {"nav.csv": nav, "index.csv": index}
    files = {name: csv({day: value for day, value in NAV.items() if day != gap}) for name, gap in gaps.items()}
    return findings(subject(folder, {"funds/xyz.yaml": fund, **files}, as_of, published))


@pytest.mark.parametrize(
    ("old", "new", "expected", "line"),
    [
        ("", "", None, None),
        ("financial_year_end: 09-30", "", "warning annual-date", 1),
        ("levels: index.csv", BLEND, None, None),
        ("levels: index.csv", BLEND.replace(", provider: Index Co", ""), "warning sfama-43", 4),
        ("levels: index.csv", "levels: index.csv, custom: true, provider: Index Co", "warning sfama-43", 4),
        ("2022-09-30, net_assets: 1000000", "2022-09-30", "warning annual-overview", 8),
        ("1000000, units", "1025000, units", None, None),
        ("1000000, units", "1025001, units", "error annual-assets", 9),
        ("1000000, units", "1000, units", "error annual-assets", 9),
        ("financial_years:", "financial_years:\n      - {end: 2024-03-31}", None, None),
        ("financial_years:", "financial_years:\n      - {end: 2024-03-30}", "warning annual-overview", 9),
        ("financial_years:", "financial_years:\n      - {end: 2024-09-30, net_assets: 1}", "error settings", 10),
        ("classes:", "classes:\n  - {id: B, nav: nav.csv, closed: 2021-09-30}", None, None),
        ("classes:", "classes:\n  - {id: B, nav: nav.csv, closed: 2022-09-30}", "warning annual-overview", 6),
    ],
)
def test_settings(tmp_path, old, new, expected, line):
    # Two NAVs a year are full of gaps, which the data rules report for a closed class too.
    findings = [each for each in found(tmp_path, FUND.replace(old, new, 1)) if each.rule != "nav-gap"]
    assert [(f"{each.severity} {each.rule}", each.line) for each in findings] == [(expected, line)] * bool(expected)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"published": "2024-11-30"}, {"warning sfama-34"}),
        ({"published": "2024-09-29"}, {"error sfama-34"}),
        ({"published": "2025-01-01"}, {"warning sfama-34", "warning sfama-27"}),
        ({"as_of": "2024-12-31", "published": "2025-04-30"}, {"warning annual-date", "warning annual-overview"}),
        ({"nav": "2023-12-31"}, {"error sfama-27", "warning annual-gap"}),
        ({"nav": "2020-12-31"}, {"error sfama-28", "warning annual-gap"}),
        ({"nav": "2019-12-31"}, {"warning annual-gap"}),
        ({"nav": "2023-09-30"}, {"error cisa-89", "warning annual-gap", "warning annual-overview"}),
        ({"index": "2023-09-30"}, {"error sfama-38", "warning sfama-38"}),
        ({"index": "2021-09-30"}, {"warning sfama-38"}),
    ],
)
def test_dates_and_gaps(tmp_path, changes, expected):
    assert {f"{each.severity} {each.rule}" for each in found(tmp_path, **changes)} == expected


def test_a_class_under_three_years_old_needs_its_launch_year(tmp_path):
    fund = FUND.replace("nav: nav.csv", "nav: nav.csv\n    launch: 2022-06-15")
    assert "sfama-28" in {each.rule for each in found(tmp_path, fund) if each.blocks}


def test_a_fund_not_yet_launched_has_nothing_to_report(tmp_path):
    assert found(tmp_path, as_of="2017-09-30", published="2017-10-15") == []
