"""An export that failed must not pass for a quiet year."""

import pytest

from tests.support import FUND, csv, findings, wavy, write


@pytest.mark.parametrize(
    ("settings", "launch", "expected"),
    [
        ("    distributions: paid.csv", "2022-12-30", ["payout-none"]),
        ("    income: distributing", "2022-12-30", ["payout-none"]),
        ("    income: distributing", "2023-12-29", []),
        ("    income: accumulating", "2022-12-30", []),
    ],
)
def test_a_class_without_its_payouts(tmp_path, settings, launch, expected):
    write(tmp_path, {"funds/xyz.yaml": FUND + settings, "nav.csv": csv(wavy(launch)), "paid.csv": "date,amount\n"})
    assert [finding["rule"] for finding in findings(tmp_path, "2024-12-31")] == expected


def test_an_empty_file_is_one_cause(tmp_path):
    fund = FUND + "    distributions: paid.csv"
    write(tmp_path, {"funds/xyz.yaml": fund, "nav.csv": csv(wavy("2022-12-30")), "paid.csv": ""})
    assert [finding["rule"] for finding in findings(tmp_path, "2024-12-31")] == ["file-empty"]


def test_a_portfolio_without_its_flows(tmp_path):
    files = {
        "funds/xyz.yaml": None,
        "portfolios/p.yaml": "name: P\ncurrency: CHF\nvaluations: values.csv\nflows: flows.csv",
        "values.csv": "date,position,value\n2023-12-31,Bonds,200\n2024-12-31,Bonds,210\n",
        "flows.csv": "date,position,amount\n",
    }
    assert [finding["rule"] for finding in findings(write(tmp_path, files), "2024-12-31")] == ["flow-none"]
