from datetime import date

import pandas as pd

from reportgen import load_folder
from tests.priips import END, folder, found, priips_of, walk
from tests.support import findings, write


def test_a_risk_class_that_differs_either_way_is_a_doubt(tmp_path):
    for declared, remedy in ((3, "needs a revision"), (5, "may raise")):
        doubt = found(folder(tmp_path, walk(), f"holding_period: 5\nrisk_class: {declared}\n"))["priips-risk-class"]
        assert (doubt["doubt"], doubt["file"], doubt["line"], doubt["class"]) == (True, "funds/xyz.yaml", 4, "A")
        assert f"is {declared}, and PRIIPs gives 4" in doubt["message"] and remedy in doubt["message"]
    for fund in (
        "holding_period: 5\nrisk_class: 4\n",
        "risk_class: 2\n",
        "holding_period: 5\nrisk_class: 5\npriips: {credit_risk: 4}\n",
    ):
        assert not found(folder(tmp_path, walk(), fund))


def test_a_new_class_counts_from_its_third_month_end_and_stays_one_doubt(tmp_path):
    nav = walk(volatility=0.1)
    nav["2025-09-10":] *= pd.Series([0.93, 1] * 6 + [1] * 999)[: len(nav["2025-09-10":])].to_numpy()
    classes = "classes: [{id: A, nav: nav.csv}, {id: B, nav: nav.csv}]"
    write(
        folder(tmp_path, nav),
        {"funds/xyz.yaml": f"name: X\ncurrency: CHF\nholding_period: 5\nrisk_class: 3\n{classes}"},
    )
    october = priips_of(tmp_path, "2025-10-31")
    assert ([each["market_risk"] for each in october["last_months"]], october["sri"]) == ([3, 3, 4, 4], 3)
    facts = [
        [each.facts for each in load_folder(tmp_path).check(day, published=day) if each.rule.startswith("priips")]
        for day in (date(2025, 10, 31), date(2025, 11, 30), date(2025, 12, 31))
    ]
    assert facts == [[], ["A, B: declared 3, computed 4"], ["A, B: declared 3, computed 4"]]


def test_declared_figures_that_are_old_or_too_new(tmp_path):
    assert not found(folder(tmp_path, walk(), own="priips: {date: 2024-12-31, sri: 4}"))
    assert found(folder(tmp_path, walk(), own="priips: {date: 2024-12-30, sri: 4}"))["priips-old"]["doubt"]
    assert not found(folder(tmp_path, walk(), own="priips: {date: 2026-01-02, sri: 2}"))
    assert any(each["rule"] == "after-as-of" and "2026-01-02" in each["message"] for each in findings(tmp_path, END))
