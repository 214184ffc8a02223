"""What a house, a fund and a class can say about their sheets."""

import io
import json
import pickle
import re

import pypdf
import pytest
from PIL import Image

from reportgen.model.digest import digest
from tests.documents.factsheet.sheets import AS_OF, contents, files_of, texts
from tests.support import FUND, HOUSE, csv, findings, wavy, write

NAV = {"nav.csv": csv(wavy("2021-12-31"))}
RICH_HOUSE = """\
brand: {logo: logo.png, logo_height: 45, charts: {fund: "#00aa55", benchmark: "#cc8800"}}
key_facts: [{label: Dealing, value: weekly}, {label: Cut-off, value: "12:00"}]
terms: {term: TER, text: All ongoing costs.}
index_notices: {acme: Acme does not sponsor the fund., Other: Not this one.}
documents_at: https://example.org/documents
"""
RICH_FUND = """\
name: XYZ Fund
currency: CHF
type: bond
domicile: LU
representative: Muster AG
paying_agent: Musterbank AG
management_company: Muster S.A.
benchmark: {name: Acme Bonds, levels: index.csv, type: price}
key_facts: {label: Dealing, value: daily}
risk_class: 3
holding_period: 4
opportunities: {fr: [Un., Deux.], de: [Eins., Zwei.], en: [Steady income., Broad spread.]}
risks: Rates can rise.
investor_profile: For patient investors.
managers: {name: Bond team, role: Lead, since: 2019, picture: team.png}
holdings: holdings.csv
ratios:
  effective_duration: {value: 5.2, benchmark: 6.0}
  weighted_average_life: 45
  ptr: {value: 35%, date: 2023-12-31}
classes:
  - id: A
    name: A Retail
    nav: nav.csv
    decimals: 2
    factsheet: {periods: [1y, inception], risk_figures: [volatility]}
    issuing_commission: max. 5%
    performance_fee: 10%
    fee_terms: {performance_fee: With a high-water mark}
"""
BONDS = """\
name,weight %,coupon %,maturity,rating,yield to maturity %
Talbank,50,1.5,2031-03-15,AAA,1.0
Bergwerk,30,2.125,2027-06-30,BB,4.0
Seebahn,20,0.25,2025-09-30,AA,1.5
"""


def picture(size):
    Image.new("RGB", size, "navy").save(buffer := io.BytesIO(), "PNG")
    return buffer.getvalue()


def text_of(folder, files, **which):
    return " ".join(texts(files_of(folder, files, **which)[".pdf"]))


@pytest.fixture(scope="module")
def rich(tmp_path_factory):
    files = {
        "reportgen.yaml": HOUSE + RICH_HOUSE,
        "funds/xyz.yaml": RICH_FUND,
        "nav.csv": csv(dict.fromkeys(wavy("2021-12-31", "2024-11-28").index, 100) | {"2024-11-29": 101.234}),
        "index.csv": csv(wavy("2023-03-01")),
        "holdings.csv": BONDS,
        "logo.png": picture((300, 100)),
        "team.png": picture((1500, 2000)),
    }
    return files_of(tmp_path_factory.mktemp("rich"), files)


@pytest.mark.parametrize(
    "part",
    [
        "Share class A Retail · CHF",
        "Dealing daily Cut-off 12:00",
        "Management company Muster S.A.",
        "Benchmark Acme Bonds (price index)",
        "Performance fee 10.00 % With a high-water mark Issuing commission max. 5.00 %",
        "Recommended holding period 4 years",
        "Cumulative 1 year Since launch 31.12.2021 Fund 1.23 1.23",
        "YTD 2024 01.01.–30.11.",
        "The benchmark is shown from 01.03.2023",
        "Yield to maturity 2.00 %",  # 0.5 x 1 + 0.3 x 4 + 0.2 x 1.5
        "Effective duration 5.2 years 6.0 years",
        "45 days",
        "(31.12.2023) 35 %",
        "Talbank 1.500 15.03.2031 50.00 Bergwerk 2.125 30.06.2027 30.00",
        "AAA 50.00 AA 20.00 BB 30.00",
        "Bond team Lead Since 2019",
        "For patient investors.",
        "Steady income.",
        "Rates can rise.",
        "Glossary TER: All ongoing costs.",
        "Acme does not sponsor the fund.",
    ],
)
def test_it_is_printed(rich, part):
    assert part in " ".join(texts(rich[".pdf"]))


def test_what_was_not_chosen_is_left_out(rich):
    assert not re.findall("weekly Cut|Not this one|drawdown,|Decline|1 month|Rolling", " ".join(texts(rich[".pdf"])))


def test_colours_pictures_and_links(rich):
    page, pdf = rich[".html"].decode(), pypdf.PdfReader(io.BytesIO(rich[".pdf"]))
    assert 'stroke="#00aa55"' in page and 'stroke="#cc8800"' in page and "height:45.0pt" in page
    assert {each.image.size for sheet in pdf.pages for each in sheet.images} == {(300, 100), (240, 240)}
    links = [note.get_object() for sheet in pdf.pages for note in sheet.get("/Annots", ())]
    assert {link["/A"]["/URI"] for link in links} == {"https://example.org/documents", "https://example.org"}


