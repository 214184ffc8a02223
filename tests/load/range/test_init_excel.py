import zipfile
from datetime import date

import pytest

from reportgen.example.workbooks import write_workbooks
from tests.load.range.books import stood
from tests.support import findings, run


@pytest.mark.parametrize(("today", "as_of"), [(date(2025, 1, 9), "2024-12-31"), (date(2026, 3, 2), "2026-02-28")])
def test_the_folder_is_sound_as_it_stands(tmp_path, today, as_of):
    write_workbooks(tmp_path, today)
    assert findings(tmp_path, as_of, published=today) == []
    bond = stood(tmp_path, as_of).settings
    assert (bond.net_assets.amount, bond.classes[0].ter, bond.classes[0].management_fee) == (187.3e6, 0.0061, 0.005)
    assert "Duration" in bond.commentary.get("de")


def test_the_workbooks_have_help_and_lists_and_are_never_overwritten(tmp_path):
    assert run("init", tmp_path, "--excel").exit_code == 0
    assert not (tmp_path / "funds").exists()
    with zipfile.ZipFile(tmp_path / "data/range.xlsx") as book:
        assert b'"distributing,accumulating"' in book.read("xl/worksheets/sheet1.xml")
        assert b'name="Help"' in book.read("xl/workbook.xml")
    (tmp_path / "data/range.xlsx").write_text("mine")
    assert "exists already" in run("init", tmp_path, "--excel").output
    assert (tmp_path / "data/range.xlsx").read_text() == "mine"
