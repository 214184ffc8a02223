"""What the section says about funds of every shape, read back from the Word file."""

import pytest

from tests.documents.annual.folders import build_annual, word_sections
from tests.support import FUND, HOUSE, csv, pdf_pages, write

YEARS, SEVERAL = "Performance by calendar year", "Performance over several years"
FINANCIAL, OVERVIEW = "Performance by financial year", "Three-year overview"
FORMS = ("cumulative", "average p.a.")
# 10 % in each calendar year, and 5 % of it by the end of September.
NAV = {f"{2019 + n}-12-31": round(100 * 1.1**n, 6) for n in range(6)}
NAV |= {f"{2020 + n}-09-30": round(105 * 1.1**n, 6) for n in range(5)}
NAV = dict(sorted((NAV | {"2024-03-31": 149.3382}).items()))
SEPTEMBER = "financial_year_end: 09-30\n" + FUND


def section(folder, as_of, fund=SEPTEMBER, files=(), published=None, draft=False):
    write(folder, {"funds/xyz.yaml": fund, "nav.csv": csv(NAV), **dict(files)})
    return word_sections(build_annual(folder, as_of, *["--draft"] * draft, published=published))


def test_financial_years_stand_beside_calendar_years(tmp_path):
    found = section(tmp_path, "2024-09-30")
    assert found["XYZ Fund"][0] == "Annual report · Data as of 30.09.2024"
    assert found["XYZ Fund"][1].startswith("Financial year from 01.10.2023 to 30.09.2024")
    assert found[YEARS] == [
        ["Calculated in CHF", "YTD 2024 01.01.–30.09.", "2023", "2022", "2021", "2020"],
        ["XYZ Fund", "5.0 %", "10.0 %", "10.0 %", "10.0 %", "10.0 %"],
    ]
    assert found[FINANCIAL][:2] == [
        ["Calculated in CHF", "01.10.2023 – 30.09.2024", "01.10.2022 – 30.09.2023", "01.10.2021 – 30.09.2022"],
        ["XYZ Fund", "10.0 %", "10.0 %", "10.0 %"],
    ]
    assert ["Net asset value per unit", "153.7305", "139.7550", "127.0500"] in found[OVERVIEW]
    assert found["Benchmark"] == ["No benchmark is shown: No index fits."]


def test_published_late_it_has_no_current_year_and_since_launch_ends_with_the_last_one(tmp_path):
    house = {"reportgen.yaml": HOUSE + "annual: {several_years: [cumulative, per_annum], calendar_years: 3}"}
    found = section(tmp_path, "2024-09-30", files=house, published="2024-11-30")
    assert found[YEARS][0] == ["Calculated in CHF", "2023", "2022", "2021"]
    spans = [f"{span} {form}" for span in ("2021–2023", "Since launch to 31.12.2023") for form in FORMS]
    assert found[SEVERAL] == [["Calculated in CHF", *spans], ["XYZ Fund", "33.1 %", "10.0 %", "46.4 %", "10.0 %"]]
    assert found[FINANCIAL][0][1] == "01.10.2023 – 30.09.2024"


def test_half_year_is_not_annualised(tmp_path):
    found = section(tmp_path, "2024-03-31")
    assert found["XYZ Fund"][1].startswith("Half year from 01.10.2023 to 31.03.2024")
    assert [row[1] for row in found[FINANCIAL][:2]] == ["01.10.2023 – 31.03.2024", "6.9 %"]
    assert found[OVERVIEW][0] == ["As of", "31.03.2024", "30.09.2023", "30.09.2022", "30.09.2021"]


@pytest.mark.parametrize(("fund", "has_years"), [(SEPTEMBER, True), (FUND, False)])
def test_without_a_year_end_or_on_another_day_it_claims_to_be_no_annual_report(tmp_path, fund, has_years):
    found = section(tmp_path, "2024-12-31", fund)
    assert found["XYZ Fund"][0].startswith("Performance report")
    assert (FINANCIAL in found, OVERVIEW in found) == (has_years, has_years)
    assert found[SEVERAL][1] == ["XYZ Fund", "33.1 %", "10.0 %", "61.1 %", "10.0 %"]


