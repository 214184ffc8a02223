"""Damage a sound portfolio at random: no printed return moves by over half a point without a finding."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from reportgen.documents.checked_figures import checked_figures
from reportgen.figures.portfolio.values import given
from reportgen.load.house import load_house
from tests.support import HOUSE, write

AS_OF, DAYS = date(2024, 12, 31), pd.bdate_range("2022-12-30", "2024-12-31", name="date")
SETTINGS = """\
name: Mandate
currency: CHF
valuations: values.csv
flows: flows.csv
strategy:
  - {group: Bonds, weight: 60%, benchmark: {name: Bond Index, levels: bonds.csv}}
  - {group: Shares, weight: 40%, benchmark: {name: Share Index, currency: USD, levels: shares.csv}}
"""


def sound(rng):
    """Bonds in francs and shares in dollars, near their indices; monthly deposits and a few large withdrawals."""
    moves = rng.normal(0.0002, [0.002, 0.009, 0.005], (len(DAYS), 3))
    levels = pd.DataFrame([100, 2000, 0.9] * np.cumprod(1 + moves, axis=0), DAYS, ["bonds", "shares", "fx"]).round(5)
    growth = 1 + moves[:, :2] + rng.normal(0, [0.0002, 0.0006], (len(DAYS), 2))
    paid = np.where(np.append(np.diff(DAYS.month) != 0, True), rng.uniform(3500, 4500, len(DAYS)), 0)
    paid[rng.choice(np.flatnonzero(paid == 0), 4)] = -rng.uniform(5000, 50000, 4)
    paid[0], values = 0, [np.array([600e3, 440e3])]
    for grown, amount in zip(growth[1:], paid[1:].round(2), strict=True):
        values.append(values[-1] * grown + [amount, 0])
    table = pd.DataFrame(values, DAYS, pd.Index(["Bonds", "Shares"], name="position")).round(2).stack()
    table = table.rename("value").reset_index("position")
    table["currency"] = np.where(table["position"] == "Bonds", "CHF", "USD")
    flows = pd.DataFrame({"position": "Bonds", "amount": paid.round(2)}, DAYS)[paid != 0]
    return {"values": table, "flows": flows, **{name: levels[[name]].set_axis(["value"], axis=1) for name in levels}}


def near_an_end(rng):
    """Faults hurt most where a printed period starts or ends."""
    ends = pd.to_datetime(["2023-12-29", "2024-09-30", "2024-11-29", "2024-12-31"])
    return ends[rng.integers(4)] if rng.random() < 0.7 else DAYS[rng.integers(1, len(DAYS))]


def drop_flows(tables, rng):
    return "flows", tables["flows"].drop(rng.choice(tables["flows"].index, rng.integers(1, 4), replace=False))


def drop_a_week(tables, rng):
    name, last = rng.choice(list(tables)), near_an_end(rng) + pd.Timedelta(days=rng.integers(5))
    return name, tables[name][(tables[name].index > last) | (tables[name].index <= last - pd.Timedelta(days=7))]


def stop_a_file(tables, rng):
    name = rng.choice(list(tables))
    return name, tables[name][tables[name].index < DAYS[-rng.choice([1, 3, 6, 25, 90])]]


def rebase_an_index(tables, rng):
    name, factor = rng.choice(["bonds", "shares"]), rng.choice([0.01, 0.1, 0.5, 0.8, 1.1, 10])
    return name, tables[name].mul(np.where(near_an_end(rng) <= DAYS, factor, 1), axis=0)


def mistype_a_rate(tables, rng):
    return "fx", tables["fx"].mul(np.where(near_an_end(rng) == DAYS, rng.choice([0.1, 0.88, 1.11, 10, 100]), 1), axis=0)


def mistype_a_value(tables, rng):
    table = tables["values"]
    wrong = (table.index == near_an_end(rng)) & (table["position"] == rng.choice(["Bonds", "Shares"]))
    return "values", table.assign(value=table["value"] * np.where(wrong, rng.choice([0.1, 0.97, 1.03, 10]), 1))


DAMAGES = (drop_flows, drop_a_week, stop_a_file, rebase_an_index, mistype_a_rate, mistype_a_value)


def outcome(path, tables):
    files = {f"{name}.csv": table.to_csv() for name, table in tables.items()}
    house = HOUSE + "fx: [{pair: USD/CHF, rates: fx.csv}]\n"
    write(path, files | {"reportgen.yaml": house, "funds/xyz.yaml": None, "portfolios/p.yaml": SETTINGS})
    checked = checked_figures(load_house(path), AS_OF, AS_OF, ["portfolio"])
    printed = {
        (key, n): given(figure)
        for portfolio in checked.portfolios
        for key, each in portfolio.printed.items()
        for n, figure in enumerate([each.result.twr, each.result.mwr, each.benchmark, each.excess])
    }
    return printed, checked.findings


@pytest.mark.parametrize("seed", range(4))
def test_no_figure_moves_unsaid(tmp_path, seed):
    rng = np.random.default_rng(seed)
    tables, harmful = sound(rng), 0
    right, found = outcome(tmp_path, tables)
    assert found == ()
    for damage in DAMAGES * 2:
        name, table = damage(tables, rng)
        printed, found = outcome(tmp_path, tables | {name: table})
        assert "internal" not in [each.rule for each in found]
        if any(None not in (value, right[key]) and abs(value - right[key]) > 0.005 for key, value in printed.items()):
            harmful += 1
            assert any(each.doubt or each.blocks for each in found), (damage.__name__, name)
    assert harmful >= 4
