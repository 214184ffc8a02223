"""The handbook's and Gehring's returns, from files to JSON."""

import pytest

from tests.figures.portfolio.folders import END, MID, START, folder, percent, portfolio, rows, rules, whole
from tests.support import figures, run

YEAR = (START, END)
FLOWS = ["2013-05-14,A,-10", "2013-08-05,A,5"]


def test_simple_return(tmp_path):
    year = portfolio(folder(tmp_path, rows(YEAR, A=(210, 217.35))))["periods"]["2013"]
    for key in ("twr", "twr_annualised", "mwr", "mwr_annualised", "modified_dietz", "simple_dietz", "interest_scale"):
        assert year[key] == pytest.approx(0.035)
    assert (year["start"], year["end"], year["benchmark"]) == (START, END, None)
    assert "no benchmark" in year["reasons"]["benchmark"]


@pytest.mark.parametrize(
    ("values", "total", "groups"),
    [
        (rows(YEAR, A=(200, 205), B=(300, 312)), "3.40", ["2.50", "4.00"]),
        (rows((START, MID, END), A=(100, 106, 110.24)), "10.24", ["10.24"]),
        (rows((START, MID, END), A=(100, 80, 96)), "-4.00", ["-4.00"]),
        (rows((START, MID, END), A=(200, 210, 216.3), B=(300, 285, 304.95)), "4.25", ["8.15", "1.65"]),
        (rows(YEAR, Short=(-2000, -1800)), "-10.00", ["-10.00"]),
        (rows(YEAR, Shares=(2000, 1900), Calls=(-300, -240)), "-2.35", ["-5.00", "-20.00"]),
    ],
)
def test_without_flows(tmp_path, values, total, groups):
    period = whole(folder(tmp_path, values))
    assert period["twr"] == percent(total) and period["mwr"] == percent(total)
    assert [group["twr"] for group in period["groups"].values()] == list(map(percent, groups))


def test_annualised(tmp_path):
    period = portfolio(folder(tmp_path, rows(("2010-12-31", END), A=(100, 112.23))))["periods"]["3y"]
    assert period["twr_annualised"] == percent("3.92")


@pytest.mark.parametrize(
    ("values", "flow", "mwr"), [((1e6, 140e3, 162400), -900000, "5.4070"), ((1e5, 1004000, 1164640), 900000, "14.7690")]
)
def test_investors_a_and_b(tmp_path, values, flow, mwr):
    period = whole(folder(tmp_path, rows((START, END, "2014-12-31"), A=values), [f"{END},A,{flow}"]), "2014-12-31")
    assert period["mwr_annualised"] == percent(mwr)
    assert period["twr"] == pytest.approx(1.04 * 1.16 - 1)


def test_reallocation(tmp_path):
    values = rows((START, MID, END), E=(15000, 50000, 54000), B=(15000, 30000, 30900), C=(70000, 19565, 19799.78))
    period = whole(folder(tmp_path, values, [f"{MID},E,35750", f"{MID},B,15525", f"{MID},C,-51275"]))
    each = [*period["groups"].values(), period]
    assert [one["twr"] for one in each] == list(map(percent, ["2.60", "-0.61", "2.41", "4.70"]))
    assert [one["mwr"] for one in each] == list(map(percent, ["9.97", "1.65", "2.43", "4.70"]))
    assert (period["inflows"], period["outflows"]) == (0, 0)


def test_true_twr_and_mwr(tmp_path):
    path = folder(tmp_path, rows((START, "2013-05-14", "2013-08-05", END), A=(120, 116, 117, 122)), FLOWS)
    periods = portfolio(path, END, "--period", "2013-05-14:2013-08-05")["periods"]
    year, part = periods["2013"], periods["2013-05-14:2013-08-05"]
    assert (year["twr"], year["mwr"], year["twr_method"]) == (percent("5.71"), percent("6.05"), "true")
    assert [year[key] for key in ("start_value", "inflows", "outflows", "gain", "end_value")] == [120, 5, -10, 7, 122]
    assert (part["twr"], part["mwr_annualised"]) == (percent("-3.45"), None)
    assert periods["2013-06"]["twr"] is None and "no valuation on 2013-05-31" in periods["2013-06"]["reason"]
    assert "5.71" in run("figures", path, "--as-of", END).stdout


def test_sparse_valuations_are_labelled(tmp_path):
    path = folder(tmp_path, rows(YEAR, A=(120, 122)), FLOWS)
    period = whole(path)
    dietz = pytest.approx(7 / (120 - 10 * 231 / 365 + 5 * 148 / 365))
    assert (period["twr"], period["modified_dietz"]) == (dietz, dietz)
    assert (period["twr_method"], period["mwr"]) == ("linked_modified_dietz", percent("6.05"))
    assert rules(path) == []


