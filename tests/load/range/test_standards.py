from datetime import date

from reportgen.load.files import Files
from reportgen.load.range.inspection import inspect_range
from reportgen.load.tables.reader import Reader
from reportgen.model.settings.source import Source
from tests.load.range.books import DEFAULTS, NAV, A, B, C, funds, holds, ranged, said, xlsx
from tests.support import FUND, REAL, figures, needs_real

OPENFUNDS = {
    "OFST010110": ["Équilibré Fund"] * 3,
    "OFST010410 Fund Currency": ["CHF"] * 3,
    "OFST010300(de)": ["Ziel"] * 3,
    "OFST010300": ["Aim"] * 3,
    "OFST010440": ["09-30"] * 3,
    "OFST6102CH": ["Vertreter AG"] * 3,
    "OFST020000": [A, B, C],
    "OFST020050": ["A", "A", "I"],
    "OFST020540": ["CHF", "EUR", "CHF"],
    "OFST020400": ["accumulating", "accumulating & distributing", "distributing"],
    "OFST023200": ["The Index"] * 3,
    "OFST452000": [0.0125, 0.011, "0.5%"],
    "OFST452120": [0.017, None, None],
    "OFST452130": [date(2024, 9, 30), None, None],
    "OFDY000060": [5e7] * 3,
    "OFDY000061": ["2024-11-29"] * 3,
    "OFDY005060": ["2020-01-06", "2020-01-06", None],
    "OFDY005062": [0.25, 0.3333, None],
    "OFST999999": ["unused"] * 3,
}


def table(columns):
    return xlsx(Data=[list(columns), *zip(*columns.values(), strict=True)])


def test_openfunds_ids_are_headers(tmp_path):
    settings = 'defaults:\n  fund: {benchmark: {levels: "{fund}.csv"}}\n  class: {nav: nav.csv}\n'
    fund = funds(ranged(tmp_path, table(OPENFUNDS), settings, {"equilibre-fund.csv": NAV}))["equilibre-fund"].settings
    assert (fund.objective.get("de"), fund.objective.get("fr"), fund.financial_year_end) == ("Ziel", "Aim", (9, 30))
    assert (str(fund.representative), str(fund.benchmark[0].name)) == ("Vertreter AG", "The Index")
    assert (fund.net_assets.amount, fund.net_assets.date) == (5e7, date(2024, 11, 29))
    assert [(each.id, each.management_fee, each.income, [s.ratio for s in each.splits]) for each in fund.classes] == [
        ("A CHF", 0.0125, "accumulating", [4]),
        ("A EUR", 0.011, "distributing", [3]),
        ("I", 0.005, "distributing", []),
    ]
    (ratio,) = fund.classes[0].ratios
    assert (ratio.key, ratio.value, ratio.date) == ("ter_with_performance_fee", 0.017, date(2024, 9, 30))


def test_per_cent_in_a_field_of_fractions_is_refused(tmp_path):
    columns = {"fund": ["eq"], "class": ["A"], "name": ["Equity"], "currency": ["CHF"], "OFST452000": [0.75]}
    holds(said(ranged(tmp_path, table(columns))), "settings range.xlsx:2 Sheet 'Data', cell E2: 0.75 would be 75%")


def test_tables_are_joined_by_isin_also_to_a_funds_file(tmp_path):
    own = f"fund,class,name,currency,isin\neq,A,Equity,CHF,{A}\n"
    ept = f"00030_Id;00060_Currency;01090_SRI;01120_RHP;04040_Text\n{B};CHF;3;4;x\n{A};EUR;5;7;x\n{C};USD;1;1;x\n"
    files = {"ept.csv": ept, "funds/xyz.yaml": FUND + f"    isin: {B}\n"}
    found = funds(ranged(tmp_path, own, "range: [ept.csv, range.csv]\n" + DEFAULTS, files))
    classes = {name: fund.settings.classes for name, fund in found.items()}
    assert {
        name: [(c.id, c.currency, c.risk_class, c.holding_period) for c in each] for name, each in classes.items()
    } == {
        "eq": [("A", "EUR", 5, 7)],
        "xyz": [("A", "CHF", 3, 4)],
    }


def test_a_later_file_corrects_an_earlier_one_only_if_told(tmp_path):
    own = f"fund,class,name,currency,isin\neq,A,Equity,CHF,{A}\n"
    files = {f"ept/{year}.csv": f"00030,01090\n{A},{risk}\n" for year, risk in ((2023, 3), (2024, 4))}
    assert (
        "is '4' here, but '3' in ept/2023.csv:2"
        in said(ranged(tmp_path, own, "range: [range.csv, ept]\n" + DEFAULTS, files))[0]
    )
    ranged(tmp_path, own, "range: [range.csv, {file: ept, corrections: latest}]\n" + DEFAULTS)
    assert funds(tmp_path)["eq"].settings.classes[0].risk_class == 4


@needs_real
def test_a_real_ept(tmp_path):
    own = "fund,class,name,currency,isin\niris,B,Iris,SEK,SE0012204766\ndahlia,D,Dahlia,SEK,SE0016075006\n"
    files = {"ept.xlsx": (REAL / "standards/ept_captor.xlsx").read_bytes()}
    found = funds(ranged(tmp_path, own, "range: [range.csv, ept.xlsx]\n" + DEFAULTS, files))
    classes = [found[name].settings.classes[0] for name in ("iris", "dahlia")]
    assert [(each.currency, each.risk_class, each.holding_period) for each in classes] == [("SEK", 3, 5), ("EUR", 2, 2)]


def test_inspection_says_what_each_column_is(tmp_path):
    found = inspect_range(Reader(Files(ranged(tmp_path, table(OPENFUNDS)))), Source(file="range.xlsx"))
    assert found.errors == []
    assert ("Column", "OFST010300(de): the fund's objective, in de") in found.facts
    assert ("Not used", "OFST999999") in found.facts
    assert ("Fund", f"equilibre-fund: A CHF {A}, A EUR {B}, I {C}") in found.facts


def test_openfunds_facts_have_dates_of_their_own(tmp_path):
    own = f"fund,class,name,currency,isin,financial_year_end\neq,A,Equity,CHF,{A},30.09.2000\n"
    flat = (
        "OFST020000;OFST010110;OFDY000060 AuM;OFDY000061;OFDY000070;OFDY000071;OFST452100;OFST452110\n"
        f"{A};Equity;51000000;2024-11-29;21000000;2024-11-28;0.009125;2024-09-30\n"
    )
    fund = funds(ranged(tmp_path, own, "facts: flat.csv\n" + DEFAULTS, {"flat.csv": flat}))["eq"]
    (share_class,) = fund.classes
    assert fund.net_assets.latest(date(2024, 12, 31)) == (date(2024, 11, 29), 51e6)
    assert share_class.net_assets.latest(date(2024, 12, 31)) == (date(2024, 11, 28), 21e6)
    assert [(each.key, each.date, each.value) for each in share_class.facts] == [("ter", date(2024, 9, 30), 0.009125)]
    assert fund.settings.financial_year_end == (9, 30)


def test_openfunds_weights_are_fractions_also_in_an_extract(tmp_path):
    held = "OFPH000010;OFPH000200;OFPH000300\n2024-11-29;Alpha;0.06\n2024-11-29;Beta;0.045\n"
    ranged(tmp_path, "fund,class,name,currency,holdings\neq,A,Equity,CHF,h.csv\n", files={"h.csv": held})
    assert [each["weight"] for each in figures(tmp_path, "2024-11-30")["funds"][0]["holdings"]["top"]] == [0.06, 0.045]
