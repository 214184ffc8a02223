"""Random series in random styles come back the same, or are refused."""

import csv
import gzip
import io
import random
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal

import pytest
from babel.dates import format_date

from reportgen.load.holdings.reading import read_file
from reportgen.load.series.distributions import read_distributions
from reportgen.model.findings import ReportError
from reportgen.model.settings.facts.holdings import HoldingsSettings
from tests.load.reading import read, source

PATTERNS = [
    *("yyyy-MM-dd", "dd.MM.yyyy", "d.M.yy", "dd/MM/yyyy", "M/d/yyyy", "MM/dd/yy", "dd-MM-yy", "yy-MM-dd", "yyyyMMdd"),
    *("d MMMM yyyy", "dd-MMM-yy", "MMM d, yyyy", "EEEE d MMMM yyyy", "yyyy-MM-dd'T00:00:00+02:00'"),
]
MARKS = [("", "."), ("", ","), ("'", "."), ("’", "."), (",", "."), (".", ","), (" ", ","), ("\xa0", ",")]
HEADERS = [None, ["Date", "NAV"], ["DATUM", "Inventarwert"], ["Data", "Valore quota"], ["x", "y"]]


def random_file(rng):
    day, level = date(rng.randint(1990, 2030), rng.randint(1, 12), rng.randint(1, 28)), 10 ** rng.uniform(0, 5)
    pattern, language = rng.choice(PATTERNS), rng.choice(["fr", "de", "en", "it"])
    (thousands, point), places, unit = rng.choice(MARKS), rng.randint(0, 6), rng.choice(["{}", "{}", "CHF {}", "{} €"])
    series, rows = {}, []
    for _ in range(rng.choice([1, 2, 5, 40])):
        day += timedelta(rng.choice([1, 1, 3, 7, 31]))
        value = Decimal(f"{level * rng.uniform(1, 1.2):.{places}f}")
        series[str(day)] = float(value)
        number = f"{value:,}".translate({ord(","): thousands, ord("."): point})
        rows.append([format_date(day, pattern, language), unit.format(number)])
    rows = rows[:: rng.choice([1, -1])]
    if header := rng.choice(HEADERS):
        rows.insert(0, header)
    if rng.random() < 0.3:
        rows = [["", *row[::-1]] for row in rows]
    above = rng.choice([[], [["Fonds équilibré"], []], [["Exported", "05.02.2024"], ["Currency", "CHF"], []]])
    below = rng.choice([[], [[], ["Past performance is no guide, and 100 % may be lost."]]])
    options = {"delimiter": rng.choice(",;\t|"), "lineterminator": rng.choice(["\n", "\r\n", "\r"])}
    writer = csv.writer(text := io.StringIO(), quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]), **options)
    writer.writerows(above + rows + below)
    content = text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    # In a comma-separated file a lone 1.234 is read with a decimal point, by design.
    settings = {"decimal": ","} if (thousands, places, options["delimiter"]) == (".", 0, ",") else {}
    return content, settings, series


@pytest.mark.parametrize("seed", range(3))
def test_the_same_series_or_a_refusal(tmp_path, seed):
    rng, refused = random.Random(seed), 0
    for _ in range(300):
        content, settings, series = random_file(rng)
        try:
            assert read(tmp_path, rng.choice([bytes, gzip.compress])(content), **settings) == series, content
        except ReportError:
            refused += 1
    assert refused < 75


def test_damage_ends_in_a_result_or_a_finding(tmp_path):
    rng, outcomes = random.Random(0), 0
    for _ in range(300):
        content = bytearray(random_file(rng)[0])
        for _ in range(rng.randint(1, 4)):
            place = rng.randrange(len(content) + 1)
            content[place : place + rng.choice([0, 1, 30])] = rng.choice([b"", b'"', b";", b",", b"\n", b"\0", b"\xe9"])
        with suppress(ReportError):
            outcomes += all(value > 0 for value in read(tmp_path, bytes(content)).values())
        with suppress(ReportError):
            read_distributions(*source(tmp_path, bytes(content)))
        with suppress(ReportError):
            read_file(*source(tmp_path, bytes(content), HoldingsSettings, market_value="2", name="1"))
    assert 0 < outcomes < 300
