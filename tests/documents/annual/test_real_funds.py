"""Closed and paused classes, totals, ratios, currencies and unusual payouts."""

import pandas as pd
import pytest

from tests.documents.annual.folders import findings, subject, text_sections
from tests.support import FUND, HOUSE, csv

# One point more at each month end: 112, 124, 136 and 148 at the ends of 2022 to 2025.
NAV = {str(day.date()): 100 + n for n, day in enumerate(pd.date_range("2021-12-31", "2025-12-31", freq="ME"))}
FX = "fx: {pair: EUR/CHF, rates: eur.csv}\n"
EUR = csv(dict.fromkeys(NAV, 0.9))


def fund(folder, more="", top="", house="", as_of="2025-12-31", **series):
    files = {f"{name}.csv": text for name, text in ({"nav": csv(NAV), "eur": EUR} | series).items()}
    files |= {"funds/xyz.yaml": f"financial_year_end: 12-31\n{top}\n{FUND}{more}\n", "reportgen.yaml": HOUSE + house}
    return subject(folder, files, as_of)


def between(first="", last="9999"):
    return {day: value for day, value in NAV.items() if first <= day <= last}


def test_a_closed_class_keeps_its_past_years(tmp_path):
    about = fund(tmp_path, "  - {id: B, nav: b.csv, closed: 2025-10-31}", b=csv(between(last="2025-10-31")))
    found = text_sections(about)
    assert found["calendar_years"][2:] == [
        ["Share class B 1)", "7.4 % 2)", "9.7 %", "10.7 %", "12.0 %"],  # 146 / 136
        "1) The share class was closed on 31.10.2025.",
        "2) Up to the closure on 31.10.2025.",
        "The financial year is the calendar year.",
    ]
    assert found["overview"][3:5] == [
        ["Share class B (CHF) 1)", "", "", ""],
        ["Net asset value per unit", "–", "136.00", "124.00"],
    ]
    assert "financial_years" not in found
    assert {each.rule for each in findings(about)} == {"annual-overview"}


def test_a_fault_in_a_closed_class_is_a_doubt(tmp_path):
    split = {day: value / 10 if day > "2024-06" else value for day, value in between(last="2025-10-31").items()}
    found = findings(fund(tmp_path, "  - {id: B, nav: b.csv, closed: 2025-10-31}", b=csv(split)))
    assert [(each.rule, each.share_class) for each in found if each.doubt] == [("split-undeclared", "B")]
    assert not any(each.blocks for each in found)


def test_nothing_is_measured_across_a_dormant_time(tmp_path):
    nav = csv(between(last="2023-06-30") | between("2024-03-31"))
    found = text_sections(about := fund(tmp_path, "    dormant: [{from: 2023-07-01, until: 2024-03-30}]", nav=nav))
    assert found["calendar_years"][1] == ["XYZ Fund", "8.8 %", "7.1 % 1)", "– 2)", "12.0 %"]  # 136 / 127
    assert found["calendar_years"][2] == "1) From the relaunch on 31.03.2024."
    assert found["several_years"][1][1:] == ["– 2)"] * 4
    assert ["Net asset value per unit", "148.00", "136.00", "– 2)"] in found["overview"]
    assert {each.rule for each in findings(about)} == {"annual-overview"}


def test_a_class_that_is_dormant_now_keeps_its_past_years(tmp_path):
    more = "  - {id: B, nav: b.csv, dormant: [{from: 2025-07-01}]}"
    found = text_sections(about := fund(tmp_path, more, b=csv(between(last="2025-06-30"))))
    assert found["calendar_years"][2][:3] == ["Share class B 1)", "– 1)", "9.7 %"]
    assert found["calendar_years"][3] == "1) The share class has been dormant since 01.07.2025."
    assert [(each.rule, each.doubt) for each in findings(about)] == [("annual-overview", False)] * 2


