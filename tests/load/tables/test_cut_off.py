"""A download that stopped in its last line, and whole files that only lack a line end."""

import random

import pytest

from reportgen.load.tables.reader import Column
from tests.load.reading import source

RATES = "0.9501 0.9534 0.9488 0.9512 0.9497 0.9523"


def doubts(folder, cells, end=""):
    rows = "\n".join(f"2024-01-{day:02},{cell}" for day, cell in enumerate(cells.split(), 1))
    reader, given = source(folder, f"date,rate{',status' * (',' in cells)}\n{rows}{end}")
    reader.series(given, "rate")
    return [(each.rule, each.line, each.doubt) for each in reader.findings]


@pytest.mark.parametrize(
    "cells",
    [f"{RATES} 0.9", "101.20 101.35 101.5", "101.2 101.35 101 101.6 101.45 10", "1.5,final 1.6,final 1.7,final 1"],
)
def test_a_cut_line_is_a_doubt(tmp_path, cells):
    assert doubts(tmp_path, cells) == [("file-cut", len(cells.split()) + 1, True)]
    assert doubts(tmp_path, cells, "\n") == []


@pytest.mark.parametrize("cells", [f"{RATES} 0.9507", f"{RATES} 0.95", "100 101.25 110", "100.10 100.20 99.50"])
def test_a_whole_line_is_not(tmp_path, cells):
    assert doubts(tmp_path, cells) == []


def test_a_footer_is_not(tmp_path):
    assert doubts(tmp_path, RATES, "\nSource: a bank") == []


def test_spreadsheets_that_drop_final_zeros_raise_no_alarm(tmp_path):
    chance, alarms = random.Random(1), 0
    for _ in range(100):
        navs = [100.0]
        for _ in range(24):
            navs.append(navs[-1] * chance.gauss(1, 0.02))
        alarms += len(doubts(tmp_path, " ".join(f"{round(nav, 2):g}" for nav in navs)))
    assert alarms == 0


def test_a_cut_text(tmp_path):
    reader, given = source(tmp_path, "name,sector\nA,Financials\nB,Energy\nC,Finan")
    reader.table(given, [Column("name", "text")])
    reader.book(given)
    assert [each.rule for each in reader.findings] == ["file-cut", "file-cut"]
