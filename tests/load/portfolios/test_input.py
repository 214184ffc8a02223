"""Bad input gets an error with its place, and no figure."""

import pytest

from tests.figures.portfolio.folders import END, MID, START, folder, levels, refusal, rows, rules, strategy, whole
from tests.support import FUND, build, csv, findings, run, wavy

YEAR, HALVES = (START, END), (START, MID, END)
TWO = rows(YEAR, A=(100, 110), B=(100, 100))
ALL_A = "strategy: [{group: A, weight: 100%}]\n"
CASH = (100, 100, 100)


@pytest.mark.parametrize(
    ("values", "flows", "place", "words"),
    [
        (rows(HALVES, A=(100, None, 110), C=CASH), [], "values.csv:2", f"no value on {MID}"),
        (rows(HALVES, A=(100, "", 110), C=CASH), [], "values.csv:3", f"is empty: 'A' has no value on {MID}"),
        (rows(HALVES, A=(100, 105, None), C=CASH), [], "values.csv:3", "no flow that takes this out"),
        (rows(HALVES, A=(100, 105, None), C=CASH), [f"{END},A,-2,"], "values.csv:3", "no flow that takes this out"),
        (rows(HALVES, A=(None, 105, 110), C=CASH), [], "values.csv:2", "no flow that brings this in"),
        (rows(HALVES, A=(0, None, None), C=CASH), [f"{END},A,50,"], "flows.csv:2", f"no value on {END}"),
        (rows(HALVES, A=(None, None, 0), C=CASH), [f"{MID},A,-50,"], "flows.csv:2", f"no value on {MID}"),
        ([*TWO, f"{END},A,110"], [], "values.csv:6", "here and in line 3"),
        ([*TWO, f"{END},,210"], [], "values.csv:6", "no position"),
        ([*TWO[:2], ",B,100", *TWO[2:]], [], "values.csv:4", "date"),
        ([], [], "values.csv:None", "no valuation"),
        (TWO, [f"{MID},a,5,"], "flows.csv:2", "Did you mean 'A'?"),
        (TWO, [f"{MID},A,,"], "flows.csv:2", "no amount"),
        (TWO, [f"{MID},A,1,", ",A,5,"], "flows.csv:3", "date"),
        (TWO, [f"{MID},A,5,gift"], "flows.csv:2", "Unknown kind 'gift'"),
        (TWO, [f"{MID},A,5,withdrawal"], "flows.csv:2", "Make it negative"),
        (TWO, [f"{MID},A,-5,income"], "flows.csv:2", "`transfer`"),
        (TWO, [f"{MID},A,5,transfer", f"{MID},B,-4,transfer"], "flows.csv:2", "add up to CHF 1.00"),
    ],
)
def test_rows(tmp_path, values, flows, place, words):
    found = refusal(folder(tmp_path, values, flows, flow_columns=",kind"))[0]
    assert f"{found['file']}:{found['line']}" == place and words in found["message"]
    assert found["portfolio"] == "p"


@pytest.mark.parametrize(
    ("columns", "cells", "settings", "words"),
    [
        (",currency", ",dollars", "", "ISO currency code"),
        (",currency", ",USD", "", "no exchange rate from USD to CHF"),
        (",sells", ",USD", "", "no `notional`"),
        (",notional,buys,sells", ",5,USD,USD", "", "buys and sells one currency"),
        (",notional,sells", ",-5,USD", "", "notional is negative"),
        (",notional,expiry,interest_rate", f",5,{END},", "basis: discounted\n", "`interest_rate`"),
        (",class", ",", "group_by: class\n", "`class` is empty"),
        ("", "", "group_by: sector\n", "sector"),
        ("", "", "group_by: value\n", "cannot be grouped"),
        ("", "", "groups: {Z: {name: Zed}}\n", "no group 'Z'"),
        ("", "", "strategy: [{group: A, weight: 60%}, {group: B, weight: 30%}]\n", "add up to 90%"),
        ("", "", "strategy: [{group: A, weight: 50%}, {group: b, weight: 50%}]\n", "Did you mean 'B'?"),
        ("", "", "strategy: [{group: A, weight: 100%, max: 90%}]\n", "outside its own"),
        ("", "", f"{ALL_A}earlier_strategies: {{until: {MID}, weights: {{A: 90%}}}}\n", "add up to 90%"),
        ("", "", f"{ALL_A}earlier_strategies: {{until: {MID}, weights: {{X: 100%}}}}\n", "unknown group 'X'"),
        ("", "", "strategy: [{group: A, weight: 1}]\n", "with its sign"),
    ],
)
def test_columns_and_settings(tmp_path, columns, cells, settings, words):
    path = folder(tmp_path, [row + cells for row in TWO], None, settings, columns=columns)
    assert words in refusal(path)[0]["message"]


