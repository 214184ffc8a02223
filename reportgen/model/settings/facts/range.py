"""The house's settings that describe many funds at once."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainValidator

from reportgen.model.settings.base import Located, Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import OneOrMore


def _block(value: Any) -> Located:
    if not isinstance(value, Located):
        raise ValueError("write a block of `key: value` lines, as in a fund's own file.")
    return value


def _table(value: Any) -> Any:
    if isinstance(value, dict) and "file" not in value:
        raise ValueError("name a table, like {file: data/commentary.xlsx}. A text for all funds goes under `defaults`.")
    return value


class Defaults(Settings):
    """As written: they are validated with each fund that takes them."""

    fund: Annotated[Any, PlainValidator(_block)] = None
    share_class: Annotated[Any, PlainValidator(_block)] = Field(default=None, alias="class")


class HouseRange(Settings):
    range: OneOrMore[Source] = ()
    facts: OneOrMore[Source] = ()
    commentary: Annotated[Source, BeforeValidator(_table)] | None = None
    defaults: Defaults = Defaults()
