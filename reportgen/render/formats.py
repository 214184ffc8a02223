"""Numbers and dates as a language prints them.

Babel gives the symbols and names only: its own formatting drops Swiss apostrophes, rounds half to even
and prints -0.0.
"""

import datetime
import re
from decimal import ROUND_HALF_UP, Context, Decimal

from babel import Locale
from babel.numbers import get_currency_precision, get_decimal_symbol, get_group_symbol

NBSP = "\u00a0"
MINUS = "\u2212"
NO_VALUE = "\u2013"

_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)


def round_half_away(value: float, decimals: int) -> Decimal:
    # Shed binary noise first: 101.125 / 100 - 1 lies a hair below 1.125 %.
    clean = Decimal(f"{value:.11f}" if abs(value) < 1e4 else f"{value:.15g}")
    return clean.quantize(Decimal(1).scaleb(-decimals), context=_EXACT)


class Formats:
    """Swiss formats, unless the language names another country."""

    def __init__(self, language: str, decimals: int = 1) -> None:
        self.locale = Locale.parse(language)
        self.decimals = decimals
        self.swiss = self.locale.territory in (None, "CH", "LI")
        if self.swiss:
            self.group, self.point, self.percent_sign = "'", ".", NBSP + "%"
            self._date = "{d:02}.{m:02}.{y}"
        else:
            self.group, self.point = get_group_symbol(self.locale), get_decimal_symbol(self.locale)
            space = re.search(r"\s(?=%)", self.locale.percent_formats[None].pattern)
            self.percent_sign = (space[0] if space else "") + "%"
            fields = {"d": "{d:02}", "M": "{m:02}", "y": "{y}"}
            self._date = re.sub(r"d+|M+|y+", lambda m: fields[m[0][0]], self.locale.date_formats["short"].pattern)

    def number(self, value: float | None, decimals: int = 2, signed: bool = False) -> str:
        if value is None:
            return NO_VALUE
        rounded = round_half_away(value, decimals)
        sign = MINUS if rounded < 0 else "+" if signed and rounded > 0 else ""
        return sign + f"{rounded.copy_abs():,f}".translate({ord(","): self.group, ord("."): self.point})

    def points(self, value: float | None, decimals: int | None = None, signed: bool = False) -> str:
        """A fraction in per cent, without the unit: for tables that name it in their heading."""
        places = self.decimals if decimals is None else decimals
        return self.number(None if value is None else value * 100, places, signed)

    def short_points(self, value: float) -> str:
        """A stated limit, with only the decimals that it has."""
        return self.points(value, _places(value * 100, 2, least=0))

    def percent(self, value: float | None, decimals: int | None = None, signed: bool = False) -> str:
        return self.points(value, decimals, signed) + ("" if value is None else self.percent_sign)

    def rate(self, value: float | None) -> str:
        """A stated rate such as a fee: two decimals, or all it was written with."""
        return NO_VALUE if value is None else self.percent(value, _places(value * 100, 4))

    def price(self, value: float | None, currency: str | None = None) -> str:
        """A NAV or payout: the currency's own decimals, or up to four where it has them."""
        if value is None:
            return NO_VALUE
        own = get_currency_precision(currency) if currency else 2
        places = _places(value, 4, least=own)
        return self.number(value, places if places == own else max(2, places))

    def millions(self, value: float) -> str:
        return self.number(value / 1e6, 2 if value < 1e7 else 1)

    def date(self, day: datetime.date | None) -> str:
        return NO_VALUE if day is None else self._date.format(d=day.day, m=day.month, y=day.year)

    def day_month(self, day: datetime.date) -> str:
        pattern = re.sub(r"[/-]\{y\}|\{y\}[/.-]?", "", self._date)
        return pattern.format(d=day.day, m=day.month)

    def month(self, number: int) -> str:
        """Abbreviated, for headings."""
        name = str(self.locale.months["stand-alone"]["abbreviated"][number])
        return name[0].upper() + name[1:]

    def country(self, code: str) -> str:
        return str(self.locale.territories.get(code, code))


def _places(value: float, most: int, least: int = 2) -> int:
    fraction = f"{round_half_away(value, most):f}".partition(".")[2]
    return max(least, len(fraction.rstrip("0")))