def test_young_fund_has_its_part_year_only(tmp_path):
    found = section(tmp_path, "2024-09-30", files={"nav.csv": csv({"2024-07-01": 100, "2024-09-30": 105})})
    assert found[YEARS][:3] == [
        ["Calculated in CHF", "YTD 2024 01.07.–30.09."],
        ["XYZ Fund", "5.0 % 1)"],
        "1) From the launch on 01.07.2024.",
    ]
    assert SEVERAL not in found
    assert FINANCIAL not in found  # it would say the same
    assert found[OVERVIEW][0] == ["As of", "30.09.2024"]


def test_launched_on_a_year_s_last_valuation_it_has_no_launch_year_and_no_empty_column(tmp_path):
    found = section(tmp_path, "2023-12-31", FUND, {"nav.csv": csv({"2022-12-30": 100, "2023-12-29": 105})})
    assert found[YEARS][:2] == [["Calculated in CHF", "2023"], ["XYZ Fund", "5.0 %"]]
    assert SEVERAL not in found


def test_fund_with_only_its_launch_nav_says_so(tmp_path):
    found = section(tmp_path, "2024-09-30", files={"nav.csv": csv({"2024-09-30": 100})})
    assert found["Performance"][0].startswith("There is no completed period yet")


def test_each_currency_and_each_conversion_has_its_own_table(tmp_path):
    fund = SEPTEMBER + "    also_in: [EUR]\n  - {id: E, currency: EUR, nav: e.csv}\n  - {id: X, prices: x.csv}\n"
    files = {
        "reportgen.yaml": HOUSE + "fx: {pair: EUR/CHF, rates: eur.csv}",
        "eur.csv": csv(dict.fromkeys(NAV, 1.0) | {"2024-09-30": 0.84}),
        "e.csv": csv({"2023-12-31": 100, "2024-09-30": 102}),
        "x.csv": csv({"2023-12-31": 100, "2024-09-27": 97}),
    }
    found = section(tmp_path, "2024-09-30", fund, files)[YEARS]
    assert [row[:2] for row in found if isinstance(row, list)] == [
        ["Calculated in CHF", "YTD 2024 01.01.–30.09."],
        ["Share class A", "5.0 %"],
        ["Share class X 1)", "−3.0 % 2)"],
        ["Calculated in EUR", "YTD 2024 01.01.–30.09."],
        ["Share class E", "2.0 %"],
        ["Converted from CHF into EUR 3)", "YTD 2024 01.01.–30.09."],
        ["Share class A", "25.0 %"],
    ]
    assert "1) Measured on exchange prices." in found
    assert "2) Between the valuations of 31.12.2023 and 27.09.2024." in found


def test_a_gap_is_shown_as_one(tmp_path):
    nav = {day: value for day, value in NAV.items() if day != "2021-12-31"}
    found = section(tmp_path, "2024-09-30", files={"nav.csv": csv(nav)}, draft=True)[YEARS]
    assert found[1:] == [
        ["XYZ Fund", "5.0 %", "10.0 %", "– 1)", "– 1)", "10.0 %"],
        "1) The data for this period are not available.",
    ]


