"""The example range has a fund of each type, with all that its sheet shows."""

from datetime import date

from reportgen.example import write_example
from reportgen.figures.holdings import holdings_figures
from reportgen.load.house import load_house


def test_each_type_has_its_breakdowns(tmp_path):
    write_example(tmp_path, date(2025, 7, 3))
    as_of = date(2025, 6, 30)
    house = load_house(tmp_path, as_of=as_of)
    shown = {fund.settings.type: holdings_figures(fund.holdings, as_of) for fund in house.funds}
    assert house.settings.doubts == "hold"
    assert {kind: [each.key for each in figures.breakdowns] for kind, figures in shown.items() if kind} == {
        "equity": ["sector", None],
        "bond": ["rating", "maturity", "sector"],
        "money_market": ["maturity", "rating", "instrument"],
        "multi_asset": ["asset_class", "currency", "region"],
        "real_estate": ["use", "region"],
    }
    assert all(each.has_benchmark for kind in ("equity", "bond") for each in shown[kind].breakdowns)
    assert shown["multi_asset"].breakdowns[0].has_strategy