def test_a_suspended_class_is_published_with_a_notice(tmp_path):
    more = "    suspended: [{from: 2025-10-01, reason: Trading halt}]"
    found = text_sections(about := fund(tmp_path, more, nav=csv(between(last="2025-09-30"))))
    assert found["classes"][0].startswith("Valuation has been suspended since 01.10.2025. Trading halt.")
    assert found["calendar_years"][1][1:3] == ["– 1)", "9.7 %"]
    assert not any(each.blocks for each in findings(about))


def test_a_head_shows_the_day_that_stood_in(tmp_path):
    days = [str(day.date()) for day in pd.bdate_range("2023-12-29", "2025-12-31")]
    nav = csv({day: 100 + (day > "2024-12-23") for day in days if not "2024-12-23" < day < "2025"})
    assert text_sections(fund(tmp_path, nav=nav))["calendar_years"][:3] == [
        ["Calculated in CHF", "2025 23.12.2024 – 31.12.2025", "2024 01.01.–23.12."],
        ["XYZ Fund", "1.0 % 1)", "0.0 % 1)"],
        "1) No net asset value for 31.12.2024: that of 23.12.2024 is used.",
    ]


@pytest.mark.parametrize(
    ("stated", "printed", "doubted"), [(None, "2'800 1)", False), (2810, "2'810", False), (3000, "3'000", True)]
)
def test_the_total_comes_from_the_classes_or_is_checked_against_them(tmp_path, stated, printed, doubted):
    more = """\
    financial_years: [{end: 2025-12-31, net_assets: 1000}, {end: 2024-12-31, net_assets: 900}]
  - {id: E, currency: EUR, nav: nav.csv, financial_years: [{end: 2025-12-31, net_assets: 2000}]}"""
    top = f"financial_years: [{{end: 2025-12-31, net_assets: {stated}}}]" if stated else ""
    about = fund(tmp_path, more, top, FX)
    assert text_sections(about)["overview"][1] == ["Net fund assets (CHF)", printed, "–", "–"]
    assert [each.doubt for each in findings(about, "annual-total")] == [True] * doubted


def test_ratios_stand_under_their_closings_once(tmp_path):
    more = """\
    ratios: [{name: PTR, value: 45%, date: 2025-12-31}]
    financial_years: [{end: 2023-12-31, ratios: {ter_with_performance_fee: 1.75%}}]"""
    facts = "date,fund,class,net_assets,ter,ptr,ter_with_performance_fee\n2024-12-31,xyz,A,5000,1.1%,,1.4%\n"
    facts += "2024-12-31,xyz,,,,30%,\n2025-06-30,xyz,A,5100,1.2%,,1.5%\n"
    assert text_sections(fund(tmp_path, more, house="facts: facts.csv\n", facts=facts))["overview"][1:] == [
        ["Net fund assets (CHF)", "–", "5'000", "–"],
        ["Portfolio turnover rate (PTR)", "–", "30.00 %", "–"],
        ["Share class A (CHF)", "", "", ""],
        ["Net asset value per unit", "148.00", "136.00", "124.00"],
        ["Total expense ratio (TER)", "–", "1.10 %", "–"],
        ["PTR", "45.00 %", "–", "–"],
        ["TER including performance fee", "–", "1.40 %", "1.75 %"],
    ]


def test_a_ptr_without_a_date_is_not_dropped_in_silence(tmp_path):
    found = findings(fund(tmp_path, top="ratios: {ptr: 45%}"), "annual-overview")
    assert any("'ptr' bears the date of no closing" in each.message for each in found)


def test_rights_and_repaid_capital_are_no_distribution(tmp_path):
    paid = "date,amount,type,currency\n2025-03-31,2,income,EUR\n2025-06-30,3,subscription_right,CHF\n"
    paid += "2024-06-30,4,capital_repayment,CHF\n"
    found = text_sections(fund(tmp_path, "    distributions: paid.csv", house=FX, paid=paid))
    assert found["overview"][3:7] == [
        ["Gross distributions per unit", "1.80 1)", "–", "–"],
        ["Subscription rights per unit", "3.00", "–", "–"],
        ["Capital repaid per unit", "–", "4.00", "–"],
        "1) Distributions in EUR are converted at the rate of their ex-date.",
    ]
    assert any("subscription rights (30.06.2025)" in text for text in found["method"])


