"""A portfolio that raises each finding, and one that just does not."""

import pytest

from tests.figures.portfolio.folders import END, MID, START, folder, levels, rows
from tests.support import findings

YEAR = (START, END)
ONE = rows(YEAR, A=(100, 110))
INDICES = levels(YEAR, i=(100, 105), j=(100, 101))
HEDGED = """strategy:
  - {group: A, weight: 100%, benchmark: {name: I, levels: i.csv}}
  - {group: F, weight: 50%, hedge: {long: {name: I, levels: i.csv}, short: {name: J, levels: j.csv}}}
"""


def index(kind):
    return {"values": ONE, "settings": f"benchmark: {{name: I, levels: i.csv, type: {kind}}}", "files": INDICES}


def overlay(notional):
    values = [f"{row}," for row in ONE] + [f"{START},F,1,{notional}", f"{END},F,2,{notional}"]
    return {"values": values, "columns": ",notional", "settings": HEDGED, "files": INDICES}


CASES = [
    ("position-missing", *({"values": rows((START, MID, END), A=(9, a, 9), B=(9, 9, 9))} for a in (None, 9))),
    ("valuation-early", *({"values": rows((START, day), A=(100, 110))} for day in ("2013-12-30", END))),
    ("return-withheld", {"values": rows(YEAR, A=(100, -10))}, {"values": rows(YEAR, A=(100, 10))}),
    ("column-unused", *({"values": [f"{row},CHF" for row in ONE], "columns": c} for c in (",curency", ",currency"))),
    ("benchmark-price", index("price"), index("total_return")),
    ("overlay-notional", overlay(""), overlay(50)),
]


@pytest.mark.parametrize(("rule", "breaks", "passes"), CASES, ids=[case[0] for case in CASES])
def test_rule(tmp_path, rule, breaks, passes):
    assert rule in [each["rule"] for each in findings(folder(tmp_path / "breaks", **breaks), END)]
    found = findings(folder(tmp_path / "passes", **passes), END)
    assert [each for each in found if each["rule"] == rule or each["severity"] == "error"] == []
