"""Data that load, and cannot be right."""

import json

import pandas as pd
import pytest

from tests.support import FUND, HOUSE, build, csv, run, wavy, write

AS_OF = "2024-06-28"
NAV = wavy("2023-12-29", "2024-09-30")
BENCHMARKED = FUND.replace("no_benchmark_reason: No index fits.", "benchmark: {name: Index, levels: index.csv}")
SPLIT = "    splits: {date: 2024-03-05, ratio: %s}\n"


def check(folder, nav=NAV, fund=FUND, paid=None, as_of=AS_OF, **files):
    """The findings of the data rules alone."""
    files = {f"{name}.csv": text for name, text in files.items()}
    if paid is not None:
        fund, files["paid.csv"] = fund + "    distributions: paid.csv\n", "date,amount,nav_ex\n" + paid
    write(folder, {"funds/xyz.yaml": fund, "nav.csv": csv(nav), **files})
    found = json.loads(run("check", folder, "--as-of", as_of, "--published", as_of, "--json").stdout)["findings"]
    return [each for each in found if not each["rule"].startswith(("sfama", "fin", "swiss", "cisa"))]


def brief(found):
    return [(each["rule"], each["severity"], each["date"]) for each in found]


def scaled(factor, start, end=None, series=NAV):
    changed = series.copy()
    changed[start:end] *= factor
    return changed.round(4)


def test_sound_data_have_no_finding(tmp_path):
    nav = scaled(0.2, "2024-03-05")
    nav["2024-04-22":] *= 1 - 0.5 / nav["2024-04-22"]
    assert check(tmp_path, nav, BENCHMARKED + SPLIT % 5, "2024-04-22,0.5\n", index=csv(NAV)) == []


@pytest.mark.parametrize(("factor", "ratio"), [(0.5, "2"), (0.1, "10"), (2 / 3, "1.5"), (5, "0.2"), (100, "0.01")])
def test_an_undeclared_split_is_an_error_that_suggests_it(tmp_path, factor, ratio):
    (found,) = check(tmp_path, scaled(factor, "2024-03-05"))
    assert brief([found]) == [("split-undeclared", "error", "2024-03-05")]
    assert f"splits: [{{date: 2024-03-05, ratio: {ratio}}}]" in found["message"]
    assert (tmp_path / found["file"]).read_text().splitlines()[found["line"] - 1].startswith("2024-03-05")


def test_it_blocks_publication_unless_that_day_is_waived(tmp_path):
    nav, waiver = scaled(0.5, "2024-03-05"), "waivers: {rule: split-undeclared, date: %s, reason: A default.}\n"
    (found,) = check(tmp_path, nav, FUND + waiver % "2024-03-06")
    assert found["waived"] is None
    assert build(tmp_path, "2024-06-30").exit_code == 1
    assert not list(tmp_path.rglob("*.pdf"))
    (found,) = check(tmp_path, nav, FUND + waiver % "2024-03-05")
    assert found["waived"] == "A default."


@pytest.mark.parametrize(
    ("factor", "ratio", "rule"),
    [(1, 5, "split-applied"), (1, 1.1, "split-applied"), (0.2, 0.2, "split-ratio"), (0.2, 4, "split-ratio")],
)
def test_a_declared_split_must_show_in_the_nav(tmp_path, factor, ratio, rule):
    assert brief(check(tmp_path, scaled(factor, "2024-03-05"), FUND + SPLIT % ratio)) == [(rule, "error", "2024-03-05")]


def test_year_ends_alone_are_sound(tmp_path):
    nav = {"2003-12-31": 350, "2004-12-31": 357, "2005-12-31": 340, "2006-12-31": 79, "2007-06-30": 81}
    paid = "2004-04-20,8,348\n2004-04-20,10,348\n2005-04-20,8,335\n2006-04-20,1.5,77\n"
    fund = FUND + "    splits: {date: 2006-03-01, ratio: 5}\n"
    assert check(tmp_path, nav, fund, paid, "2007-06-30") == []
    assert check(tmp_path, nav, as_of="2007-06-30") == []
    adjusted = nav | {"2006-12-31": 395, "2007-06-30": 405}
    assert brief(check(tmp_path, adjusted, fund, as_of="2007-06-30")) == [("split-applied", "error", "2006-03-01")]


def test_a_change_from_monthly_to_daily_values_is_no_gap(tmp_path):
    assert check(tmp_path, pd.concat([wavy("2022-12-31", "2023-11-30", "ME"), NAV])) == []