def test_the_nearest_setting_wins(tmp_path):
    house = (
        "factsheet: {chart_years: 2, calendar_years: 3, types: {money_market: {calendar_years: 4, monthly_years: 1}}}"
    )
    fund = FUND + "    factsheet: {monthly_years: 2}\n    languages: fr\n  - {id: B, nav: nav.csv}\n"
    fund += "type: money_market\nlanguages: [de, en]\ndecimals: 3\nfactsheet: {chart_years: 1}\n"
    _, sheets = contents(write(tmp_path, NAV | {"reportgen.yaml": HOUSE + house, "funds/xyz.yaml": fund}))
    a, b = (sheets[each].view.layout for each in "AB")
    assert (a.chart_years, a.calendar_years, a.monthly_years, b.monthly_years) == (1, 4, 2, 1)
    assert "beta" not in a.risk_figures and not a.drawdown_chart
    assert (sheets["A"].languages, sheets["B"].languages, sheets["B"].view.decimals) == (("fr",), ("de", "en"), 3)


@pytest.mark.parametrize(
    ("settings", "rule", "part"),
    [
        ("factsheet: {sections: [returns, holdngs]}", "settings", "No section 'holdngs'"),
        ("factsheet: {sections: [growth]}", "sfama-27", "calendar_years"),
        ("factsheet: {periods: [1y]}", "settings", "add `inception`"),
        ("decimals: 0", "sfama-23", "one decimal"),
        ("risks: {de: [a, b], fr: [a], en: [a]}", "settings", "de has 2, fr has 1"),
        ("managers: {name: Team, picture: nav.csv}", "image", "no picture that we can read"),
    ],
)
def test_check_names_a_funds_mistake_with_its_line(tmp_path, settings, rule, part):
    found = findings(write(tmp_path, NAV | {"funds/xyz.yaml": FUND + settings}), str(AS_OF))
    assert any((f["rule"], f["file"], f["line"]) == (rule, "funds/xyz.yaml", 7) and part in f["message"] for f in found)


def test_a_sheet_does_not_grow_with_the_number_of_classes(tmp_path):
    def sheet(count):
        classes = [
            {"id": f"K{n:02}", "nav": "nav.csv", "currency": "EUR" if n % 20 == 1 else "CHF"} for n in range(count)
        ]
        fund = {"name": "XYZ", "currency": "CHF", "factsheet": {"most_classes": 4}, "classes": classes}
        files = {"funds/xyz.yaml": json.dumps(fund), "nav.csv": csv(wavy("2024-06-28"))}
        theme, sheets = contents(write(tmp_path / str(count), files))
        return theme, sheets["K01"]

    (_, few), (theme, many) = sheet(6), sheet(30)
    assert len(pickle.dumps(many)) < 1.05 * len(pickle.dumps(few)) and digest(many) != digest(few)
    text = " ".join(texts(many.files(theme, "en", False)[".pdf"]))
    assert re.findall(r"(K\d\d) (?:CHF|EUR) \d", text) == ["K00", "K01", "K02", "K21"]
    assert "Further share classes of the fund: 26." in text


def test_real_estate_on_the_price_and_on_the_nav(tmp_path):
    files = {
        "funds/xyz.yaml": FUND
        + "    prices: prices.csv\n    distributions: paid.csv\ntype: real_estate\nfinancial_year_end: 09-30\n",
        "prices.csv": csv(wavy("2022-09-30", "2024-11-29") * 0 + 120),
        "nav.csv": csv({"2022-09-30": 100, "2023-09-30": 104, "2024-09-30": 125}),
        "paid.csv": csv({"2023-12-15": 3}, "date,amount"),
    }
    text = text_of(tmp_path, files)
    assert "Exchange price (29.11.2024) CHF 120.00 NAV (30.09.2024) CHF 125.00 Discount to NAV −4.0 %" in text
    assert "Return on the NAV 4.0 23.1 NAV at the end, CHF 104.00 125.00" in text  # (125 + 3) / 104
    assert "Premium or discount at the end +15.4 −4.0" in text
    assert "Distribution yield 2.50 %" in text


@pytest.mark.parametrize(("weights", "noted"), [((33.34, 33.33, 33.33), 1), ((50, 30, 20), 0)])
def test_a_ring_beside_the_strategy_and_one_note_on_rounding(tmp_path, weights, noted):
    rows = zip(("Alpha,{},Equities", "Beta,{},Bonds", "Gamma,{},Real estate"), weights, strict=True)
    fund = FUND + "type: multi_asset\nholdings: h.csv\nstrategy: {Bonds: {weight: 100%, min: 20%, max: 100%}}\n"
    house = HOUSE + "factsheet: {sections: [calendar_years, holdings]}"
    holdings = "name,weight %,asset class\n" + "".join(row.format(weight) + "\n" for row, weight in rows)
    text = text_of(tmp_path, {"reportgen.yaml": house, "funds/xyz.yaml": fund, "h.csv": holdings})
    assert f"Bonds {weights[1]:.1f} 100.0 20–100" in text and f"top 1, in % Alpha {weights[0]:.1f}" in text
    assert text.count("Because of rounding") == noted


def test_yen_and_a_suspension(tmp_path):
    fund = FUND.replace("CHF", "JPY") + "    suspended: [{from: 2024-10-01, reason: Trading halt.}]\n"
    text = text_of(tmp_path, {"funds/xyz.yaml": fund, "nav.csv": csv(wavy("2022-12-30", "2024-09-30") * 0 + 11854)})
    assert "JPY 11'854 " in text
    assert text.index("suspended since 01.10.2024. Trading halt.") < text.index("Key facts")


def test_headings_show_the_dates_used(tmp_path):
    navs = wavy("2021-12-31")
    text = text_of(tmp_path, {"nav.csv": csv(navs.drop(navs["2023-12-23":"2023-12-31"].index))})
    assert "YTD 2024 22.12.2023– 30.11.2024" in text
    assert text.count("No net asset value for 31.12.2023: that of 22.12.2023 is used.") == 1