def test_overview_keeps_each_amount_in_the_units_and_under_the_date_it_belongs_to(tmp_path):
    fund = "net_assets: assets.csv\n" + SEPTEMBER
    fund += """\
    distributions: paid.csv
    splits: {date: 2024-03-31, ratio: 2}
    net_assets: 999
    ter: 1.1%
    ter_date: 2024-09-30
    financial_years: [{end: 2023-09-30, net_assets: 1397550, units: 10000, ter: 1.25%}]
"""
    files = {
        "nav.csv": csv({day: value / 2 if day >= "2024-03-31" else value for day, value in NAV.items()}),
        "paid.csv": "date,amount,type\n2023-09-30,1,income\n2023-12-31,3,income\n2024-09-30,0.25,capital_gain\n"
        "2022-09-30,0.35,withholding_tax\n",
        "assets.csv": csv({"2022-09-15": 1_000_000, "2023-09-29": 1_397_550, "2024-09-30": 1_500_000}),
    }
    assert section(tmp_path, "2024-09-30", fund, files)[OVERVIEW][1:10] == [
        ["Net fund assets (CHF)", "1'500'000", "1'397'550", "–"],
        ["Share class A (CHF)", "", "", ""],
        ["Units outstanding", "–", "10'000 1)", "–"],
        ["Net asset value per unit", "76.8653", "139.7550 1)", "127.0500 1)"],
        ["Gross distributions per unit", "1.75 2)", "1.00 1)", "–"],
        ["Withholding tax paid per unit", "–", "–", "0.35 1)"],
        ["Total expense ratio (TER)", "1.10 %", "1.25 %", "–"],
        "1) Before the split of 31.03.2024 (new units per old unit: 2); not adjusted.",
        "2) Per unit after the split of 31.03.2024 (new units per old unit: 2).",
    ]


def test_a_predecessor_lends_its_performance_but_not_its_prices(tmp_path):
    fund = SEPTEMBER + (
        "    predecessor: {name: Old Fund, kind: restructuring, until: 2022-12-31, nav: old.csv,"
        " same_policy: true, same_costs: true}\n"
    )
    own = {day: value / 1.331 for day, value in NAV.items() if day >= "2022-12-31"}
    found = section(tmp_path, "2024-09-30", fund, {"old.csv": csv(NAV), "nav.csv": csv(own)})
    assert found[YEARS][1] == ["XYZ Fund", "5.0 %", "10.0 %", "10.0 % 1)", "10.0 % 1)", "10.0 % 1)"]
    assert "Old Fund" in found[YEARS][2]
    assert ["Net asset value per unit", "115.50", "105.00", "–"] in found[OVERVIEW]


def test_a_composite_is_disclosed_with_its_providers(tmp_path):
    blend = """\
benchmark:
  - {name: Long Gone, levels: nav.csv, until: 2010-12-31}
  - {name: Old, levels: nav.csv, until: 2021-12-31, type: price}
  - name: Blend
    rebalance: yearly
    composition_at: example.org
    components:
      - {name: Shares, weight: 62.5%, levels: nav.csv, provider: Index Co}
      - {name: Bonds, weight: 37.5%, levels: nav.csv}
"""
    assert section(tmp_path, "2024-09-30", blend + SEPTEMBER)["Benchmark"] == [
        "Blend",
        "Benchmark since 01.01.2022. The components are reset to their weights yearly. "
        "Composition of the benchmark: example.org.",
        ["Component", "Weight", "Currency", "Provider"],
        ["Shares", "62.50 %", "CHF", "Index Co"],
        ["Bonds", "37.50 %", "CHF", "–"],
        "Old (price index)",
        "Benchmark from 01.01.2011 to 31.12.2021. "
        "Old is a price index: unlike the fund’s performance, it leaves out dividends and interest.",
    ]


def test_twenty_classes_flow_over_pages_that_repeat_the_table_s_head(tmp_path):
    fund = SEPTEMBER + "".join(f"  - {{id: C{n}, nav: nav.csv}}\n" for n in range(19))
    found = section(tmp_path, "2024-09-30", fund)
    assert [row[1] for row in found[YEARS][1:21]] == ["5.0 %"] * 20
    pages = pdf_pages(tmp_path / "output" / "2024-09-30" / "annual_xyz_en.pdf")
    assert " ".join(pages).count("Share class C18") == 4
    assert all("Calculated in CHF" in page for page in pages if "10.0 %" in page)
