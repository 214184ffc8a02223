"""Where a house, a fund and a class are marketed, and what those markets ask of them."""

from functools import cache
from typing import Annotated, Any, Literal

from babel import Locale
from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, TypeAdapter, ValidationError

from reportgen.model.markets.market import HOME, SHIPPED, Steps
from reportgen.model.settings.base import Settings
from reportgen.model.settings.documents.priips import ClassPriips, FundPriips, HousePriips
from reportgen.model.settings.values import Currency, Language, OneOrMore, Words
from reportgen.model.text import Text


def _country(value: str) -> str:
    if not value.isalpha() or value not in Locale("en").territories or value in ("EU", "EZ", "UN", "ZZ"):
        raise ValueError(f"found '{value}'. Write a country code in capitals, like CH or DE; several as [CH, DE].")
    return value


def _shipped(value: str) -> str:
    if value not in SHIPPED:
        raise ValueError(f"found '{value}'. Choose from: {', '.join(SHIPPED)}.")
    return value


def _once_each(codes: tuple[str, ...]) -> tuple[str, ...]:
    """de and de_DE would give one file name."""
    names = [code.partition("_")[0] for code in codes]
    if twice := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"'{twice[0]}' is listed twice. List each once.")
    return codes


@cache
def _words() -> TypeAdapter[Text]:
    return TypeAdapter(Words)


def _local_text(value: Any) -> Text:
    try:
        return _words().validate_python(value)
    except ValidationError as failure:
        raise failure.errors()[0]["ctx"]["error"] from None


def _abroad(agents: dict[str, Text]) -> dict[str, Text]:
    if HOME in agents:
        raise ValueError("those in Switzerland have the keys `representative` and `paying_agent`. Move CH there.")
    return agents


def _article(value: Any) -> str:
    return str(value).casefold().removeprefix("article").removeprefix("art.").strip()


Country = Annotated[str, AfterValidator(_country)]
Countries = Annotated[OneOrMore[Country], AfterValidator(_once_each)]
Languages = Annotated[OneOrMore[Language], AfterValidator(_once_each)]
LocalWords = Annotated[Text, PlainValidator(_local_text)]  # needed in a market's languages, not in the house's
Agents = Annotated[dict[Country, LocalWords], AfterValidator(_abroad)]


class MarketSettings(Settings):
    """What a house changes in a market of ours, and what it says there."""

    like: Annotated[str, AfterValidator(_shipped)] | None = None
    languages: Languages = ()
    currency: Currency | None = None
    periods: Steps | None = None
    years: int | None = Field(default=None, ge=5, le=10)
    net_of_entry_charge: bool | None = None
    documents_at: LocalWords | None = None
    documents_in: Languages = ()  # the languages of the prospectus and the key information document
    investor_rights_at: LocalWords | None = None
    sfdr_at: LocalWords | None = None
    legal: LocalWords | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return data or {}


def _founded(markets: dict[str, MarketSettings]) -> dict[str, MarketSettings]:
    for code, settings in markets.items():
        if code not in SHIPPED and not settings.like:
            raise ValueError(f"we ship {', '.join(SHIPPED)}. Say which of them {code} follows, like `like: LU`.")
        if code == HOME and settings.like:
            raise ValueError("CH follows no other market. Remove its `like`.")
        if (settings.like or code) == HOME and (keys := sorted(settings.model_fields_set - {"like", "languages"})):
            raise ValueError(f"`{keys[0]}` is for a market under the EU's rules. {code} takes only `languages`.")
    return markets


class HouseMarketing(HousePriips):
    markets: Annotated[dict[Country, MarketSettings], AfterValidator(_founded)] = {}  # noqa: RUF012


class FundMarketing(FundPriips):
    sold_in: Countries = ()  # none: Switzerland
    management: Literal["active", "passive"] | None = None
    benchmark_role: Words | None = None
    sfdr_article: Annotated[Literal["6", "8", "9"], BeforeValidator(_article)] | None = None
    sfdr_at: LocalWords | None = None
    representatives: Agents = {}  # noqa: RUF012 - pydantic copies defaults
    paying_agents: Agents = {}  # noqa: RUF012


class ClassMarketing(ClassPriips):
    sold_in: Countries = ()  # none: where the fund is
    wkn: str | None = None
