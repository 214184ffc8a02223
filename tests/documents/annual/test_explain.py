"""`reportgen explain`."""

from dataclasses import replace
from datetime import date

import pytest

from reportgen.documents.checked_figures import checked_figures
from reportgen.figures.audit.workings import audit
from reportgen.load.house import load_house
from reportgen.model.findings import ReportError
from tests.documents.annual.folders import ANNEX, plain
from tests.support import FUND, HOUSE, csv, run, write


def explain(folder, period, *arguments):
    result = run("explain", folder, "--period", period, *arguments)
    assert result.exit_code == 0, result.output
    return plain(result.stdout)


@pytest.mark.parametrize(
    ("period", "steps"),
    [
        (
            "2004",
            [
                "NAV at start 2003-12-31 350 data/nav.csv:4",
                "NAV at end 2004-12-31 357 data/nav.csv:5",
                "Capital gain 2004-04-15 10 data/distributions.csv:3",
                "f = (348 + 8 + 10) / 348 = 1.051724",
                "357 x 1.051724 / 350 - 1 = 7.2759 %, printed as 7.3 %",
            ],
        ),
        ("2005", ["= -2.4876 %", "Former Index, 2004-12-31 to 2005-06-30", "Current Index, 2005-06-30 to", "-2.9 %"]),
        ("2004-2006", ["79 x 1.051724 x 1.023881 x 5 x 1.019481 / 350 - 1 = 23.8965 %", "^ (12/36) - 1 = 7.4038 %"]),
        ("2006-12-31:2007-06-30", ["81 / 79 - 1 = 2.5316 %", "not annualised"]),
    ],
)
def test_the_annex(period, steps):
    text = explain(ANNEX, period, "--fund", "xyz", "--class", "A")
    assert [step for step in steps if step not in text] == []


def test_a_key_that_moves_with_the_as_of_date():
    assert "2.5316 %" in explain(ANNEX, "ytd", "--as-of", "2007-06-30")


def test_a_conversion_shows_its_rates(tmp_path):
    files = {
        "reportgen.yaml": HOUSE + "fx: {pair: EUR/CHF, rates: eur.csv}",
        "funds/xyz.yaml": FUND + "    also_in: EUR\n",
        "nav.csv": csv({"2023-12-29": 100, "2024-12-31": 110}),
        "eur.csv": csv({"2023-12-28": 1.0, "2024-12-31": 0.88}),
    }
    text = explain(write(tmp_path, files), "2024", "--currency", "EUR")
    assert "converted from CHF" in text and "EUR/CHF at start 2023-12-28 1 eur.csv:2" in text
    assert "(110 / 0.88) / (100 / 1) - 1 = 25.0000 %" in text
    assert "No figure: the class has no benchmark." in text


def test_a_composite_shows_each_rebalancing_and_the_drift_before_the_start(tmp_path):
    blend = "benchmark: {name: Blend, components: [{name: Up, weight: 50%, levels: up.csv}, "
    blend += "{name: Flat, weight: 50%, levels: nav.csv}]}\n"
    up = {"2023-12-31": 100, "2024-01-15": 110, "2024-01-31": 120, "2024-02-29": 132}
    write(tmp_path, {"funds/xyz.yaml": blend + FUND, "up.csv": csv(up), "nav.csv": csv(dict.fromkeys(up, 100))})
    text = explain(tmp_path, "2024-01-15:2024-02-29")
    assert "Level = 100 x (1 + 0.5 x 10.0000 % + 0.5 x 0.0000 %) = 105" in text
    assert "Level = 100 x (1 + 0.5 x 20.0000 % + 0.5 x 0.0000 %) = 110" in text
    assert "Level = 110 x (1 + 0.5 x 10.0000 % + 0.5 x 0.0000 %) = 115.5" in text
    assert "115.5 / 105 - 1 = 10.0000 %" in text


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--period", "2004", "--class", "B"], 2, "There is no class 'B'. Choose from: A."),
        (["--period", "2004", "--fund", "xzy"], 2, "Did you mean 'xyz'?"),
        (["--period", "2004", "--currency", "USD"], 2, "Choose from: CHF."),
        (["--period", "ydt", "--as-of", "2007-06-30"], 2, "Did you mean 'ytd'?"),
        (["--period", "2004-13"], 2, "--period"),
        (["--period", "2006-2004"], 2, "--period"),
        (["--period", "10y", "--as-of", "2007-06-30"], 1, "launched on 2001-12-31"),
        (["--period", "1999"], 1, "not open on 1999-12-31"),
        (["--period", "2005-03"], 1, "no NAV on"),
    ],
)
def test_mistakes(arguments, status, message):
    result = run("explain", ANNEX, *arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


def test_several_funds_need_a_name_and_a_broken_one_shows_its_errors(tmp_path):
    write(tmp_path, {"funds/other.yaml": FUND})
    assert "Name the fund with --fund. Choose from: other, xyz." in run("explain", tmp_path, "--period", "2024").stderr
    result = run("explain", tmp_path, "--period", "2024", "--fund", "xyz")
    assert result.exit_code == 1 and "nav.csv" in result.stderr


@pytest.mark.parametrize("field", ["value", "benchmark"])
def test_a_figure_that_its_working_does_not_confirm_is_refused(field):
    (measured,) = checked_figures(load_house(ANNEX), date(2007, 6, 30), date(2007, 7, 15)).funds[0].classes
    wrong = replace(measured.figures.periods["2004"], **{field: 0.072})
    with pytest.raises(ReportError, match="Publish neither"):
        audit([(measured.measure, {"2004": wrong})])
