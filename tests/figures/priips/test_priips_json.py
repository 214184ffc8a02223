import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

from tests.priips import END, HOUSE, folder, found, msci_world, priips_of, steady, walk
from tests.support import REAL, csv, figures, needs_real, write

PAST = ("unfavourable", "moderate", "favourable")


@needs_real
def test_a_real_key_information_document(tmp_path):
    (entry,) = figures(folder(tmp_path, msci_world()), "2026-01-31")["classes"]
    priips = entry["priips"]
    assert (priips["vev"], priips["market_risk"], priips["sri"]) == (approx(0.14419, abs=5e-6), 4, 4)
    for years, amounts in {"1": (8050, 11550, 15420), "5": (11960, 17800, 21200)}.items():
        assert [priips["scenarios"][years][name]["amount"] for name in PAST] == approx(amounts, abs=6)
    moderate = {"amount": approx(17798.9, abs=0.1), "return": approx(0.1222, abs=5e-5)}
    assert priips["scenarios"]["5"]["moderate"] == moderate | {"start": "2020-12-31", "end": "2025-12-31"}


def test_only_a_class_with_a_holding_period_in_its_own_currency_has_figures(tmp_path):
    assert "priips" not in figures(folder(tmp_path, steady(), fund=""), END)["classes"][0]
    assert list(priips_of(folder(tmp_path, steady(), own="holding_period: 2.5"))["scenarios"]) == ["1", "2.5"]


def test_costs_come_off_the_amount_and_the_return(tmp_path):
    priips = priips_of(folder(tmp_path, steady(), own="issuing_commission: 3%, priips: {exit_cost: 1%}"))
    amount = 10_000 * 0.97 * 0.99 * 1.06 ** (1826 / 365.25)
    assert priips["scenarios"]["5"]["moderate"]["amount"] == approx(amount)
    assert priips["scenarios"]["5"]["moderate"]["return"] == approx((amount / 10_000) ** 0.2 - 1)


def test_under_a_year_the_return_is_not_annualised(tmp_path):
    best = priips_of(folder(tmp_path, steady(), "holding_period: 0.25\n"))["scenarios"]["0.25"]["favourable"]
    assert best["return"] == approx(1.06 ** (92 / 365.25) - 1)


@pytest.mark.parametrize(
    ("rhythm", "frequency", "market_risk"),
    [("B", "daily", 4), ("W-FRI", "weekly", 4), ("BME", "monthly", 5), ("BQE", None, 6)],
)
def test_the_frequency_of_prices(tmp_path, rhythm, frequency, market_risk):
    priips = priips_of(folder(tmp_path, walk().asfreq(rhythm)))
    assert (priips["frequency"], priips["market_risk"]) == (frequency, market_risk)
    assert priips["vev"] == (frequency and approx(0.15, abs=0.025))


def test_old_monthly_values_do_not_pass_for_daily_ones(tmp_path):
    nav = pd.concat([walk()[:"2022"].asfreq("BME"), walk()["2023":]])
    assert priips_of(folder(tmp_path, nav))["frequency"] == "monthly"


def test_the_stress_scenario_follows_its_settings(tmp_path):
    nav = walk(seed=5)
    settings = "priips: {history_years: 10, frequency: monthly, percentile: higher}\n"
    returns = np.log(nav["2015-12-31":].resample("ME").last()).diff().dropna()
    v, centred = returns.rolling(6).std(ddof=0).quantile(0.99, "higher"), returns - returns.mean()
    skew, k, z = (
        (centred**3).mean() / centred.std(ddof=0) ** 3,
        (centred**4).mean() / centred.var(ddof=0) ** 2 - 3,
        -2.326348,
    )
    quantile = (
        z + (z**2 - 1) / 6 * skew / 12**0.5 + (z**3 - 3 * z) / 24 * k / 12 - (2 * z**3 - 5 * z) / 36 * skew**2 / 12
    )
    stress = priips_of(folder(tmp_path, nav, house=settings))["scenarios"]["1"]["stress"]
    assert stress["amount"] == approx(10_000 * np.exp(v * 12**0.5 * quantile - 6 * v**2), rel=1e-6)


def test_stress_is_never_better_than_unfavourable(tmp_path):
    scenarios = priips_of(folder(tmp_path, steady(rate=-0.05)))["scenarios"]["5"]
    assert scenarios["stress"]["amount"] == scenarios["unfavourable"]["amount"] == approx(7737, abs=1)


@pytest.mark.parametrize("index_rhythm", ["B", "ME"])
def test_a_short_history_is_filled_from_the_benchmark_less_costs(tmp_path, index_rhythm):
    nav, index = steady("2024-10-17", 0.02, "B"), steady(rate=0.1, freq=index_rhythm)
    entry = figures(folder(tmp_path, nav, own="ter: 1.5%", index=index), END)["classes"][0]
    priips = entry["priips"]
    assert priips["scenarios"]["5"]["favourable"]["return"] == approx(1.1 * 0.985 - 1, abs=3e-4)
    assert priips["scenarios"]["1"]["unfavourable"]["return"] == approx(0.02, abs=2e-4)
    assert (priips["filled_until"], priips["risk_filled"]) == (
        "2024-10-17" if index_rhythm == "B" else "2024-10-31",
        True,
    )
    assert entry["periods"]["3y"]["return"] is None and "2023" not in entry["periods"]


