"""A hash of plain data that is the same in every process and folder."""

import json
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from hashlib import sha256
from typing import Any

from pydantic import BaseModel

from reportgen.model.text import Text


def digest(value: Any) -> str:
    """Covers dataclasses (less fields with `compare=False`), settings, dates, bytes and JSON's types."""
    return sha256(json.dumps(value, default=_plain, sort_keys=True).encode()).hexdigest()


def digest_by_language(value: Any) -> Callable[[str], str]:
    """A digest for each language, in which a text counts only with its version in that language."""
    texts: list[Text] = []

    def plain(value: Any) -> Any:
        if not isinstance(value, Text):
            return _plain(value)
        texts.append(value)
        return value.markdown

    frame = sha256(json.dumps(value, default=plain, sort_keys=True).encode()).hexdigest()
    return lambda language: digest((frame, [text.find(language) for text in texts]))


def _plain(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    if is_dataclass(value):
        return [getattr(value, field.name) for field in fields(value) if field.compare]
    if isinstance(value, BaseModel):
        return value.__dict__
    if isinstance(value, bytes):
        return sha256(value).hexdigest()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, set | frozenset):
        return sorted(value)
    raise TypeError(f"no digest for {type(value).__name__}")