FROZEN = NAV.mask((NAV.index >= "2024-03-04") & (NAV.index <= "2024-03-22"), NAV["2024-03-04"])
FAULTS = {
    "gap": (NAV.drop(NAV["2024-03-04":"2024-03-22"].index), "gap", "warning", "2024-03-25"),
    "frozen": (FROZEN, "frozen", "warning", "2024-03-04"),
    "spike": (scaled(1.1, "2024-03-05", "2024-03-05"), "spike", "warning", "2024-03-05"),
    "slipped point": (scaled(10, "2024-03-05", "2024-03-05"), "spike", "error", "2024-03-05"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_faults_in_navs_and_benchmarks_count_only_up_to_the_as_of_date(tmp_path, fault):
    series, rule, severity, day = FAULTS[fault]
    assert brief(check(tmp_path, series)) == [(f"nav-{rule}", severity, day)]
    assert brief(check(tmp_path, fund=BENCHMARKED, index=csv(series))) == [(f"benchmark-{rule}", severity, day)]
    assert check(tmp_path, series, BENCHMARKED, as_of="2024-02-29", index=csv(series)) == []


def test_a_jump_on_the_last_day(tmp_path):
    assert brief(check(tmp_path, scaled(1.2, AS_OF))) == [("nav-spike", "warning", AS_OF)]


def test_a_rebased_benchmark(tmp_path):
    found = check(tmp_path, fund=BENCHMARKED, index=csv(scaled(0.1, "2024-03-05")))
    assert brief(found) == [("benchmark-spike", "error", "2024-03-05")]


def test_rates_that_change_their_unit_or_seem_reversed(tmp_path):
    write(tmp_path, {"reportgen.yaml": HOUSE + "fx: {pair: JPY/CHF, rates: rates.csv}\n"})
    fund = FUND + "    also_in: JPY\n"
    found = check(tmp_path, fund=fund, rates=csv(scaled(0.01, "2024-03-05"), "date,JPYCHF"))
    assert brief(found) == [("rate-spike", "error", "2024-03-05")]
    assert brief(check(tmp_path, fund=fund, rates=csv(NAV, "date,CHF/JPY"))) == [("rate-direction", "warning", None)]


def test_a_benchmark_that_stops_early_unless_it_was_replaced(tmp_path):
    short = csv(NAV[:"2024-06-25"])
    assert brief(check(tmp_path, fund=BENCHMARKED, index=short)) == [("benchmark-early", "warning", "2024-06-25")]
    chain = "[{name: Old, levels: index.csv, until: 2024-05-31}, {name: New, levels: nav.csv}]"
    assert check(tmp_path, fund=BENCHMARKED.replace("{name: Index, levels: index.csv}", chain)) == []


@pytest.mark.parametrize(
    ("paid", "factor", "expected"),
    [
        ("2024-03-05,150\n", 1, ("payout-size", "error", "2024-03-05")),
        ("2024-03-05,50\n", 0.52, ("payout-size", "warning", "2024-03-05")),
        ("2024-03-05,1\n2024-03-05,1\n", 0.98, ("payout-twice", "error", "2024-03-05")),
        ("2023-03-06,1\n", 1, ("payout-early", "warning", "2023-03-06")),
        ("2024-03-05,1,10.4\n", 1, ("payout-nav", "error", "2024-03-05")),
    ],
)
def test_payouts(tmp_path, paid, factor, expected):
    assert brief(check(tmp_path, scaled(factor, "2024-03-05"), paid=paid)) == [expected]


def test_later_payouts_and_splits_are_not_this_months(tmp_path):
    assert check(tmp_path, fund=FUND + SPLIT % 5, paid="2024-04-05,150\n" * 2, as_of="2024-02-29") == []


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("2024-06-28,A,100%,X\n2024-07-31,A,5%,X\n", []),
        ("2024-06-28,A,40%,X\n", [("holdings-total", "warning", "2024-06-28")]),
        ("2024-06-28,A,100%,X\n2024-06-28,B,100%,X\n", [("holdings-total", "error", "2024-06-28")]),
        ("2024-05-31,A,100%,X\n", [("holdings-stale", "warning", "2024-05-31")]),
        ("2024-07-31,A,100%,X\n", [("holdings-stale", "warning", None)]),
    ],
)
def test_holdings(tmp_path, rows, expected):
    assert (
        brief(check(tmp_path, fund=FUND + "holdings: held.csv\n", held="date,name,weight,sector\n" + rows)) == expected
    )
