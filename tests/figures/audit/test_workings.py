"""`explain` and the workbook follow all that real funds have."""

import subprocess

import pytest
from pytest import approx

from tests.documents.annual.folders import build_annual, plain, records, sheets
from tests.documents.annual.test_workbook import needs_soffice, without_results
from tests.figures.funds import flat, folder, without, year
from tests.support import HOUSE, csv, run, wavy, write

FUND = """\
name: XYZ
currency: USD
financial_year_end: 12-31
risk_free_rate: {CHF: {file: cash.csv, scale: percent, name: SARON}, USD: 5%}
benchmark:
  name: Mix
  composition_at: example.org
  rebalance: quarterly
  spread: 1%
  components:
    - {name: Cash, weight: 30%, rates: {file: cash.csv, scale: percent}, spread: 2%, currency: CHF, provider: P}
    - {name: Funds, weight: 30%, returns: {file: returns.csv, scale: percent}, provider: P}
    - {name: Shares, weight: 40%, levels: index.csv, spread: -0.5%, provider: P}
classes:
  - {id: A, nav: nav.csv, distributions: paid.csv, earlier_currencies: {currency: CHF, until: 2024-06-30}}
  - {id: H, nav: {file: late.csv, dated: next_day}, currency: CHF, hedged: true, also_in: USD}
  - {id: P, nav: pence.csv, currency: GBX}
"""


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    def daily(level, phase=0):
        return wavy("2023-12-29", level=level, phase=phase)

    series = {"nav": daily(100), "index": daily(50, 1), "pence": daily(9000, 2), "chf": daily(0.99, 3)}
    series |= {"gbp": daily(80, 4), "late": daily(100, 5).shift(1, "B"), "cash": daily(1.5, 6)}
    series["returns"] = (wavy("2024-01-31", freq="ME") - 100).round(2)
    files = {f"{name}.csv": csv(values) for name, values in series.items()}
    files["paid.csv"] = "date,amount,type,currency\n2024-03-04,0.3,income,GBP\n2024-09-02,0.2,capital_repayment,CHF\n"
    fx = "fx: [{pair: USD/CHF, rates: chf.csv}, {pair: USD/GBP, rates: gbp.csv, per: 100}]"
    return write(tmp_path_factory.mktemp("real"), {**files, "reportgen.yaml": HOUSE + fx, "funds/xyz.yaml": FUND})


def explain(path, period="2024", *arguments):
    result = run("explain", path, "--period", period, *arguments)
    assert result.exit_code == 0, result.output
    return plain(result.stdout)


@needs_soffice
def test_libreoffice_arrives_at_every_stored_value(house):
    book = build_annual(house, "2024-12-31").with_suffix(".xlsx")
    without_results(book, house / "bare.xlsx")
    profile = f"-env:UserInstallation={(house / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "done", "bare.xlsx"]
    subprocess.run(command, cwd=house, check=True, capture_output=True)
    ours, theirs = sheets(book), sheets(house / "done" / "bare.xlsx")
    assert "Compounding" in ours
    for name in ours:
        for stored, computed in zip(records(ours[name]), records(theirs[name]), strict=True):
            assert computed == approx(stored, abs=1e-9), name


@pytest.mark.parametrize(
    ("share_class", "texts"),
    [
        ("A", ["USD/CHF at start 2023-12-29 0.99 chf.csv:2", "Repaid capital 2024-09-02 0.2 paid.csv:3"]),
        (
            "H",
            ["late.csv:2 (there dated the next day)", "Interest earned on the hedge: SARON", "USD interest p.a. 5 %"],
        ),
        ("P", ["NAV at start 2023-12-29 90 pence.csv:2 (there in pence)", "Spread p.a. -0.5 %"]),
    ],
)
def test_explain_names_each_source(house, share_class, texts):
    text = explain(house, "2024", "--class", share_class)
    assert [each for each in texts if each not in text] == []


def test_explain_compounds_a_rate_line_by_line(tmp_path):
    benchmark = "benchmark: {name: Cash, rates: {file: r.csv, scale: percent}, spread: 2%}"
    folder(
        tmp_path, fund=benchmark, nav=flat(100, "2024-01-25", "2024-01-29"), r={"2024-01-25": 1.6, "2024-01-26": -0.8}
    )
    text = explain(tmp_path, "2024-01-25:2024-01-29")
    assert "2024-01-26 100 x (1 + (1.6 % + 2 %) x 1/360) = 100.01 r.csv:2" in text
    assert "2024-01-29 100.01 x (1 + ((-0.8 %) + 2 %) x 3/360) = 100.020001 r.csv:3" in text


@pytest.mark.parametrize(("ratio", "label"), [("", "Old NAV / new NAV"), (", ratio: 10", "Exchange ratio")])
def test_explain_names_the_exchange_of_units(tmp_path, ratio, label):
    before = f"predecessor: {{name: Old, kind: merger, until: 2024-06-28, nav: old.csv{ratio}}}"
    assert f"{label} 2024-06-29 10 " in explain(folder(tmp_path, before, nav=wavy("2024-06-28"), old=flat(1000)))


def test_explain_names_the_lower_nav(tmp_path):
    own = "prices: p.csv, distributions: paid.csv, reinvest_at_nav: true"
    folder(tmp_path, own, nav={"2024-12-31": 100}, p=year(124, 120), paid="date,amount\n2024-12-31,4\n")
    assert "NAV ex 2024-12-31 100 nav.csv:2 f = (100 + 4) / 100 = 1.04" in explain(tmp_path)


def test_explain_names_a_stand_in(tmp_path):
    text = explain(folder(tmp_path, nav=without(wavy("2023-12-01"), "2023-12-27", "2023-12-31")))
    assert "A has no value for 2023-12-31; that of 2023-12-26 is used (nav.csv:19)" in text


def test_a_name_cannot_steer_the_terminal(tmp_path):
    folder(tmp_path, fund='benchmark: {name: "I\\e[31mJ", levels: nav.csv}', nav=year(1, 1))
    settings = tmp_path / "funds" / "xyz.yaml"
    settings.write_text(settings.read_text().replace("XYZ", '"A\\e[31mB"'))
    text = explain(tmp_path)
    assert "A?[31mB" in text and "I?[31mJ" in text
