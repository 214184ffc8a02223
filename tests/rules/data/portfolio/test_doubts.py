"""One fault in a portfolio's data gives one finding; what is merely unusual gives none."""

import pandas as pd
import pytest

from tests.figures.portfolio.folders import END, START, folder, levels, portfolio, rows, whole
from tests.support import csv, findings, wavy

MONTHS = [str(day.date()) for day in pd.date_range(START, END, freq="ME")]
RISING = [100, 101, 103, 102, 104, 105, 104, 106, 107, 106, 108, 109, 111]
INDEX = "benchmark: {name: Index, levels: i.csv}\n"


def found(path, as_of=END):
    return findings(path, as_of, "--doc", "portfolio")


def the_doubt(path, rule, as_of=END):
    [finding] = found(path, as_of)
    assert (finding["rule"], finding["doubt"]) == (rule, True)
    return finding


def large_deposit(path, settings="", amount=1000):
    values = rows((START, "2013-01-02", "2013-01-03", END), A=(50, 50, (50 + amount) * 1.01, (50 + amount) * 1.01))
    return folder(path, values, [f"2013-01-03,A,{amount}"], settings)


@pytest.mark.parametrize("settings", ["", "flow_timing: end\n"])
def test_a_flow_whose_timing_decides(tmp_path, settings):
    finding = the_doubt(large_deposit(tmp_path, settings), "flow-timing")
    assert (finding["file"], finding["line"]) == ("flows.csv", 2)
    for words in ("1000.00 on 2013-01-03", "21.0 %", "1.0 % with `flow_timing: start`"):
        assert words in finding["message"]
    assert whole(tmp_path)["twr_exact"] is False


def test_the_timing_is_settled_by_the_setting_or_does_not_matter(tmp_path):
    assert found(large_deposit(tmp_path / "a", "flow_timing: start\n")) == []
    assert whole(tmp_path / "a")["twr"] == pytest.approx(0.01)
    assert found(large_deposit(tmp_path / "b", amount=20)) == [] and whole(tmp_path / "b")["twr_exact"]


def saver(path, paid, listed, amount=2):
    """Earns what the index does, and is paid `amount` at the end of the months in `paid`."""
    values = [100.0]
    for month in range(1, 13):
        values.append(values[-1] * RISING[month] / RISING[month - 1] + amount * (month in paid))
    flows = [f"{MONTHS[month]},A,{amount}" for month in listed]
    return folder(path, rows(MONTHS, A=[f"{value:.2f}" for value in values]), flows, INDEX, levels(MONTHS, i=RISING))


@pytest.mark.parametrize(
    ("paid", "listed", "amount", "last"),
    [
        (range(1, 13), range(1, 9), 2, "2013-08-31"),
        (range(1, 13), range(1, 12), -2, "2013-11-30"),
        (range(1, 13), [*range(1, 6), *range(7, 13)], 2, "2013-05-31"),
        ((3, 6, 9, 12), (3, 6, 9), 2, "2013-09-30"),
    ],
)
def test_a_rhythm_that_broke(tmp_path, paid, listed, amount, last):
    assert the_doubt(saver(tmp_path, paid, listed, amount), "flow-missing")["date"] == last


@pytest.mark.parametrize(("paid", "amount"), [(range(1, 13), 2), ((1, 4, 7, 10), 2), ((1, 2, 7), 2), ((1, 2, 3), 0.01)])
def test_a_rhythm_that_holds_or_is_none_or_is_too_small_to_matter(tmp_path, paid, amount):
    assert found(saver(tmp_path, paid, paid, amount)) == []


def test_a_payment_that_slips_into_the_next_month_is_not_missing(tmp_path):
    days = [*MONTHS[1:6], "2013-07-02", *MONTHS[7:]]
    values = rows([START, *days], A=[100 + 2 * n for n in range(13)])
    assert "flow-missing" not in [each["rule"] for each in found(folder(tmp_path, values, [f"{d},A,2" for d in days]))]


def test_weekly_flows_that_stop_within_the_month(tmp_path):
    weeks = [str(day.date()) for day in pd.date_range("2013-08-06", END, freq="7D")]
    values = rows(weeks, A=[100 + n for n in range(len(weeks))])
    finding = the_doubt(folder(tmp_path, values, [f"{day},A,1" for day in weeks[1:-3]]), "flow-missing")
    assert "every 7 days" in finding["message"]


