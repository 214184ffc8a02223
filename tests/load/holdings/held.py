"""Helpers for tests of holdings."""

from datetime import date

from reportgen.figures.holdings import fund_json
from reportgen.load.holdings.reading import read_file
from reportgen.load.house import load_house
from reportgen.load.texts.catalogues import our_catalogue
from reportgen.model.settings.facts.holdings import HoldingsSettings
from tests.load.reading import source
from tests.support import FUND, HOUSE, csv, findings, wavy, write

AS_OF = "2024-12-31"
NAV = csv(wavy("2023-06-30", "2025-01-31"))


def days(folder, content, **options):
    return read_file(*source(folder, content, HoldingsSettings, **options))


def weights(folder, content, **options):
    """In per cent. Cash and derivatives are marked."""
    (held,) = days(folder, content, **options)
    marks = {"security": "", "cash": "cash:", "derivative": "derivative:"}
    return {marks[each.kind] + str(each.name): round(100 * each.weight, 4) for each in held.positions}


def dated(folder, content, **options):
    return [date.isoformat(each.date) if each.date else None for each in days(folder, content, **options)]


def house(folder, settings="holdings: h.csv", files=None, own="", **tables):
    """`own` is added to the house's settings; `tables` are written as `<name>.csv`."""
    written = {f"{name}.csv": text for name, text in tables.items()} | (files or {})
    return write(folder, {"reportgen.yaml": HOUSE + own, "funds/xyz.yaml": FUND + settings, "nav.csv": NAV} | written)


def shown(folder, as_of=AS_OF):
    day = date.fromisoformat(as_of)
    (fund,) = load_house(folder, as_of=day).funds
    return fund_json(fund, day, our_catalogue("en"))["holdings"]


def rows(holdings, key, *fields):
    """A breakdown's labels with their weights in per cent."""
    fields = fields or ("weight",)
    return [(row["label"], *(round(100 * row[each], 4) for each in fields)) for row in holdings["breakdowns"][key]]


def found(folder, as_of=AS_OF):
    """Each finding's rule and kind."""
    return [(each["rule"], "doubt" if each["doubt"] else each["severity"]) for each in findings(folder, as_of)]
