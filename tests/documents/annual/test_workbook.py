"""A spreadsheet program, given the formulas alone, arrives at our figures."""

import re
import shutil
import subprocess
from zipfile import ZipFile

import pytest

from tests.documents.annual.folders import ANNEX, build_annual, intricate, records, sheets, word_sections
from tests.support import csv, figures, wavy, write

RETURNS = {
    "Fund": "return",
    "Fund p.a.": "annualised",
    "Benchmark": "benchmark",
    "Benchmark p.a.": "benchmark_annualised",
}
needs_soffice = pytest.mark.skipif(shutil.which("soffice") is None, reason="LibreOffice is not installed")


@pytest.fixture(scope="module")
def stem(tmp_path_factory):
    return build_annual(intricate(tmp_path_factory.mktemp("intricate")), "2024-09-30")


def without_results(source, target, change=lambda xml: xml):
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name.startswith("xl/worksheets/"):
                content = change(re.sub(rb"</f><v>[^<]*</v>", b"</f>", content))
            new.writestr(name, content)


@pytest.fixture(scope="module")
def recalculated(stem, tmp_path_factory):
    folder = tmp_path_factory.mktemp("soffice")
    annex = build_annual(ANNEX, "2007-06-30", out=folder, language="fr").with_suffix(".xlsx")
    without_results(stem.with_suffix(".xlsx"), folder / "intricate.xlsx")
    without_results(annex, folder / "changed.xlsx", lambda xml: xml.replace(b"<v>81</v>", b"<v>86.9</v>"))
    assert {row["Fund"] for row in records(sheets(folder / "intricate.xlsx")["Performance"])} == {""}
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "done"]
    subprocess.run([*command, "intricate.xlsx", "changed.xlsx"], cwd=folder, check=True, capture_output=True)
    return folder / "done"


@needs_soffice
def test_libreoffice_arrives_at_every_stored_value(stem, recalculated):
    ours, theirs = sheets(stem.with_suffix(".xlsx")), sheets(recalculated / "intricate.xlsx")
    assert list(theirs) == ["Performance", "Fund", "Factors", "Benchmark", "Composites", "Components", "Inputs"]
    for name in ours:
        for stored, computed in zip(records(ours[name]), records(theirs[name]), strict=True):
            assert computed == pytest.approx(stored, abs=1e-9), name


@needs_soffice
def test_libreoffice_arrives_at_what_the_figures_command_prints(stem, recalculated):
    entries = figures(stem.parents[2], "2024-09-30")["classes"]
    periods = {(each["class"], each["currency"]): each["periods"] for each in entries}
    compared = 0
    for row in records(sheets(recalculated / "intricate.xlsx")["Performance"]):
        dates = (str(row["From"]), str(row["To"]))
        same = [
            each
            for each in periods[row["Class"], row["Calculated in"]].values()
            if (each["start"], each["end"]) == dates
        ]
        assert same, row  # the financial years are rolling periods as well
        assert {column: row[column] or None for column in RETURNS} == pytest.approx(
            {column: same[0][key] for column, key in RETURNS.items()}, abs=1e-11
        )
        compared += 1
    assert compared == 4 * 12 + 10 + 2  # by class: A in two currencies, X and M; I; Y


@needs_soffice
def test_a_changed_input_moves_the_return(recalculated):
    current = records(sheets(recalculated / "changed.xlsx")["Performance"])[0]
    assert current["Fonds"] == pytest.approx(0.10)  # 86.9 / 79


def test_each_input_stands_on_the_line_it_names(stem):
    inputs = records(sheets(stem.with_suffix(".xlsx"))["Inputs"])
    lines = {file: (stem.parents[2] / file).read_text().splitlines() for file in {row["File"] for row in inputs}}
    assert {"former.csv", "x_nav.csv", "jpy.csv", "i_paid.csv", "funds/xyz.yaml"} <= set(lines)
    for row in inputs:
        line = lines[row["File"]][int(row["Line"]) - 1]
        if row["Type"] == "Exchange ratio (old NAV / new NAV)":
            assert "Former Fund" in line
            continue
        assert str(row["Date"]) in line, row
        value = row["Value"] * 100 if row["Type"] == "Weight" else row["Value"]
        assert pytest.approx(value) in map(float, re.findall(r"(?<=[, ])-?\d+\.?\d*", line)), row


def test_every_printed_return_is_in_the_workbook(stem):
    rows = records(sheets(stem.with_suffix(".xlsx"))["Performance"])
    stored = {f"{100 * row[column]:.1f}" for row in rows for column in RETURNS if row[column] != ""}
    printed = [text for title, text in word_sections(stem).items() if title.startswith("Performance")]
    shown = re.findall(r"(-?\d+\.\d) %", str(printed).replace("−", "-"))
    assert len(shown) > 100 and set(shown) <= stored


def test_a_daily_composite_is_worked_out_on_both_sides_of_a_gap(tmp_path):
    fund = """\
        name: XYZ Fund
        currency: CHF
        benchmark:
          name: Blend
          rebalance: daily
          components: [{name: One, weight: 30%, levels: holed.csv}, {name: Two, weight: 70%, levels: holed.csv}]
        classes: [{id: A, nav: nav.csv}]
    """
    nav = wavy("2021-12-31")
    holed = nav[(nav.index < "2023-03-01") | (nav.index > "2023-06-01")]
    write(tmp_path, {"funds/xyz.yaml": fund, "nav.csv": csv(nav), "holed.csv": csv(holed)})
    book = sheets(build_annual(tmp_path, "2024-12-31", "--draft").with_suffix(".xlsx"))
    rows = {row["Period"]: row for row in records(book["Performance"])}
    assert rows["2023"]["Benchmark"] == ""
    assert [rows[year]["Benchmark"] for year in ("2022", "2024")] == pytest.approx(
        [rows[year]["Fund"] for year in ("2022", "2024")]
    )