def test_large_unvalued_flow_is_a_finding(tmp_path):
    path = folder(tmp_path, rows(("2013-03-31", "2013-04-30"), A=(10000, 13110)), ["2013-04-20,A,3000"])
    answer = figures(path, "2013-04-30")
    april = answer["portfolios"][0]["periods"]["2013-04"]
    assert (april["average_capital"], april["twr"]) == (pytest.approx(11000), pytest.approx(0.01))
    found = [(each["rule"], each["file"], each["line"], each["portfolio"]) for each in answer["findings"]]
    assert found == [("flow-unvalued", "flows.csv", 2, "p")]


def test_large_unvalued_transfer_is_a_finding(tmp_path):
    path = folder(tmp_path, rows(YEAR, A=(100, 160), B=(100, 50)), [f"{MID},A,50", f"{MID},B,-50"])
    assert rules(path) == ["group-flow-unvalued"]
    assert (whole(path)["twr"], whole(path)["twr_method"]) == (pytest.approx(0.05), "true")


@pytest.mark.parametrize("days", [("2013-03-05", "2013-03-06"), ("2013-03-08", "2013-03-11")], ids=["day", "weekend"])
@pytest.mark.parametrize(("timing", "twr"), [("end", "50.00"), ("start", "4.38")])
def test_large_flow(tmp_path, days, timing, twr):
    path = folder(tmp_path, rows(days, A=(120, 1430)), [f"{days[1]},A,1250"], f"flow_timing: {timing}\n")
    period = whole(path, days[1])
    assert (period["twr"], period["mwr"], period["twr_method"]) == (percent(twr), percent(twr), "true")


def test_single_security(tmp_path):
    days = ("2013-03-01", "2013-04-15", "2013-05-05", MID)
    flows = [f"{day},A,{amount}" for day, amount in zip(days, (550, 420, 390, -1530), strict=True)]
    period = whole(folder(tmp_path, rows(days, A=(554, 836, 1176, 0)), flows), MID)
    assert period["twr"] < 0 and period["mwr"] > 0


def test_two_rates_solve_the_flows(tmp_path):
    days = ("2020-12-31", "2021-12-31", "2022-12-31")
    path = folder(tmp_path, rows(days[::2], A=(100, 0)), [f"{days[1]},A,-230", f"{days[2]},A,132"])
    period = whole(path, days[2])
    assert period["mwr"] is None and period["mwr_annualised"] is None
    assert "10.0 % and 20.0 %" in period["reasons"]["mwr"]


@pytest.mark.parametrize(("end", "flows"), [(13120, []), (0, ["2020-03-16,A,-13120"])])
def test_steep_loss_in_a_few_days(tmp_path, end, flows):
    period = whole(folder(tmp_path, rows(("2020-03-05", "2020-03-16"), A=(18480, end)), flows), "2020-03-16")
    assert (period["mwr"], period["twr"], period["mwr_annualised"]) == (percent("-29.00"), percent("-29.00"), None)
    assert "under a year" in period["reason"]


@pytest.mark.parametrize("timing", ["end", "start"])
@pytest.mark.parametrize("gone", [0, None])
def test_income_after_a_sale(tmp_path, timing, gone):
    days = ("2013-03-04", "2013-03-05", "2013-03-06")
    flows = [f"{days[1]},S,-101", f"{days[1]},C,101", f"{days[2]},S,-2", f"{days[2]},C,2"]
    path = folder(tmp_path, rows(days, S=(100, gone, gone), C=(100, 201, 203)), flows, f"flow_timing: {timing}\n")
    periods = portfolio(path, days[2], "--period", f"{days[0]}:{days[1]}")["periods"]
    share = periods["inception"]["groups"]["S"]
    assert periods[f"{days[0]}:{days[1]}"]["groups"]["S"]["twr"] == pytest.approx(0.01)
    assert share["twr"] is None and "near zero" in share["reason"] and share["gain"] == 3
    assert periods["inception"]["twr"] == pytest.approx(0.015) == share["contribution"]


def test_a_position_bought_late_is_measured_while_held(tmp_path):
    path = folder(tmp_path, rows(YEAR, C=(1000, 900), S=(None, 101)), ["2013-12-20,S,100", "2013-12-20,C,-100"])
    share = whole(path)["groups"]["S"]
    assert [share[key] for key in ("twr", "mwr", "modified_dietz")] == [pytest.approx(0.01)] * 3
    assert share["partly_held"]


