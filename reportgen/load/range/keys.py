"""What each key of a settings model takes. Read from the models, so that a new setting is a new column too."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from reportgen.model.settings.base import Settings
from reportgen.model.text import Text


@dataclass(frozen=True)
class Key:
    required: bool = False
    words: bool = False  # a text, which may have one version per language
    flag: bool = False
    listed: bool = False
    mapping: bool = False  # its keys are the user's own, such as countries
    choices: tuple[str, ...] = ()
    model: type[Settings] | None = None


@cache
def keys_of(model: type[Settings] | None) -> Mapping[str, Key]:
    if model is None:
        return {}
    model.model_rebuild()
    return {
        field.alias or name: _key(field.annotation, field.is_required()) for name, field in model.model_fields.items()
    }


def _key(annotation: Any, required: bool) -> Key:
    parts = list(_parts(annotation))
    mapping = dict in parts or Mapping in parts
    models = [each for each in parts if isinstance(each, type) and issubclass(each, Settings) and not mapping]
    choices = tuple(each for each in parts if isinstance(each, str))
    return Key(required, Text in parts, bool in parts, tuple in parts, mapping, choices, next(iter(models), None))


def _parts(annotation: Any) -> Iterator[Any]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    yield origin or annotation
    if origin is Literal:
        yield from map(str, arguments)
    else:
        for each in arguments[:1] if origin is Annotated else arguments:
            yield from _parts(each)
