"""What must hold for any portfolio."""

import numpy as np
import pandas as pd
import pytest

from reportgen import performance
from reportgen.performance.irr import internal_returns
from tests.figures.portfolio.folders import END, START, folder, levels, percent, portfolio, rows, strategy
from tests.support import series

NAMES = ("A", "B", "C", "D")


def random_portfolio(path, seed, *, outside=True, transfers=True, valued=1.0, settings=""):
    """Gives the folder, and the daily returns of the whole. Without transfers, all positions move alike."""
    rng = np.random.default_rng(seed)
    days = [*pd.bdate_range(START, END, freq="5B").date[:-1], pd.Timestamp(END).date()]
    growth = 1 + rng.normal(0.001, 0.02, (len(days), 4))
    values, flows, returns = [rng.uniform(500, 2000, 4) * [1, 1, 1, -0.1]], [], []
    for day, grown in zip(days[1:], growth[1:], strict=True):
        now = values[-1] * grown
        returns.append(now.sum() / values[-1].sum() - 1)
        moved, paid = rng.uniform(-0.1, 0.1, 2) * now[:3].min() * [transfers, outside]
        flows += [f"{day},{name},{amount:.10f}" for name, amount in zip("ABC", (moved, -moved, paid), strict=True)]
        values.append(now + np.array([moved, -moved, paid, 0]))
    kept = np.union1d([0, len(days) - 1], np.flatnonzero(rng.random(len(days)) < valued))
    columns = dict(zip(NAMES, np.array(values)[kept].T.round(10), strict=True))
    indices = dict(zip("ABC", 100 * np.cumprod(1 + rng.normal(0.001, 0.02, (3, len(days))), axis=1), strict=True))
    settings += strategy(A=50, B=30, C=20)
    return folder(path, rows([days[n] for n in kept], **columns), flows, settings, levels(days, **indices)), returns


@pytest.mark.parametrize("seed", range(12))
def test_parts_add_up(tmp_path, seed):
    model = ("brinson-fachler", "brinson-hood-beebower")[seed % 2]
    settings = f"attribution: {model}\nflow_timing: {('end', 'start')[seed // 2 % 2]}\n"
    path, _ = random_portfolio(tmp_path, seed, valued=(1, 0.5, 0.1)[seed % 3], settings=settings)
    periods = [each for each in portfolio(path)["periods"].values() if each["start"]]
    assert len(periods) >= 4
    for period in periods:
        groups = period["groups"].values()
        assert sum(group["contribution"] for group in groups) == pytest.approx(period["twr"], abs=1e-11)
        assert sum(group["gain"] for group in groups) == pytest.approx(period["gain"])
        effects = sum(group[name] for group in groups for name in ("allocation", "selection", "interaction"))
        assert effects == pytest.approx(period["twr"] - period["benchmark"], abs=1e-11)
        parts = ("start_value", "inflows", "outflows", "gain")
        assert sum(period[name] for name in parts) == pytest.approx(period["end_value"])


@pytest.mark.parametrize("seed", range(4))
def test_flows_do_not_move_the_twr(tmp_path, seed):
    path, returns = random_portfolio(tmp_path, seed)
    assert portfolio(path)["periods"]["2013"]["twr"] == pytest.approx(np.prod(np.add(1, returns)) - 1)


@pytest.mark.parametrize("seed", range(4))
def test_transfers_leave_the_whole_unchanged(tmp_path, seed):
    path, _ = random_portfolio(tmp_path, seed, outside=False, valued=0.3)
    listed = portfolio(path)["periods"]["2013"]
    (path / "flows.csv").write_text("date,position,amount\n")
    unlisted = portfolio(path)["periods"]["2013"]
    simple = pytest.approx(listed["end_value"] / listed["start_value"] - 1)
    assert [each[name] for each in (listed, unlisted) for name in ("twr", "mwr", "modified_dietz")] == [simple] * 6
    assert listed["twr_method"] == "true" and listed["groups"]["A"]["twr"] != unlisted["groups"]["A"]["twr"]


def test_every_root_is_found():
    # With flows at equal intervals, the roots are those of a polynomial.
    amounts = np.random.default_rng(5).normal(size=(6, 400))
    roots, spans = internal_returns(np.arange(6.0), amounts)
    assert {len(found) for found in roots} >= {0, 1, 2, 3} and spans.max() == 5
    for found, column in zip(roots, amounts.T, strict=True):
        growth = sorted(root.real**5 for root in np.roots(column) if root.imag == 0 and root.real > 0)
        assert np.add(found, 1) == pytest.approx([each for each in growth if 1e-6 < each < 1e6], rel=1e-6)


def test_two_close_roots():
    roots, _ = internal_returns(np.arange(3.0), np.poly([1.1, 1.1001])[:, None])
    assert roots[0] == pytest.approx([1.1**2 - 1, 1.1001**2 - 1])


def test_from_a_notebook():
    values = series({START: 120, "2013-05-14": 116, "2013-08-05": 117, END: 122})
    flows = series({"2013-08-05": 5, "2013-05-14": -10})
    capital = 120 - 10 * 231 / 365 + 5 * 148 / 365
    assert performance.time_weighted_return(values, flows) == percent("5.71")
    assert performance.money_weighted_return(values, flows) == percent("6.05")
    assert performance.average_capital(values, flows) == pytest.approx(capital)
    assert performance.modified_dietz(values, flows) == pytest.approx(7 / capital)
    assert performance.simple_dietz(values, flows) == pytest.approx(7 / 117.5)
    quarter, paid = series({START: 5e6, "2013-03-31": 4.05e6}), series({"2013-01-30": 1e6, "2013-02-28": -2e6})
    assert performance.interest_scale(quarter, paid, series({"2013-01-15": 5e4})) == pytest.approx(5041667, abs=1)
    with pytest.raises(performance.Unavailable, match="changes sign"):
        performance.time_weighted_return(series({START: 10, END: -10}))


def test_no_root():
    assert internal_returns(np.arange(3.0), np.array([[100.0], [-150], [100]]))[0] == [[]]