def test_amounts_before_a_change_of_currency_stay_as_published(tmp_path):
    more = """\
    earlier_currencies: [{currency: EUR, until: 2024-06-30}]
    financial_years: [{end: 2023-12-31, net_assets: 1240, units: 10}]"""
    nav = csv({day: value if day <= "2024-06-30" else round(value * 0.9, 2) for day, value in NAV.items()})
    found = text_sections(about := fund(tmp_path, more, house=FX, nav=nav))
    assert found["calendar_years"][1] == ["XYZ Fund", "8.8 %", "9.7 % 1)", "10.7 % 1)", "12.0 % 1)"]
    assert found["overview"][1] == ["Net fund assets (CHF)", "–", "–", "1'116 2)"]
    assert ["Net asset value per unit", "133.20", "122.40", "124.00 3)"] in found["overview"]
    assert "3) In EUR, the currency of the share class at the time." in found["overview"]
    assert not findings(about, "annual-assets")


@pytest.mark.parametrize(("code", "navs"), [("JPY", ["148", "136", "124"]), ("GBX", ["1.48", "1.36", "1.24"])])
def test_a_currency_has_its_own_decimals(tmp_path, code, navs):
    found = text_sections(fund(tmp_path, f"    currency: {code}"))["overview"]
    assert found[2][1:] == navs
    assert any("pence" in text for text in found) == (code == "GBX")


def test_classes_share_one_row_of_a_benchmark_and_its_account_names_rate_and_spread(tmp_path):
    top = "benchmark: {name: Cash + 2 %, rates: {file: rate.csv, scale: percent}, spread: 2%}"
    more = "  - {id: Y, nav: y.csv}\n  - {id: B, nav: nav.csv}"
    found = text_sections(fund(tmp_path, more, top, rate=csv(dict.fromkeys(NAV, 1)), y=csv(between("2025-06-30"))))
    assert [row[:2] for row in found["calendar_years"][1:6]] == [
        ["Share class A", "8.8 %"],
        ["Share class B", "8.8 %"],
        ["Benchmark (A, B)", "3.1 %"],  # 3 % act/360, compounded monthly
        ["Share class Y", "4.2 % 1)"],  # 148 / 142
        ["Benchmark", "1.5 %"],
    ]
    assert "(act/360)" in found["benchmarks"][1] and "spread of 2.00 % p.a." in found["benchmarks"][1]


def test_a_younger_class_shares_the_benchmark_s_row_for_its_whole_years(tmp_path):
    top = "benchmark: {name: Index, levels: nav.csv}"
    found = text_sections(fund(tmp_path, "  - {id: Y, nav: y.csv}", top, y=csv(between("2024-12-31"))))
    assert found["calendar_years"][2:4] == [
        ["Share class Y", "8.8 %", "–", "–", "–"],
        ["Benchmark", "8.8 %", "9.7 %", "10.7 %", "12.0 %"],
    ]


def test_a_hedged_class_says_that_its_benchmark_is_an_approximation(tmp_path):
    more, top = "  - {id: H, currency: EUR, hedged: true, nav: nav.csv}", "benchmark: {name: Index, levels: nav.csv}"
    found = text_sections(fund(tmp_path, more, top, FX + "risk_free_rate: {CHF: 1%, EUR: 1%}"))
    assert [row[:2] for row in found["calendar_years"][4:6]] == [["Share class H", "8.8 %"], ["Benchmark", "8.8 % 1)"]]
    assert "Share class H: The share class is hedged into EUR." in found["method"]
    assert found["benchmarks"][-1].startswith("Share class H: Approximation of the hedged index")
