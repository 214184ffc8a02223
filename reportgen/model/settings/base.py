"""The base of all settings: frozen, closed to unknown keys, and aware of its lines."""

from dataclasses import replace
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ModelWrapValidatorHandler, PrivateAttr, model_validator

from reportgen.model.findings import Where
from reportgen.model.text import Text


class Located(dict[str, Any]):
    """A mapping that remembers where it and its keys stand: in YAML, in a table's cells, or in several places."""

    def __init__(self, where: Where, cell: str = "") -> None:
        super().__init__()
        self.where, self.cell = where, cell  # `cell` names a table's row
        self.places: dict[str, Where] = {}
        self.cells: dict[str, str] = {}  # like "Sheet 'Range', cell D7"
        self.known: tuple[str, ...] = ()  # the keys allowed here, for "did you mean"

    def put(self, key: str, value: Any, where: Where, cell: str = "") -> None:
        self[key], self.places[key], self.cells[key] = value, where, cell

    def take(self, other: "Located", key: str) -> None:
        self.put(key, other[key], other.at(key), other.cells.get(key, ""))

    def at(self, key: str = "") -> Where:
        return self.places.get(key, self.where)


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    _where: Where = PrivateAttr(default=Where())
    _places: dict[str, Where] = PrivateAttr(default={})

    @model_validator(mode="wrap")
    @classmethod
    def _locate(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        data = cls.expand(data)
        if not isinstance(data, Located):
            return handler(data)
        data.known = tuple(field.alias or name for name, field in cls.model_fields.items())
        settings = handler(data)
        settings._where, settings._places = data.where, data.places
        for name, value in settings.__dict__.items():
            if isinstance(value, Text) and not value.where.file:  # one text for all languages
                settings.__dict__[name] = replace(value, where=data.at(name))
        return settings

    @classmethod
    def expand(cls, data: Any) -> Any:
        """Turn a short form, such as a bare path, into the full mapping."""
        return data

    def at(self, key: str = "") -> Where:
        """Where `key` is written; failing that, where this block starts."""
        return self._places.get(key, self._where)
