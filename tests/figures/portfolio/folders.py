"""Portfolios as a user would type them."""

import json

import pytest

from tests.support import HOUSE, csv, figures, run, write

START, MID, END = "2012-12-31", "2013-06-30", "2013-12-31"


def folder(path, values, flows=None, settings="", files=None, columns="", flow_columns="", house=""):
    """`values` and `flows` are rows, under the usual header plus `columns` or `flow_columns`."""
    yaml = "name: Test Mandate\ncurrency: CHF\nvaluations: values.csv\n" + (
        "" if flows is None else "flows: flows.csv\n"
    )
    own = {"reportgen.yaml": HOUSE + house, "funds/xyz.yaml": None, "portfolios/p.yaml": yaml + settings}
    own["values.csv"] = "\n".join([f"date,position,value{columns}", *values]) + "\n"
    if flows is not None:
        own["flows.csv"] = "\n".join([f"date,position,amount{flow_columns}", *flows]) + "\n"
    return write(path, own | (files or {}))


def rows(days, **positions):
    """None leaves a row out."""
    pairs = ((name, zip(days, values, strict=True)) for name, values in positions.items())
    return [f"{day},{name},{value}" for name, dated in pairs for day, value in dated if value is not None]


def levels(days, **indices):
    return {f"{name}.csv": csv(dict(zip(days, values, strict=True))) for name, values in indices.items()}


def strategy(**weights):
    """Each group follows the index in the file of its name."""
    line = "  - {{group: {0}, weight: {1}%, benchmark: {{name: {0} Index, levels: {0}.csv}}}}\n"
    return "strategy:\n" + "".join(line.format(*pair) for pair in weights.items())


def portfolio(path, as_of=END, *arguments):
    return figures(path, as_of, *arguments)["portfolios"][0]


def whole(path, as_of=END):
    """The period from the first valuation."""
    return portfolio(path, as_of)["periods"]["inception"]


def refusal(path, as_of=END):
    """The errors, after making sure that they leave no figure."""
    result = run("figures", path, "--as-of", as_of, "--json")
    answer = json.loads(result.stdout)
    assert (result.exit_code, answer["portfolios"]) == (1, [])
    return [finding for finding in answer["findings"] if finding["severity"] == "error"]


def rules(path, as_of=END):
    return [finding["rule"] for finding in figures(path, as_of)["findings"]]


def percent(printed):
    """As printed in a source: right to one unit of the last digit."""
    return pytest.approx(float(printed) / 100, abs=1.0001 * 10 ** -(len(printed.partition(".")[2]) + 2))
