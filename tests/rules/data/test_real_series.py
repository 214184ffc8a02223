"""Real data are untidy, and must still raise no doubt."""

import pytest

from tests.figures.test_classes import spy_folder
from tests.support import FUND, REAL, figures, findings, needs_real, run, write

STOXX = f"file: {REAL}/ishares_stoxx600_dist_it.xlsx"


def test_the_demo(tmp_path):
    assert run("init", tmp_path / "demo").exit_code == 0
    assert '"doubt": true' not in (checked := run("check", tmp_path / "demo", "--json")).stdout
    assert checked.exit_code == 0


@needs_real
@pytest.mark.parametrize("as_of", ["2025-08-31", "2024-03-31", "2020-03-31"])
def test_spy_against_its_index(tmp_path, as_of):
    assert figures(spy_folder(tmp_path), as_of)["findings"] == []


@needs_real
@pytest.mark.parametrize(
    ("nav", "as_of"),
    [
        (
            f"{{{STOXX}, sheet: Storico, value: NAV}}\n    distributions: {{{STOXX}, sheet: Distribuzioni}}",
            "2025-02-28",
        ),
        (f"{{file: {REAL}/six_hsmi.csv, value: 5}}", "2015-01-31"),
        (f"{{file: {REAL}/ariva_DAX.csv, value: Schlusskurs}}", "2020-12-31"),
    ],
    ids=["uneven payouts", "the franc's leap", "closed on 31 December"],
)
def test_other_series(tmp_path, nav, as_of):
    write(tmp_path, {"funds/xyz.yaml": FUND.replace("nav.csv", nav).replace("CHF", "EUR")})
    assert [each for each in findings(tmp_path, as_of) if each["doubt"] or each["rule"] == "internal"] == []
