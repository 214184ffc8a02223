import re
import shutil
import subprocess
import sys
from datetime import date

import pytest

import reportgen
from reportgen import pango
from reportgen.example import write_example
from reportgen.model.period import month_end_before
from tests.support import FUND, ROOT, build, csv, findings, run, wavy, write


def test_version():
    assert run("--version").stdout == f"reportgen {reportgen.__version__}\n"


def test_help_imports_neither_pandas_nor_weasyprint():
    result = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "reportgen", "--help"], capture_output=True, text=True
    )
    assert "build" in result.stdout
    assert {line.split("|")[-1].strip() for line in result.stderr.splitlines()}.isdisjoint({"pandas", "weasyprint"})


def test_init_writes_a_clean_folder_and_overwrites_nothing(tmp_path):
    assert run("init", tmp_path / "new").exit_code == 0
    assert run("check", tmp_path / "new").stdout.endswith("[official-wording]\n0 errors, 0 warnings, 1 waived.\n")
    (tmp_path / "new/reportgen.yaml").write_text("mine")
    assert run("init", tmp_path / "new").exit_code == 1
    assert (tmp_path / "new/reportgen.yaml").read_text() == "mine"


@pytest.mark.parametrize("today", ["2027-01-01", "2027-02-28", "2028-03-01", "2029-05-02", "2030-09-30", "2031-12-31"])
def test_the_example_is_clean_on_any_day(tmp_path, today):
    write_example(tmp_path, date.fromisoformat(today))
    found = findings(tmp_path, month_end_before(date.fromisoformat(today)), published=today)
    assert [(each["rule"], bool(each["waived"])) for each in found] == [("official-wording", True)]


@pytest.mark.parametrize(
    "arguments",
    [
        ("figures", "--as-of", "01/02/2024"),
        ("figures", "--period", "2024-12-31:2024-01-01"),
        ("build", "--fund", "xzy"),
        ("build", "--lang", "german"),
        ("build", "--doc", "brochure"),
    ],
)
def test_wrong_usage_exits_2(tmp_path, arguments):
    assert run(arguments[0], write(tmp_path, {"nav.csv": csv(wavy())}), *arguments[1:]).exit_code == 2


def test_a_folder_without_settings(tmp_path):
    result = run("build", tmp_path)
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "reportgen init" in result.stderr


def test_figures_for_people(tmp_path):
    write(tmp_path, {"nav.csv": csv({"2023-12-29": 100, "2024-12-31": 101.125})})
    lines = [line.split() for line in run("figures", tmp_path, "--as-of", "2024-12-31").stdout.splitlines()]
    assert ["2024", "2023-12-29", "2024-12-31", "1.13", "1.13", "-", "-"] in lines


def test_missing_pango_gives_the_command(tmp_path, monkeypatch):
    monkeypatch.setattr(pango, "is_available", lambda: False)
    result = build(write(tmp_path, {"nav.csv": csv(wavy())}), "2024-12-31", "--lang", "en")
    assert result.exit_code == 1
    assert pango.install_command() in result.stderr


def test_python_api(tmp_path):
    folder = reportgen.load_folder(write(tmp_path, {"nav.csv": csv({"2023-12-29": 100, "2024-12-31": 110})}))
    [entry] = folder.figures("2024-12-31")
    assert (folder.funds, entry.periods["2024"].value) == (("xyz",), pytest.approx(0.10))
    result = folder.build("2024-12-31", published="2025-01-10", languages=["fr"])
    assert result.ok
    assert tmp_path / "output/2024-12-31/factsheet_xyz_A_fr.pdf" in result.files
    with pytest.raises(reportgen.ReportError, match="no NAV on 2025-06-30"):
        folder.figures("2025-06-30")
    write(tmp_path, {"funds/xyz.yaml": FUND + "risk_clas: 3"})
    assert [finding.line for finding in reportgen.load_folder(tmp_path).check("2024-12-31")] == [7]


def test_python_api_gives_portfolios(tmp_path):
    files = {
        "funds/xyz.yaml": None,
        "portfolios/p.yaml": "name: P\ncurrency: CHF\nvaluations: values.csv",
        "values.csv": "date,position,value\n2023-12-31,Bonds,200\n2024-12-31,Bonds,210\n",
    }
    folder = reportgen.load_folder(write(tmp_path, files))
    assert folder.portfolios("2024-12-31")[0]["periods"]["2024"]["twr"] == pytest.approx(0.05)
    assert folder.figures("2024-12-31") == folder.check("2024-12-31", published="2025-01-05") == []


def test_demo_builds_every_kind_and_can_be_repeated(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for _ in range(2):
        result = run("demo")
        assert (result.exit_code, result.stderr) == (0, "")
    named = [line.split()[0] for line in result.stdout.splitlines() if line.startswith("  ")]
    assert len(named) == 7
    assert all((tmp_path / name).exists() for name in named)
    assert len(list(tmp_path.glob("output/*/*.pdf"))) == 43
    assert list(tmp_path.glob("output/*/mail/*.eml"))


def test_demo_leaves_a_houses_output_alone(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {}))
    assert run("demo").exit_code == 2
    assert not (tmp_path / "output").exists()


def test_the_manuals_python_runs(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples/annex", tmp_path / "examples/annex", ignore=shutil.ignore_patterns("output"))
    monkeypatch.chdir(tmp_path)
    for code in re.findall(r"```python\n(.*?)```", (ROOT / "docs/interfaces.md").read_text("utf-8"), re.S):
        exec(code, {})
    figure, built, performance = capsys.readouterr().out.splitlines()
    assert figure.startswith("xyz A 0.184396")
    assert built.startswith("True")
    assert float(performance) == pytest.approx(104 * 103 / 101 / 100 - 1)
