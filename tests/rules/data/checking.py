"""Runs the data rules on a range."""

import json

import pandas as pd

from tests.support import run


def result(folder, made):
    return json.loads(run("figures", made.write(folder), "--as-of", made.as_of, "--json").stdout)


def found(folder, made):
    return result(folder, made)["findings"]


def only_doubt(folder, made, rule, *words):
    """There is one finding: a doubt of this rule, with these words."""
    findings = found(folder, made)
    assert [(each["rule"], each["doubt"]) for each in findings] == [(rule, True)], findings
    assert all(word in findings[0]["message"] for word in words), findings[0]["message"]
    return findings[0]


def without(values, first, last):
    return values.drop(values[first:last].index)


def scaled(values, factor, first, last=None):
    changed = values.copy()
    changed[first:last] *= factor
    return changed.round(4)


def later(values, weekdays=1):
    """The same dates, each with an earlier day's value."""
    return values.shift(weekdays).dropna()


def next_weekday(values):
    return values.set_axis(values.index + pd.offsets.BDay(1))
