"""Breakdowns, statistics and labels, from a folder. Expected values are worked out by hand."""

from datetime import date

import pytest

from reportgen.figures.holdings import holdings_figures, in_words, with_statistics
from reportgen.load.house import load_house
from reportgen.render.words import Words
from tests.load.holdings.held import found, house, rows, shown

BOTH = "holdings: h.csv\nbenchmark_holdings: b.csv\n"
BONDS = """\
Name;ISIN;Weight %;Coupon;Maturity;Rating;YTM;Mod. duration
Talbank;CH0000000015;20;1.5;15.03.2031;Aa1;2;6
Talbank;CH0000000015;10;1.5;15.03.2031;Aa1;2;6
Talbank;CH0000000023;25;0.125;31.12.2027;AA/Aa3;1;3
2% Seestadt 2044;CH0000000031;35;2;15.04.2044;BBB;3;16
Bergbahn;CH0000000049;5;4;30.06.2025;;5;0.5
Cash;;5;;;;;
"""


def loaded(folder):
    own = load_house(folder)
    return own, holdings_figures(own.funds[0].holdings, date(2024, 12, 31))


def worded(folder, language):
    own, figures = loaded(folder)
    words = Words(own.theme, language)
    return in_words(figures, words, words.formats)


def labels(folder, language):
    return [[each.name and each.name.get(language) for each in b.shares] for b in worded(folder, language).breakdowns]


def test_a_bond_fund(tmp_path):
    index = "Name,Weight,Rating,Maturity,Modified duration\nX,80%,AAA,2030-01-01,5\nY,20%,AA,2026-06-30,1.5\n"
    holdings = shown(house(tmp_path, BOTH + "type: bond", h=BONDS, b=index))
    assert [each["weight"] for each in holdings["top"]] == pytest.approx([0.35, 0.3, 0.25, 0.05])
    assert (holdings["count"], holdings["cash"]) == (4, 0.05)
    assert rows(holdings, "rating", "weight", "benchmark") == [
        ("AAA", 0, 80),
        ("AA", 55, 20),
        ("BBB", 35, 0),
        ("Not rated", 5, 0),
        ("Cash", 5, 0),
    ]
    assert rows(holdings, "maturity", "weight", "benchmark") == [
        ("0–1 year", 5, 0),
        ("1–3 years", 0, 20),
        ("3–5 years", 25, 0),
        ("5–7 years", 30, 80),
        ("Over 10 years", 35, 0),
        ("Cash", 5, 0),
    ]
    assert holdings["statistics"] == {
        "yield_to_maturity": pytest.approx((0.6 + 0.25 + 1.05 + 0.25) / 95),
        "modified_duration": pytest.approx(1.8 + 0.75 + 5.6 + 0.025),
        "average_coupon": pytest.approx((0.45 + 0.03125 + 0.7 + 0.2) / 95),
        "average_rating": "A+",  # places 1, 3 and 8 give 385 / 90 = 4.3
        "number_of_holdings": 4,
    }
    assert holdings["benchmark_statistics"] == {
        "modified_duration": pytest.approx(4.3),
        "average_rating": "AAA",
        "number_of_holdings": 2,
    }
    names = [str(each.name).replace("\xa0", " ") for each in worded(tmp_path, "de").largest[:3]]
    assert names == ["2% Seestadt 2044", "Talbank 1.5 % 15.03.2031", "Talbank 0.125 % 31.12.2027"]


def test_a_declared_statistic_wins(tmp_path):
    holdings = shown(
        house(tmp_path, "holdings: h.csv\ntype: bond\nratios: {modified_duration: 7.9, ptr: 30%}", h=BONDS)
    )
    assert holdings["statistics"]["modified_duration"] == 7.9
    own, figures = loaded(tmp_path)
    printed = [(each.key, each.figure.value) for each in with_statistics(figures, own.funds[0].settings.ratios)]
    assert printed[:3] == [("yield_to_maturity", 0.0226), ("modified_duration", 7.9), ("average_coupon", 0.0145)]
    assert printed[-1] == ("ptr", 0.3)


@pytest.mark.parametrize(("weights", "expected"), [((90, 10), {"modified_duration": 4}), ((89, 11), {}), ((9, 1), {})])
def test_a_statistic_needs_nearly_all_of_the_portfolio(tmp_path, weights, expected):
    content = "Name,Weight,Modified duration\nA,{}%,4\nB,{}%,\n".format(*weights)
    assert shown(house(tmp_path, h=content))["statistics"] == expected


def test_a_money_market_fund(tmp_path):
    content = "Name,Weight,Maturity,Next reset\nA,50%,2025-01-30,\nB,40%,2025-07-19,2025-01-10\nCash,10%,,\n"
    holdings = shown(house(tmp_path, "holdings: h.csv\ntype: money_market", h=content))
    assert rows(holdings, "maturity") == [("8–30 days", 50), ("Over 180 days", 40), ("Cash", 10)]
    assert holdings["statistics"]["weighted_average_maturity"] == pytest.approx(15 + 4 + 0.1)
    assert holdings["statistics"]["weighted_average_life"] == pytest.approx(15 + 80 + 0.1)