def test_a_composite_fills_too(tmp_path):
    parts = ", ".join(f"{{name: {name}, weight: 50%, levels: index.csv}}" for name in "ab")
    fund = f"holding_period: 5\nbenchmark: {{name: Mix, components: [{parts}]}}\n"
    folder(tmp_path, steady("2022-12-31", 0.02), fund, files={"index.csv": csv(steady(rate=0.1))})
    assert priips_of(tmp_path)["scenarios"]["5"]["favourable"]["return"] == approx(0.1, abs=1e-4)


def test_two_years_of_daily_prices_give_a_risk_class_and_no_scenarios(tmp_path):
    priips = priips_of(folder(tmp_path, walk("2023-12-29")))
    assert (priips["sri"], priips["scenarios"]) == (4, {})
    assert "2015-12-31" in priips["reasons"]["scenarios"] and "no benchmark" in priips["reason"]
    assert priips_of(folder(tmp_path, walk("2024-01-03")))["sri"] is None


DECLARED = """priips: {date: 2025-02-14, vev: 21%, sri: 5, market_risk: 5, entry_cost: 2%,
      scenarios: {moderate: {whole: 4%}, unfavourable: {one_year: -70%}}}"""


def test_declared_figures_win_from_their_date(tmp_path):
    priips = priips_of(folder(tmp_path, walk(), own=DECLARED))
    assert (priips["vev"], priips["sri"], priips["computed"]["sri"]) == (0.21, 5, 4)
    assert priips["scenarios"]["5"]["moderate"]["amount"] == approx(9800 * 1.04**5)
    assert priips["scenarios"]["1"]["stress"]["amount"] == approx(9800 * 0.3)
    assert priips["scenarios"]["5"]["favourable"] == priips["computed"]["scenarios"]["5"]["favourable"]
    before = priips_of(tmp_path, "2025-01-31")
    assert (before["sri"], before["costs"]["entry"], "declared" in before) == (4, 0, False)
    folder(tmp_path, walk(), own=DECLARED.replace("sri: 5", "after_entry_cost: true"))
    assert priips_of(tmp_path)["scenarios"]["5"]["moderate"]["return"] == 0.04


def test_from_an_ept(tmp_path):
    ept = (
        "00030_Id,00070_Date,01020_VEV,01090_SRI,01100_MRM,01110_CRM,01120_RHP,02040_Mod,02050_Mod,02060_Mod,03020_Exit\n"
        "CH0999000018,2025-03-31,0.08,5,3,4,10,0.01,0.02,-0.03,0.005\n"
    )
    folder(tmp_path, walk("2009-12-31"), "", "isin: CH0999000018", house="range: ept.csv\n", files={"ept.csv": ept})
    priips = priips_of(tmp_path)
    assert [priips[key] for key in ("vev", "sri", "market_risk", "credit_risk")] == [0.08, 5, 3, 4]
    assert {years: each["moderate"]["return"] for years, each in priips["scenarios"].items()} == {
        "1": 0.01,
        "5": 0.02,
        "10": -0.03,
    }
    assert (priips["costs"]["exit"], priips["computed"]["sri"], found(tmp_path)) == (0.005, 5, {})


@needs_real
def test_from_a_real_ept(tmp_path):
    path = REAL / "standards" / "ept_captor.xlsx"
    head, *rows = openpyxl.load_workbook(path).active.values
    rows = [{name[:5]: value for name, value in zip(head, row, strict=True)} for row in rows]
    classes = "".join(f"  - {{id: C{n}, isin: {row['00030']}, nav: nav.csv}}\n" for n, row in enumerate(rows))
    files = {"ept.xlsx": path.read_bytes(), "nav.csv": csv(steady("2022-12-31"))}
    files |= {
        "reportgen.yaml": HOUSE + "range: ept.xlsx\n",
        "funds/xyz.yaml": f"name: X\ncurrency: SEK\nclasses:\n{classes}",
    }
    entries = figures(write(tmp_path, files), "2024-02-29")["classes"]
    assert len(entries) == 22
    for row, priips in zip(rows, (each["priips"] for each in entries), strict=True):
        assert [priips[key] for key in ("vev", "sri", "credit_risk")] == approx(
            [row["01020"], row["01090"], row["01110"]]
        )
        assert priips["scenarios"][str(row["01120"])]["stress"]["return"] == approx(row["02120"])
        assert priips["scenarios"]["1"]["moderate"]["return"] == approx(row["02040"])
