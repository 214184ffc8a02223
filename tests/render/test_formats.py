from datetime import date

import pytest

from reportgen.render.formats import Formats


@pytest.mark.parametrize(
    ("language", "million", "billion", "percent", "day", "day_month"),
    [
        *(
            (swiss, "1'234'567.89", "1'000'000'000", "18.4\u00a0%", "30.12.2024", "30.12.")
            for swiss in ("fr", "de", "en")
        ),
        ("fr_FR", "1\u202f234\u202f567,89", "1\u202f000\u202f000\u202f000", "18,4\u00a0%", "30/12/2024", "30/12"),
        ("de_DE", "1.234.567,89", "1.000.000.000", "18,4\u00a0%", "30.12.2024", "30.12."),
        ("en_GB", "1,234,567.89", "1,000,000,000", "18.4%", "30/12/2024", "30/12"),
    ],
)
def test_each_locale(language, million, billion, percent, day, day_month):
    formats = Formats(language)
    assert (formats.number(1234567.891), formats.number(1e9, 0)) == (million, billion)
    assert formats.percent(0.184396).replace("\u202f", "\u00a0") == percent
    assert formats.date(date(2024, 12, 30)) == day  # in the first week of 2025
    assert formats.day_month(date(2024, 12, 30)) == day_month


@pytest.mark.parametrize(
    ("value", "decimals", "expected"),
    [
        (101.125 / 100 - 1, 2, "1.13"),
        (98.875 / 100 - 1, 2, "−1.13"),
        (0.0025, 1, "0.3"),
        (-0.0004, 1, "0.0"),
        (None, 1, "–"),
    ],
)
def test_rounding_is_half_away_from_zero_and_never_minus_zero(value, decimals, expected):
    assert Formats("de", decimals).points(value) == expected


def test_prices_and_rates_keep_their_digits():
    formats = Formats("de")
    assert [formats.price(v) for v in (81, 645.0499877929688, 1.761)] == ["81.00", "645.05", "1.761"]
    assert formats.rate(0.01125) == "1.125\u00a0%"
    assert (formats.points(0.01, signed=True), formats.points(0.0001, signed=True)) == ("+1.0", "0.0")


@pytest.mark.parametrize(
    ("value", "currency", "text"),
    [(11854, "JPY", "11'854"), (11854.5, "JPY", "11'854.50"), (12.5, "KWD", "12.500"), (12.3456, "CHF", "12.3456")],
)
def test_a_price_has_its_currencys_decimals_and_loses_none(value, currency, text):
    assert Formats("en").price(value, currency) == text
