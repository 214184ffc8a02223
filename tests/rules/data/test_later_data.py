"""A month keeps its footnotes and findings when later data arrive."""

import pytest

from tests.support import HOUSE, csv, figures, wavy, write

FUND = """\
name: XYZ Fund
currency: CHF
benchmark: {name: Index, levels: index.csv, currency: EUR}
classes: [{id: A, nav: nav.csv, launch: 2020-12-31}]
"""


@pytest.mark.parametrize("name", ["nav", "index", "fx"])
def test_a_holiday_is_not_learnt_from_later_years(tmp_path, name):
    series = {"nav": wavy("2020-12-31"), "index": wavy("2020-12-31", phase=2), "fx": wavy("2020-12-31", level=1) ** 0.1}
    closed = series[name]
    series[name] = closed[(closed.index.month != 9) | (closed.index.day != 30)]

    def september(until):
        files = {f"{key}.csv": csv(each[:until].round(4)) for key, each in series.items()}
        house = HOUSE + "fx: {pair: EUR/CHF, rates: fx.csv}\n"
        return figures(write(tmp_path, files | {"funds/xyz.yaml": FUND, "reportgen.yaml": house}), "2021-09-30")

    then = september("2021-09-30")
    assert "2021-09-29" in str(then["classes"][0]["periods"]["1m"])
    assert september("2024-12-31")["classes"] == then["classes"]
