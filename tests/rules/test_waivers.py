"""Warnings that arise while files are read can be waived like any other."""

from tests.figures.portfolio.folders import END, START, folder, rows
from tests.support import HOUSE, csv, findings, wavy, write


def waived(path, as_of):
    return [(finding["rule"], finding["waived"]) for finding in findings(path, as_of)]


def test_by_the_house(tmp_path):
    house = HOUSE + "fx: [{pair: EUR/CHF, rates: fx.csv}]\nwaivers: {rule: rate-direction, reason: Checked.}"
    write(tmp_path, {"reportgen.yaml": house, "nav.csv": csv(wavy()), "fx.csv": csv(wavy(level=1), "date,CHF/EUR")})
    assert waived(tmp_path, "2024-12-31") == [("rate-direction", "Checked.")]


def test_by_a_portfolio(tmp_path):
    folder(tmp_path, rows((START, END), A=(100, 110)), [], "waivers: {rule: flow-none, reason: None yet.}")
    assert waived(tmp_path, END) == [("flow-none", "None yet.")]
