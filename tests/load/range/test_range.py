from datetime import date

import pytest

from reportgen.load.files import Files
from reportgen.load.house import read_house_settings
from reportgen.load.range.descriptions import describe_funds, named_classes
from reportgen.load.tables.reader import Reader
from tests.load.range.books import DEFAULTS, NAV, A, B, C, Percent, funds, holds, ranged, said, xlsx
from tests.support import FUND, write

TWO = f"fund,class,name,currency,isin,ter\neq,A,Equity,CHF,{A},1.5%\neq,I,,,{B},\n"


def test_typed_cells_become_settings(tmp_path):
    header = ["Fund", "Class", "Name", "name_fr", "currency", "class_currency", "valor", "Management fee", "launch"]
    header += ["income", "distribution_yield", "also_in", "risk_class", "class_risk_class", "# mine", "risks"]
    rows = [
        ["Our range"],
        header,
        ["eq", "A", "Equity", "Actions", "CHF", None, 99910001, Percent(0.011), date(2023, 7, 3), "Distributing", "ja"],
        ["eq", 2, "Equity", None, None, "EUR", *[None] * 4, False, "USD, GBP", 4, 5, "?", "• Falls.\n• Rates."],
    ]
    fund = funds(ranged(tmp_path, xlsx(Range=rows, Notes=[["nothing"]])))["eq"].settings
    first, second = fund.classes
    assert (fund.name.get("fr"), fund.name.get("de"), fund.currency, fund.risk_class) == ("Actions", "Equity", "CHF", 4)
    assert (first.valor, first.management_fee, first.launch) == ("99910001", 0.011, date(2023, 7, 3))
    assert (first.income, first.distribution_yield, first.currency) == ("distributing", True, None)
    assert (second.id, second.currency, second.also_in, second.risk_class) == ("2", "EUR", ("USD", "GBP"), 5)
    assert list(map(str, fund.risks)) == ["Falls.", "Rates."]
    assert str(first.at("launch")) == "range.xlsx:3"


def test_yes_and_no_in_italian(tmp_path):
    rows = [["fund", "class", "name", "currency", "distribution_yield"]]
    rows += [["eq", "A", "Equity", "CHF", "Sì"], ["eq", "I", None, None, "FALSO"]]
    classes = funds(ranged(tmp_path, xlsx(Range=rows)))["eq"].settings.classes
    assert [each.distribution_yield for each in classes] == [True, False]


def test_all_mistakes_come_at_once_by_sheet_and_cell(tmp_path):
    rows = [
        ["fund", "class", "name", "currency", "isin", "ter", "custodain", "launch"],
        ["eq", "A", "Equity", "CHF", A[:-1] + "7", 0.015],
        ["eq", "I", "Equity", "EUR", B, None, None, "31.02.2024"],
        ["eq", "I"],
        [None, "X"],
        ["bd", "A", None, "CHF", C],
        ["bd", None, None, None, None, Percent(0.01)],
    ]
    at = "range.xlsx:{} Sheet 'Range', cell {}: "
    holds(
        said(ranged(tmp_path, xlsx(Range=rows))),
        "table " + at.format(1, "G1") + "unknown column 'custodain'. Did you mean 'custodian'?",
        "settings " + at.format(2, "E2") + "`isin`: the check digit",
        "settings " + at.format(2, "F2") + "`ter`: found '0.015'",
        "settings " + at.format(3, "D3") + "`currency` is 'EUR' here, but 'CHF' in range.xlsx:2",
        "settings " + at.format(3, "H3") + "`launch`: found '31.02.2024'",
        "settings " + at.format(4, "B4") + "class I is also in range.xlsx:3",
        "settings " + at.format(5, "A5") + "the row names no fund",
        "settings range.xlsx:6 Sheet 'Range', row 6: `name` is missing",
        "settings " + at.format(7, "B7") + "the row describes a share class, but does not name it",
    )


def test_one_isin_for_two_classes_does_not_make_them_one(tmp_path):
    holds(said(ranged(tmp_path, TWO.replace(B, A))), "isin-twice range.csv:2", "isin-twice range.csv:3")


