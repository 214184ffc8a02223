"""Further ratios, as the house has worked them out (mn 65)."""

import re
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, ValidationInfo, model_validator

from reportgen.model.findings import suggest
from reportgen.model.settings.base import Located, Settings
from reportgen.model.settings.values import Day, Words, parse_language, parse_number, parse_percent
from reportgen.model.text import Text

Unit = Literal["percent", "years", "days", "number", "text"]

# Each has a label `ratio.<key>` in the catalogues. First those that are worked out once a financial year.
YEARLY: dict[str, Unit] = dict.fromkeys(
    (
        *("ptr", "ter_with_performance_fee", "ter_ref_gav", "ter_ref_mv", "debt_ratio", "rent_default_rate"),
        *("ebit_margin", "return_on_equity", "return_on_invested_capital", "payout_ratio", "investment_return"),
    ),
    "percent",
)
KNOWN: dict[str, Unit] = {
    "yield_to_maturity": "percent",
    "yield_to_worst": "percent",
    "current_yield": "percent",
    "average_coupon": "percent",
    "modified_duration": "number",
    "effective_duration": "years",
    "average_maturity": "years",
    "average_rating": "text",
    "weighted_average_maturity": "days",
    "weighted_average_life": "days",
    "dividend_yield": "percent",
    "price_earnings": "number",
    "price_book": "number",
    "active_share": "percent",
    "number_of_holdings": "number",
    "number_of_properties": "number",
    "occupancy_rate": "percent",
    "average_lease_term": "years",
    **YEARLY,
}
_SPAN = re.compile(
    r"(.*\d)\s*(?:(?P<years>years?|jahre?|ans?|années?|ann[oi])|(?P<days>days?|tage?|jours?|giorn[oi]))", re.I
)


@dataclass(frozen=True)
class Figure:
    value: float | Text  # a rate is a fraction
    unit: Unit
    decimals: int = 0  # as written, four at most


def parse_figure(written: Any, unit: Unit | None = None) -> Figure:
    """`2.4%`, `5.2 years`, `45 days`, `17.3` or a text. A bare number takes `unit`, unless that is per cent."""
    if isinstance(written, Figure):
        return written
    if isinstance(written, dict) and unit in (None, "text"):
        if not written or not all(isinstance(each, str) and each.strip() for each in written.values()):
            raise ValueError("write a text, or one per language: {fr: ..., de: ..., en: ...}.")
        versions = tuple((parse_language(language), text.strip()) for language, text in written.items())
        return Figure(Text(versions, written.where) if isinstance(written, Located) else Text(versions), "text")
    if not isinstance(written, str) or not (text := written.strip()):
        raise ValueError("write one value, like 2.4%, 5.2 years, 45 days, 17.3 or AA.")
    decimals = min(4, len(match[1])) if (match := re.search(r"[.,](\d+)", text)) else 0
    if unit == "percent" or (unit is None and re.fullmatch(r"[-+−\d.,\s]+%", text)):
        return Figure(parse_percent(text), "percent", decimals)
    if unit != "text" and (span := _SPAN.fullmatch(text)):
        given: Unit = "years" if span["years"] else "days"
        return Figure(parse_number(span[1]), given, decimals)
    if unit == "text" or (unit is None and not re.fullmatch(r"[-+−\d.,'’\s]+", text)):
        return Figure(Text.of(text), "text")
    return Figure(parse_number(text.replace("−", "-")), unit or "number", decimals)


def _figure(written: Any, info: ValidationInfo) -> Figure:
    return parse_figure(written, info.data.get("unit") or KNOWN.get(info.data.get("key") or ""))


class RatioSettings(Settings):
    """Without a `value`, it names a column of the house's `facts`."""

    key: str | None = None
    title: Words | None = Field(default=None, alias="name")  # None: our own label for `key`
    unit: Unit | None = None
    figure: Annotated[Figure, PlainValidator(_figure)] | None = Field(default=None, alias="value")
    benchmark: Annotated[Figure, PlainValidator(_figure)] | None = None
    date: Day | None = None

    @property
    def name(self) -> Text:
        return self.title or Text.of(str(self.key).replace("_", " ").capitalize())

    @property
    def column(self) -> str:
        """Its header in the table of `facts`."""
        return re.sub(r"[\W_]+", "_", (self.key or "").casefold()).strip("_")

    @property
    def value(self) -> float | None:
        """The rate, if it is one: a template that knows only rates must not print years as per cent."""
        rate = self.figure.value if self.figure and self.figure.unit == "percent" else None
        return rate if isinstance(rate, float) else None

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.title is None and self.key not in KNOWN:
            if self.key is None:
                raise ValueError("give the ratio a `name`, or the `key` of one that we know.")
            raise ValueError(f"we have no label for '{self.key}', so it needs a `name`. {suggest(self.key, KNOWN)}")
        if self.figure is None and self.key is None:
            raise ValueError(f"give '{self.name}' a `value`, or a `key` that heads its column in `facts`.")
        if self.figure and self.benchmark and self.figure.unit != self.benchmark.unit:
            raise ValueError(f"write the `value` and the `benchmark` of '{self.name}' in the same unit.")
        return self


def listed_ratios(given: Any) -> Any:
    """`{ptr: 35%, average_rating: {value: AA, benchmark: A}}` is short for a list."""
    if not isinstance(given, Located):
        return given
    if given.keys() & {"name", "key"}:
        return [given]
    ratios = []
    for key, value in given.items():
        ratio, cell = Located(given.at(key)), given.cells.get(key, "")
        ratio.put("key", key, given.at(key), cell)
        if isinstance(value, Located) and value.keys() & {"name", "value", "unit", "date"}:
            for part in value:
                ratio.take(value, part)
        else:
            ratio.put("value", value, given.at(key), cell)
        ratios.append(ratio)
    return ratios


def _once_each(ratios: tuple[RatioSettings, ...]) -> tuple[RatioSettings, ...]:
    keys = [ratio.key for ratio in ratios if ratio.key]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise ValueError(f"'{twice[0]}' is listed twice. Keep one; the `facts` table holds a value for each month.")
    return ratios


Ratios = Annotated[tuple[RatioSettings, ...], BeforeValidator(listed_ratios), AfterValidator(_once_each)]


def ratios_shown(of_fund: tuple[RatioSettings, ...], of_class: tuple[RatioSettings, ...]) -> tuple[RatioSettings, ...]:
    """The fund's, then the class's, which replaces one of the same key."""
    own = {ratio.key for ratio in of_class if ratio.key and ratio.figure}
    return tuple(ratio for ratio in (*(each for each in of_fund if each.key not in own), *of_class) if ratio.figure)
