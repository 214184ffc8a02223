"""Real exports, with no option but their sheet."""

from datetime import date

import pytest

from reportgen.figures.holdings import holdings_figures
from reportgen.load.files import Files
from reportgen.load.holdings.reading import read_file
from reportgen.load.tables.reader import Reader
from reportgen.model.holdings import Holdings
from reportgen.model.settings.facts.holdings import HoldingsSettings
from tests.support import REAL, needs_real

pytestmark = needs_real


def read(file, sheet=None):
    (held,) = read_file(Reader(Files(REAL)), HoldingsSettings(file=file, sheet=sheet))
    return held, holdings_figures(Holdings(file, (held,)), date(2026, 12, 31))


@pytest.mark.parametrize(
    ("file", "day", "rows", "name", "percent"),
    [
        ("ishares_us_IVV.csv", "2023-04-06", 507, "APPLE INC", 7.12),
        ("ishares_de_EUNL.csv", "2022-04-05", 1591, "APPLE INC", 4.86),
        ("ishares_uk_EIMI.csv", "None", 3220, "TAIWAN SEMICONDUCTOR", 8.75),
        ("ishares_us_LQD_bonds.csv", "None", 3004, "ANHEUSER-BUSCH", 0.23),
        ("spdr_SPYY.xlsx", "2026-07-09", 2327, "NVIDIA", 4.64),
        ("amundi_stoxx600.xlsx", "2026-07-08", 616, "ASML", 4.47),
        ("ubs.xls", "2026-07-07", 79, "GALDERMA", 9.11),
        ("xtrackers.xlsx", "2026-07-04", 1960, "TAIWAN SEMICONDUCTOR", 4.56),
        ("vanguard_de_extract.xlsx", "2023-05-31", 8, "Apple", 4.33),
        ("vanguard_us_VTI.csv", "2025-09-30", 3535, "NVIDIA", 6.69),
    ],
)
def test_an_export(file, day, rows, name, percent):
    held, figures = read(f"holdings/{file}")
    assert (str(held.date), len(held.positions), held.whole, held.findings) == (day, rows, rows > 8, ())
    assert str(figures.largest[0].name).startswith(name)
    assert round(100 * figures.largest[0].weight, 2) == percent


def test_a_bond_funds_statistics():
    found = {each.key: each.value for each in read("holdings/ishares_us_LQD_bonds.csv")[1].statistics}
    assert found["modified_duration"] == pytest.approx(8.151, abs=5e-4)
    assert (found["yield_to_maturity"], found["average_coupon"]) == pytest.approx((0.05004, 0.04516), abs=5e-6)


@pytest.mark.parametrize(
    ("file", "sheet", "largest"),
    [
        ("ishares_stoxx600_dist_it.xlsx", "Partecipazioni", 0.0229211),
        ("ishares_digitalisation_fund.xls", "Holdings", 0.0140809),
    ],
)
def test_a_sheet_of_a_workbook(file, sheet, largest):
    figures = read(file, sheet)[1]
    assert figures.largest[0].weight == pytest.approx(largest, abs=5e-8)
    assert figures.total == pytest.approx(1, abs=0.01)
    assert "sector" in [each.title for each in figures.breakdowns]
