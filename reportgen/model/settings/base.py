"""The base of all settings: frozen, closed to unknown keys, and aware of its lines."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ModelWrapValidatorHandler, PrivateAttr, model_validator

from reportgen.model.findings import Where


class Located(dict[str, Any]):
    """A YAML mapping that remembers where it and its keys stand."""

    def __init__(self, where: Where) -> None:
        super().__init__()
        self.where = where
        self.lines: dict[str, int] = {}
        self.known: tuple[str, ...] = ()  # the keys allowed here, for "did you mean"


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    _where: Where = PrivateAttr(default=Where())
    _lines: dict[str, int] = PrivateAttr(default={})

    @model_validator(mode="wrap")
    @classmethod
    def _locate(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        data = cls.expand(data)
        if not isinstance(data, Located):
            return handler(data)
        data.known = tuple(field.alias or name for name, field in cls.model_fields.items())
        settings = handler(data)
        settings._where, settings._lines = data.where, data.lines
        return settings

    @classmethod
    def expand(cls, data: Any) -> Any:
        """Turn a short form, such as a bare path, into the full mapping."""
        return data

    def at(self, key: str = "") -> Where:
        """Where `key` is written; failing that, where this block starts."""
        return Where(self._where.file, self._lines.get(key, self._where.line))