def test_a_funds_file_adds_to_its_rows(tmp_path):
    own = """\
        custodian: Bank
        classes:
          - {id: A, ter: 1.50 %, splits: {date: 2020-01-06, ratio: 2}}
          - {id: N}
        """
    fund = funds(ranged(tmp_path, TWO, files={"funds/eq.yaml": own}))["eq"].settings
    assert [(each.id, each.ter, len(each.splits)) for each in fund.classes] == [
        ("A", 0.015, 1),
        ("I", None, 0),
        ("N", None, 0),
    ]
    assert str(fund.at("custodian")) == "funds/eq.yaml:1"
    write(tmp_path, {"funds/xyz.yaml": None, "funds/eq.yaml": own.replace("1.50", "1.6")})
    holds(said(tmp_path), "settings funds/eq.yaml:3 `ter` is '1.6 %' here, but '1.5%' in range.csv:2 (Cell F2)")


def test_defaults_fill_what_is_not_given_and_a_dash_keeps_them_away(tmp_path):
    table = f"""\
        fund,class,name,currency,isin,custodian,nav,nav_value,benchmark,income
        eq,A,Equity,CHF,{A},,,,Index,accumulating
        eq,I,,,{B},,nav.csv,,,accumulating
        bd,A,Bond,CHF,{C},-,,other,,distributing
        """
    settings = """\
defaults:
  fund: {custodian: Bank, no_benchmark_reason: None fits., benchmark: {levels: "{fund}.csv"}}
  class: {nav: {file: "navs/*.csv", where: {ISIN: "{isin}"}}, distributions: "paid/{fund}_{class}.csv"}
"""
    navs = f"date,ISIN,NAV,other\n2024-11-29,{A},101,1\n2024-11-29,{C},103,7\n"
    files = {"navs/1.csv": navs, "eq.csv": NAV, "paid/bd_A.csv": "ex-date,amount\n2024-04-15,0.1\n"}
    equity, bond = (found := funds(ranged(tmp_path, table, settings, files)))["eq"], found["bd"]
    assert (str(equity.settings.custodian), bond.settings.custodian) == ("Bank", None)
    assert [each.prices.series.iloc[0] for each in (*equity.classes, *bond.classes)] == [101, 100, 7]
    assert (equity.settings.benchmark[0].levels.file, equity.settings.no_benchmark_reason) == ("eq.csv", None)
    assert (bond.settings.benchmark, len(bond.classes[0].distributions)) == ((), 1)
    (tmp_path / "paid/bd_A.csv").unlink()
    holds(
        [each for each in said(tmp_path) if "paid" in each],
        "settings reportgen.yaml:5 `distributions`: there is no file",
    )


def test_a_mistake_in_the_defaults_is_said_once(tmp_path):
    found = said(ranged(tmp_path, TWO + "bd,A,Bond,CHF,,\n", DEFAULTS.replace("fund: {", "fund: {ter: 1%, ")))
    holds(found, "settings reportgen.yaml:4 Unknown setting `ter`. It belongs under `class`.")


def test_a_placeholder_needs_its_value_and_is_left_in_sentences_and_existing_names(tmp_path):
    fund = FUND.replace("nav.csv", '"{class}.csv"') + "objective: Our {fund} grows.\n"
    loaded = funds(write(tmp_path, {"funds/xyz.yaml": fund, "A.csv": NAV, "{class}.csv": NAV}))["xyz"].settings
    assert (loaded.classes[0].nav.file, str(loaded.objective)) == ("{class}.csv", "Our {fund} grows.")
    write(tmp_path, {"funds/xyz.yaml": FUND.replace("nav.csv", '"{isin}.csv"')})
    holds(said(tmp_path), "placeholder funds/xyz.yaml:6 '{isin}.csv' needs {isin}, but class A has no `isin`")


@pytest.mark.parametrize("table", [b"", "a,b\n1,2\n", xlsx(One=[["fund", "class"]], Two=[["fund", "class"]])])
def test_a_file_without_one_range_is_refused(tmp_path, table):
    assert any(" It needs the columns `fund`" in each or "One, Two" in each for each in said(ranged(tmp_path, table)))


def test_classes_are_named_without_loading_them(tmp_path):
    reader = Reader(Files(ranged(tmp_path, TWO, files={"funds/eq.yaml": "classes: {id: N, closed: 2020-01-01}"})))
    described = describe_funds(reader, read_house_settings(reader.files, [])[0], [])
    assert [(each.id, each.isin, each.closed, str(each.where)) for each in named_classes(reader, described["eq"])] == [
        ("A", A, False, "range.csv:2"),
        ("I", B, False, "range.csv:3"),
        ("N", None, True, "funds/eq.yaml:1"),
    ]