@pytest.mark.parametrize(
    ("account", "flows", "gain", "why"),
    [((10, -10), [], -20, "changes sign"), ((94.5, 566.4), [94500, -93828.5], -199.6, "near zero")],
)
def test_current_accounts(tmp_path, account, flows, gain, why):
    days = ("2013-03-05", "2013-03-06")
    flows = [f"{days[1]},{name},{sign * amount}" for amount in flows for name, sign in (("C", 1), ("S", -1))]
    shares = (100000, 100000 - (671.5 if flows else 0))
    period = whole(folder(tmp_path, rows(days, C=account, S=shares), flows), days[1])
    cash = period["groups"]["C"]
    assert (cash["twr"], cash["mwr"], cash["modified_dietz"]) == (None, None, None) and why in cash["reason"]
    assert cash["gain"] == pytest.approx(gain)
    assert period["twr"] == pytest.approx(gain / (100000 + account[0])) == cash["contribution"]


def test_total_loss(tmp_path):
    path = folder(tmp_path, rows(YEAR, A=(100, 0), B=(100, 100)))
    lost = whole(path)["groups"]["A"]
    assert (lost["twr"], lost["mwr"], rules(path)) == (-1, -1, ["position-zero"])


def test_simple_dietz(tmp_path):
    period = whole(folder(tmp_path, rows(YEAR, A=(1000, 1300)), ["2013-02-10,A,200"]))
    assert period["simple_dietz"] == percent("9.1")


@pytest.mark.parametrize("income", ["listed", "valued"])
def test_interest_scale(tmp_path, income):
    values = rows((START, "2013-01-15", "2013-03-31"), A=(5e6, 5050000 if income == "valued" else None, 4050000))
    flows = ["2013-01-30,A,1000000,", "2013-02-28,A,-2000000,", *(["2013-01-15,A,50000,income"] * (income == "listed"))]
    period = whole(folder(tmp_path, values, flows, flow_columns=",kind"), "2013-03-31")
    assert period["interest_scale_capital"] == pytest.approx(5041667, abs=1)
    assert (period["interest_scale"], period["gain"]) == (percent("1.0"), 50000)


@pytest.mark.parametrize(("flow", "capital", "result"), [(-5e6, 8.75e6, "-11.43"), (5e6, 11.25e6, "-26.67")])
def test_gehrings_portfolios_a_and_b(tmp_path, flow, capital, result):
    values = rows(("1986-12-31", "1987-09-30", "1987-12-31"), A=(1e7, 1e7 + flow, 0.8 * (1e7 + flow)))
    period = whole(folder(tmp_path, values, [f"1987-09-30,A,{flow}"]), "1987-12-31")
    assert (period["interest_scale_capital"], period["interest_scale"]) == (capital, percent(result))
    assert period["modified_dietz"] == percent(f"{float(result):.1f}") and period["twr"] == pytest.approx(-0.2)


@pytest.mark.parametrize(
    ("settings", "gain"),
    [
        ("", 80),
        ("fees: before\n", 90),
        ("reclaimable_tax: before\n", 87),
        ("fees: before\nreclaimable_tax: before\n", 97),
    ],
)
def test_fees_and_taxes(tmp_path, settings, gain):
    flows = [f"{END},C,-10,Fee", f"{END},C,-7,reclaimable tax", f"{END},C,-3,tax"]
    period = whole(folder(tmp_path, rows(YEAR, S=(900, 1000), C=(100, 80)), flows, settings, flow_columns=",kind"))
    assert (period["twr"], period["mwr"]) == (pytest.approx(gain / 1000), pytest.approx(gain / 1000))
    assert (period["groups"]["C"]["twr"], period["costs"]) == (0, gain - 100)
    assert period["costs_contribution"] == pytest.approx((gain - 100) / 1000) and period["contribution_residual"] == 0


def test_a_position_changes_group_at_its_value(tmp_path):
    values = rows((START, MID, END), X=("100,IG", "90,Junk", "99,Junk"), Y=("100,IG", "100,IG", "102,IG"))
    period = whole(folder(tmp_path, values, settings="group_by: rating\nalso_by: position\n", columns=",rating"))
    assert period["groups"]["IG"]["twr"] == pytest.approx(0.95 * 1.02 - 1)
    assert period["groups"]["Junk"]["twr"] == pytest.approx(0.10)
    assert period["twr"] == pytest.approx(0.005)
    assert period["also_by"]["position"]["X"]["twr"] == pytest.approx(-0.01)
