"""What a house, a fund and a class say about how they are presented."""

import re
from copy import copy
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.documents.layout import LayoutSettings
from reportgen.model.settings.values import File, Language, Number, OneOrMore, Words

FeeName = Literal["management_fee", "performance_fee", "issuing_commission", "redemption_commission", "ter"]
FEES: tuple[FeeName, ...] = get_args(FeeName)

_AT_MOST = re.compile(r"\s*max(?:imum|imal)?\.?\s*(?=\d)", re.IGNORECASE)


def _point_by_point(value: Any) -> Any:
    """A list per language becomes a text per point."""
    if not (isinstance(value, dict) and value and all(isinstance(each, list) for each in value.values())):
        return value
    if len({len(points) for points in value.values()}) > 1:
        counts = ", ".join(f"{language} has {len(points)}" for language, points in value.items())
        raise ValueError(f"{counts}. List the same points in each language.")
    return [dict(zip(value, point, strict=True)) for point in zip(*value.values(), strict=True)]


Points = Annotated[OneOrMore[Words], BeforeValidator(_point_by_point)]


class KeyFact(Settings):
    label: Words
    value: Words


class Term(Settings):
    term: Words
    text: Words


class Manager(Settings):
    name: Words
    role: Words | None = None
    since: int | None = Field(default=None, ge=1900, le=2200)
    picture: File | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"name": data} if isinstance(data, str) else data


class HousePresentation(Settings):
    key_facts: OneOrMore[KeyFact] = ()
    terms: OneOrMore[Term] = ()
    index_notices: dict[str, Words] = {}  # noqa: RUF012 - by a word in an index's name or provider


class _Presentation(Settings):
    """Of a fund or a class. The class's wins; lists of facts add up."""

    factsheet: LayoutSettings | None = None
    decimals: int | None = Field(default=None, ge=0, le=4)
    languages: OneOrMore[Language] = ()  # some of the house's
    key_facts: OneOrMore[KeyFact] = ()
    investor_profile: Words | None = None
    holding_period: Annotated[Number, Field(gt=0, le=50)] | None = None  # recommended, in years


class FundPresentation(_Presentation):
    opportunities: Points = ()
    risks: Points = ()
    managers: OneOrMore[Manager] = ()
    terms: OneOrMore[Term] = ()
    index_notice: Words | None = None


class ClassPresentation(_Presentation):
    name: Words | None = None  # printed in place of the id
    max_fees: OneOrMore[FeeName] = ()  # those that are upper limits
    fee_terms: dict[FeeName, Words] = {}  # noqa: RUF012 - pydantic copies defaults

    @classmethod
    def expand(cls, data: Any) -> Any:
        """`issuing_commission: max. 5%` is that rate, listed in `max_fees`."""
        if not isinstance(data, dict):
            return data
        limits = {fee: match for fee in FEES if (match := _AT_MOST.match(str(data.get(fee))))}
        if limits:
            data, listed = copy(data), data.get("max_fees") or []
            data.update({fee: match.string[match.end() :] for fee, match in limits.items()})
            data["max_fees"] = [*([listed] if isinstance(listed, str) else listed), *limits]
        return data