def test_a_single_forgotten_deposit_shows_beside_the_benchmark(tmp_path):
    finding = the_doubt(saver(tmp_path, (2, 7), (2,), amount=1), "value-jump")
    assert (finding["date"], finding["line"]) == ("2013-07-31", 9) and "against 1.9 %" in finding["message"]


@pytest.mark.parametrize("text", ["", "date,position,amount\n"])
def test_an_empty_flows_file(tmp_path, text):
    path = folder(tmp_path, rows(MONTHS, A=RISING), [], files={"flows.csv": text})
    the_doubt(path, "flow-none")


def test_a_mistyped_value_of_a_small_position_is_one_finding(tmp_path):
    finding = the_doubt(folder(tmp_path, rows(MONTHS, A=RISING, B=[0.2] * 5 + [2] + [0.2] * 7)), "value-jump")
    assert finding["line"] == 20 and "'B'" in finding["message"]


def test_a_crash_that_the_benchmark_shares_is_no_jump(tmp_path):
    fallen = [*RISING[:6], *(value * 0.7 for value in RISING[6:])]
    assert found(folder(tmp_path, rows(MONTHS, A=fallen), None, INDEX, levels(MONTHS, i=fallen))) == []


@pytest.mark.parametrize(("quantity", "price", "rules"), [(110, 10, ["value-jump"]), (200, 5.1, [])])
def test_a_quantity_changes_by_a_flow_or_a_split(tmp_path, quantity, price, rules):
    text = f"date,position,quantity,price\n{START},A,100,10\n{END},A,{quantity},{price}\n"
    assert [each["rule"] for each in found(folder(tmp_path, [], files={"values.csv": text}))] == rules


def test_a_rebased_index_is_an_error_that_can_be_waived(tmp_path):
    files = levels(MONTHS, i=[*(10 * value for value in RISING[:6]), *RISING[6:]])
    [finding] = found(folder(tmp_path, rows(MONTHS, A=RISING), None, INDEX, files))
    assert (finding["rule"], finding["severity"], finding["line"]) == ("benchmark-spike", "error", 8)
    waiver = "waivers: {rule: benchmark-spike, reason: It did fall.}\n"
    [finding] = found(folder(tmp_path, rows(MONTHS, A=RISING), None, INDEX + waiver, files))
    assert finding["waived"] == "It did fall."


def in_dollars(path, rates):
    values = [f"{row},USD" for row in rows(MONTHS, A=RISING)]
    house = "fx: [{pair: USD/CHF, rates: fx.csv}]\n"
    return folder(path, values, None, "", {"fx.csv": csv(rates)}, columns=",currency", house=house)


def test_a_mistyped_rate_is_not_also_a_jump(tmp_path):
    [finding] = found(in_dollars(tmp_path, dict.fromkeys(MONTHS, 0.9) | {END: 9}))
    assert (finding["rule"], finding["file"], finding["line"]) == ("rate-spike", "fx.csv", 14)


def test_rates_that_stop_a_week_early(tmp_path):
    the_doubt(in_dollars(tmp_path, wavy(START, "2013-12-23", level=0.9)), "rate-early")


@pytest.mark.parametrize(("last", "rule"), [("2013-12-23", "benchmark-early"), ("2013-11-29", "benchmark-missing")])
def test_an_index_that_stops_is_said_once(tmp_path, last, rule):
    path = folder(tmp_path, rows(MONTHS, A=RISING), None, INDEX, {"i.csv": csv(wavy(START, last))})
    assert [each["rule"] for each in found(path)] == [rule]


def daily(path, values, settings=""):
    return folder(path, rows([str(day.date()) for day in values.index], A=values), None, settings)


def test_valuations_that_stop_or_miss_a_period_s_start(tmp_path):
    values = wavy(START, END)
    the_doubt(daily(tmp_path / "a", values[:"2013-12-23"]), "valuation-early")
    the_doubt(daily(tmp_path / "b", values.drop(values["2013-11-25":"2013-11-29"].index)), "valuation-gap")


def test_max_valuation_age_stretches_no_period(tmp_path):
    path = folder(tmp_path, rows(MONTHS[::3], A=RISING[::3]), None, "max_valuation_age: 100\n")
    periods = portfolio(path)["periods"]
    assert periods["1m"]["twr"] is None and periods["3m"]["twr"] == pytest.approx(111 / 106 - 1)


def test_no_message_advises_an_older_valuation(tmp_path):
    [finding] = found(folder(tmp_path, rows(MONTHS[:-1], A=RISING[:-1])))
    assert finding["rule"] == "valuation-missing" and "max_valuation_age" not in finding["message"]
