"""`reportgen inspect`."""

import pytest

from tests.support import FUND, figures, run, write

EXPORT = """Fonds Zürich

Datum;Klasse;Kurs, netto
31.01.2024;A;1'100.00
31.01.2024;B;7
15.01.2024;A;--
31.12.2023;A;1'000.00
Quelle: Bank
"""
OPTIONS = ("--where", "Klasse=A", "--value", "Kurs, netto")


def test_it_says_what_was_understood_and_the_line_to_paste_works(tmp_path):
    write(tmp_path, {"data/export.csv": EXPORT.encode("cp1252")})
    shown = run("inspect", tmp_path / "data/export.csv", *OPTIONS).stdout
    for words in (
        *("semicolon", "cp1252", "line 3", "day first", "decimal point", "2 values, from 2023-12-31 (1000)"),
        *("line 1: above the table ('Fonds Zürich')", "line 8: below the data", "line 6: no value"),
    ):
        assert words in shown
    write(tmp_path, {"funds/xyz.yaml": FUND.replace("nav: nav.csv", shown.split("Paste")[1].strip())})
    assert figures(tmp_path, "2024-01-31")["classes"][0]["periods"]["1m"]["return"] == pytest.approx(0.1)


def test_csv_prints_only_the_rows_ascending(tmp_path):
    write(tmp_path, {"export.csv": EXPORT})
    result = run("inspect", tmp_path / "export.csv", *OPTIONS, "--csv")
    assert result.stdout == "date,value\n2023-12-31,1000.0\n2024-01-31,1100.0\n"


def test_distributions_are_recognised(tmp_path):
    write(tmp_path, {"paid.csv": "Ex-Date,Pay Date,Amount\n2024-04-20,2024-04-25,1.5\n"})
    assert "distributions: paid.csv" in run("inspect", tmp_path / "paid.csv").stdout


def test_a_refusal_still_shows_the_columns(tmp_path):
    write(tmp_path, {"wide.csv": "Date,A,B\n2024-01-31,1,2\n"})
    result = run("inspect", tmp_path / "wide.csv")
    assert (result.exit_code, "`value`" in result.stderr, "2 'A', 3 'B'" in result.stdout) == (1, True, True)


@pytest.mark.parametrize(
    ("options", "status"), [([], 1), (["--where", "A"], 2), (["--decimal", ";"], 2), (["--date-format", "DD.MM"], 2)]
)
def test_exit_status(tmp_path, options, status):
    assert run("inspect", tmp_path / "absent.csv", *options).exit_code == status


def test_returns_in_a_month_grid(tmp_path):
    write(tmp_path, {"grid.csv": "Year,Jan,Feb,Mar\n2024,1.5,0,-0.4\n"})
    shown = run("inspect", tmp_path / "grid.csv", "--as", "returns", "--scale", "percent").stdout
    for words in (
        "years down",
        "2024-01-31 (1.5 %) to 2024-03-31 (-0.4 %)",
        "returns: {file: grid.csv, scale: percent}",
    ):
        assert words in shown


def test_several_files(tmp_path):
    write(tmp_path, {"nav/1.csv": EXPORT, "nav/2.csv": "Datum;Klasse;Kurs, netto\n29.02.2024;B;8\n"})
    shown = run("inspect", tmp_path / "nav/*.csv", *OPTIONS).stdout
    assert ("Files     2, from" in shown, "2 values" in shown, "{file: nav/*.csv" in shown) == (True, True, True)


def test_holdings(tmp_path):
    write(tmp_path, {"held.csv": "Name,Weight\nAlpha AG,60%\nBeta SA,40%\n"})
    assert "Alpha AG 60.00%" in run("inspect", tmp_path / "held.csv", "--as", "holdings").stdout


def test_the_range(tmp_path):
    write(tmp_path, {"range.csv": "fund,class,name,currency,#Desk\nxyz,A,XYZ Fund,CHF,7\n"})
    result = run("inspect", tmp_path / "range.csv", "--as", "range")
    assert (result.exit_code, "xyz" in result.stdout, "Not used  #Desk" in result.stdout) == (0, True, True)
