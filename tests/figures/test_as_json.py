"""The shape of `figures --json`, key by key."""

from pytest import approx

from reportgen.figures.as_json import class_json
from tests.figures.funds import folder, measured
from tests.support import wavy


def test_a_class_with_every_figure_has_no_reasons(tmp_path):
    chain = "[{name: Old, levels: i.csv, until: 2021-12-31, type: price}, {name: New, levels: i.csv, spread: 1%}]"
    nav, index = wavy("2021-06-30"), wavy("2021-06-30", phase=1)
    found = class_json(
        measured(folder(tmp_path, "", f"benchmark: {chain}\nrisk_free_rate: 1%", nav=nav, i=index)).figures
    )
    assert found["benchmarks"] == [
        {"name": "Old", "until": "2021-12-31", "type": "price"},
        {"name": "New", "until": None, "spread": 0.01},
    ]
    own = approx(nav["2024-12-31"] / nav["2023-12-29"] - 1)
    other = approx(index["2024-12-31"] / index["2023-12-29"] * 1.01 ** (368 / 365) - 1)
    assert found["periods"]["2024"] == {"start": "2023-12-29", "end": "2024-12-31"} | {
        "return": own,
        "annualised": own,
        "benchmark": other,
        "benchmark_annualised": other,
    }
    risk = found["risk"]["1y"]
    assert [risk.pop(key) for key in ("start", "end", "sampling", "risk_free_rate")] == [
        *("2023-12-29", "2024-12-27", "weekly", 0.01)
    ]
    assert len(risk) == 8 and all(isinstance(each, float) for each in risk.values())