def test_an_equity_fund_beside_a_benchmark_in_another_language(tmp_path):
    own = "Name,ISIN,Weight,Sector,Country\nA,CH0000000015,58%,Health Care,CH\nB,DE0000000017,40%,IT,DEU\nCash,,2%,,\n"
    index = "Name;ISIN;Gewicht;Sektor;Land\n"
    index += "A N;CH0000000015;30%;Gesundheitswesen;Schweiz\nC;FR0000000010;70%;Energie;Frankreich\n"
    holdings = shown(house(tmp_path, BOTH + "type: equity", h=own, b=index))
    assert holdings["statistics"] == {"number_of_holdings": 2, "active_share": pytest.approx(0.7)}
    expected = [("Switzerland", 58, 30), ("Germany", 40, 0), ("France", 0, 70), ("Cash", 2, 0)]
    assert rows(holdings, "country", "weight", "benchmark") == expected
    assert rows(holdings, "sector", "weight", "benchmark")[0] == ("Health care", 58, 30)
    assert labels(tmp_path, "fr")[1] == ["Suisse", "Allemagne", "France", "Liquidités"]


def test_no_active_share_from_names_that_do_not_match(tmp_path):
    house(tmp_path, BOTH, h="Name,Weight\nAlpha AG,100%\n", b="Name,Weight\nALPHA N,100%\n")
    assert shown(tmp_path)["statistics"] == {}


def test_a_multi_asset_fund(tmp_path):
    settings = "holdings: h.csv\ntype: multi_asset\nstrategy: {Equities: 45%, Bonds: {weight: 50%, max: 60%}, Cash: 5%}"
    content = "Titel;Wert\nAktien;500\nA;300\nB;200\nObligationen;460\nC;400\nD;60\nKonto CHF;40\nTotal;1000\n"
    holdings = shown(house(tmp_path, settings, h=content))
    expected = [("Equities", 50, 45), ("Bonds", 46, 50), ("Cash", 4, 5)]
    assert (rows(holdings, "asset_class", "weight", "strategy"), found(tmp_path)) == (expected, [])
    by_class = {title: [each["name"] for each in top] for title, top in holdings["top_by_asset_class"].items()}
    assert by_class == {"Equities": ["A", "B"], "Bonds": ["C", "D"]}
    assert found(house(tmp_path, settings.replace("Bonds", "Gold"))) == [("holdings-strategy", "doubt")]


def test_a_real_estate_funds_cantons_are_no_countries(tmp_path):
    content = "Liegenschaft;Verkehrswert;Nutzung;Kanton\nA;700;Wohnen;BE\nB;300;Büro;GE\n"
    holdings = shown(house(tmp_path, "holdings: h.csv\ntype: real_estate", h=content))
    assert rows(holdings, "use") + rows(holdings, "region") == [
        ("Residential", 70),
        ("Office", 30),
        ("BE", 70),
        ("GE", 30),
    ]


@pytest.mark.parametrize(
    ("weights", "count", "other"), [([30] + [7] * 10, 8, 28), ([20] + [8] * 10, 10, 16), ([2] * 50, 10, None)]
)
def test_other_is_never_the_largest_row(tmp_path, weights, count, other):
    content = "Name,Weight,Sector\n" + "".join(f"P{n},{weight}%,S{n}\n" for n, weight in enumerate(weights))
    table = rows(shown(house(tmp_path, h=content)), "sector")
    assert (len(table), dict(table).get("Other")) == (count, other)
    assert loaded(tmp_path)[1].breakdowns[0].rest == (None if other else pytest.approx(0.8))


def test_holdings_without_a_group_are_named_when_they_are_many(tmp_path):
    content = "Name,Weight,Sector\nA,45%,\nB,30%,Banks\nC,25%,BANKING\n"
    assert rows(shown(house(tmp_path, h=content)), "sector") == [("Banks", 55), ("Other", 45)]
    content = content.replace("BANKING", "Food")
    assert rows(shown(house(tmp_path, h=content)), "sector") == [("Banks", 30), ("Food", 25), ("Not classified", 45)]


def test_bands_that_the_file_names_keep_their_order(tmp_path):
    content = "Name;Weight;Laufzeit\nA;40%;> 10 Jahre\nB;30%;1-3 Jahre\nC;20%;< 1 Jahr\nD;10%;5 bis 10 Jahre\n"
    assert [weight for _, weight in rows(shown(house(tmp_path, h=content)), "maturity")] == [20, 30, 10, 40]


def test_the_houses_words_come_before_ours(tmp_path):
    own = "glossary: words.csv\nwording: {sector.energy: {de: Energieträger, fr: Énergies, en: Power}}\n"
    words = "label;de;fr;en\nWatches;Uhren;Horlogerie;Watches\nHealthcare;Medizin;;\n"
    content = "Name,Weight,Sector,Currency\nA,50%,WATCHES,CHF\nB,30%,Health Care,USD\nC,20%,Energia,USD\n"
    house(tmp_path, own=own, h=content, words=words)
    assert labels(tmp_path, "de") == [["Uhren", "Medizin", "Energieträger"], ["Schweizer Franken", "US-Dollar"]]
    assert (labels(tmp_path, "fr")[0], found(tmp_path)) == (["Horlogerie", "Santé", "Énergies"], [])
    assert found(house(tmp_path, own=own, h=content.replace("WATCHES", "Cheese"))) == [("holdings-label", "warning")]


def test_columns_per_language_stay_as_written(tmp_path):
    content = (
        "name_fr,name_de,weight,sector_fr,Sector DE,Maturity\n"
        "Or,Gold,60%,Métaux,Metalle,2030-01-01\nZinc,Zink,30%,MÉTAUX,,2031-01-01\nC,C,10%,Soins de santé,Health,\n"
    )
    house(tmp_path, own="languages: [fr, de]\n", h=content)
    assert (labels(tmp_path, "de"), found(tmp_path)) == ([["Metalle", "Health"]], [])
    assert str(worded(tmp_path, "de").largest[0].name) == "Gold 01.01.2030"
