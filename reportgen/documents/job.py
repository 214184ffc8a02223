"""One document to render. It holds plain values only, so it can be hashed and sent to a worker."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from reportgen.model.findings import Finding
from reportgen.model.names import file_part
from reportgen.model.text import Text
from reportgen.model.theme import Theme

V = TypeVar("V")


@dataclass(frozen=True)
class Content(ABC):
    """A document in any language, as the machinery that builds it sees it."""

    kind: str
    owner: str  # the id of the fund or portfolio
    share_class: str | None
    title: Text
    audience: str
    market: str | None = field(default=None, kw_only=True)  # a country other than Switzerland
    languages: tuple[str, ...] | None = field(default=None, kw_only=True)  # as rendered, like de_DE; None: the house's

    @abstractmethod
    def files(self, theme: Theme, language: str, draft: bool) -> dict[str, bytes]:
        """By suffix."""


@dataclass(frozen=True)
class Shown(Content, Generic[V]):
    """A view, with the writer that takes that type of view."""

    view: V
    writer: Callable[[V, Theme, str, bool], dict[str, bytes]] = field(compare=False)

    def files(self, theme: Theme, language: str, draft: bool) -> dict[str, bytes]:
        return self.writer(self.view, theme, language, draft)


@dataclass(frozen=True)
class Job:
    content: Content
    language: str
    draft: bool

    @property
    def stem(self) -> str:
        content = self.content
        language = self.language.partition("_")[0] if content.market else self.language
        parts = (content.kind, content.owner, content.share_class, language, content.market)
        return "_".join(file_part(part) for part in parts if part is not None)

    def render(self, theme: Theme) -> dict[str, bytes]:
        """The files, by name."""
        files = self.content.files(theme, self.language, self.draft)
        return {self.stem + suffix: content for suffix, content in files.items()}


@dataclass(frozen=True)
class Rendered:
    files: dict[str, bytes]  # by name
    preview: bytes  # the first page, as JPEG


Outcome = Rendered | tuple[Finding, ...]  # or why there is no document
