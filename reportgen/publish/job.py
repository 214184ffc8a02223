"""One document to render. It holds plain values only, so it can be hashed and sent to a worker."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any

from reportgen.model.findings import Finding
from reportgen.model.names import file_part
from reportgen.model.text import Text
from reportgen.model.theme import Theme

KINDS = ("factsheet", "annual", "portfolio")


@dataclass(frozen=True)
class Content:
    """What a document shows, in any language."""

    kind: str
    owner: str  # the id of the fund or portfolio
    share_class: str | None
    title: Text
    audience: str
    view: Any


@dataclass(frozen=True)
class Job:
    content: Content
    language: str
    draft: bool

    @property
    def stem(self) -> str:
        parts = (self.content.kind, self.content.owner, self.content.share_class, self.language)
        return "_".join(file_part(part) for part in parts if part is not None)

    def render(self, theme: Theme) -> dict[str, bytes]:
        """The files, by name."""
        files = kind_module(self.content.kind).render(self.content.view, theme, self.language, self.draft)
        return {self.stem + suffix: content for suffix, content in files.items()}


@dataclass(frozen=True)
class Rendered:
    files: dict[str, bytes]  # by name
    preview: bytes  # the first page, as JPEG


Outcome = Rendered | tuple[Finding, ...]  # or why there is no document


def kind_module(kind: str) -> ModuleType:
    """Each has `contents(assessment)` and `render(view, theme, language, draft)`."""
    return import_module(f"reportgen.publish.kinds.{kind}")
