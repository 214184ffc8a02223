"""A released month stays as it was, and nothing takes an approved document away in silence."""

from shutil import rmtree

import pytest

from tests.month import ABC, AS_OF, XYZ
from tests.support import run


def test_it_is_built_again_on_its_recorded_day(month):
    month.approve("--fund", "xyz")
    before = month.pdfs()
    rmtree(month.root / "output")
    for command in ("check", "build"):
        result = run(command, month.root, "--as-of", AS_OF)  # years later
        assert result.exit_code == 1 and "(abc) Figures of 2024-11-30 are" in result.output
        assert "(xyz) Figures" not in result.output
    assert month.pdfs() == {name: before[name] for name in XYZ}


@pytest.mark.parametrize(
    ("name", "old", "new", "status"),
    [
        ("funds/abc.yaml", "ABC Fund", "ABC Fonds", 0),
        ("abc.csv", "2024-10-31,", "2024-10-31,oops", 1),
        ("reportgen.yaml", "languages", "langages", 1),
    ],
)
def test_a_withdrawal_is_said(month, name, old, new, status):
    month.approve("--fund", "abc")
    before = month.pdfs()
    month.edit(name, old, new)
    (line,) = [line for line in month.build(status=status).splitlines() if "[approval-withdrawn]" in line]
    assert "factsheet_abc_A_de.pdf, factsheet_abc_A_en.pdf." in line
    assert {before[each] for each in ABC} <= {path.read_bytes() for path in month.folder.glob("withdrawn/*.pdf")}
    month.edit(name, new, old)
    assert "[approval-withdrawn]" not in month.build()
    assert "2 approved before" in month.approve("--fund", "abc")