@pytest.mark.parametrize(
    ("flows", "settings", "rule"),
    [
        ([f"{END},A,1,", f"{END},A,1,"], "", "flow-twice"),
        (["2012-01-05,A,1,"], "", "flow-early"),
        ([f"{END},A,1,fee"], "", "cost-sign"),
        ([f"{END},A,1,"], "fees: before\n", "cost-basis"),
    ],
)
def test_doubts(tmp_path, flows, settings, rule):
    assert rules(folder(tmp_path, TWO, flows, settings, flow_columns=",kind")) == [rule]


def test_a_forgotten_deposit_is_noticed_and_can_be_waived(tmp_path):
    waiver = f"waivers: {{rule: value-jump, date: {END}, reason: A takeover bid.}}\n"
    path = folder(tmp_path, rows(("2013-11-30", END), A=(100, 150)), None, waiver)
    [found] = findings(path, END, "--doc", "portfolio")
    assert (found["rule"], found["waived"]) == ("value-jump", "A takeover bid.")


def test_swiss_excel_export(tmp_path):
    text = "Date;Position;Value\n31.12.2012;Aktien Zürich;1'200.00\n31.12.2013;Aktien Zürich;1'260.00\n"
    period = whole(folder(tmp_path, [], files={"values.csv": text.encode("cp1252")}))
    assert period["groups"]["Aktien Zürich"]["twr"] == pytest.approx(0.05)


def test_later_rows_do_not_block_an_earlier_date(tmp_path):
    path = folder(tmp_path, [*TWO, "2014-01-03,A,111"], ["2014-01-02,B,7"])
    assert whole(path)["twr"] == pytest.approx(0.05)


@pytest.mark.parametrize("as_of", ["2012-06-30", "2014-01-31"])
def test_no_valuation_at_the_as_of_date(tmp_path, as_of):
    result = build(folder(tmp_path, TWO), as_of, "--doc", "portfolio", "--draft")
    assert result.exit_code == 1 and "valuation-missing" in result.output
    assert not list(tmp_path.rglob("*.pdf"))


def test_a_missing_index_level_blocks_the_report_only(tmp_path):
    path = folder(tmp_path, TWO, None, strategy(A=50, B=50), levels(YEAR, A=(1, 2)) | levels([START], B=[1]))
    assert rules(path) == ["benchmark-missing"]
    assert [each["severity"] for each in findings(path, END, "--doc", "portfolio")] == ["error"]


def test_funds_and_portfolios_do_not_block_each_other(tmp_path):
    fund = {"funds/xyz.yaml": FUND, "nav.csv": csv(wavy("2011-12-30", END))}
    broken_portfolio = folder(tmp_path / "a", [*TWO, TWO[0]], files=fund)
    broken_fund = folder(tmp_path / "b", TWO, files=fund | {"nav.csv": None})
    for path, document, status in [
        (broken_portfolio, "factsheet", 0),
        (broken_portfolio, "portfolio", 1),
        (broken_fund, "factsheet", 1),
        (broken_fund, "portfolio", 0),
    ]:
        assert run("check", path, "--as-of", END, "--published", END, "--doc", document).exit_code == status


def test_a_folder_of_portfolios_says_how_to_build_them(tmp_path):
    assert "--doc portfolio" in build(folder(tmp_path, TWO), END).output
