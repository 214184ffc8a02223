"""One document to render. It holds plain values only, so it can be hashed and sent to a worker."""

import pickle
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from reportgen.model.digest import digest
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
    class_part: str | None = field(default=None, kw_only=True, compare=False)  # the class in file names
    market: str | None = field(default=None, kw_only=True)  # a country other than Switzerland
    languages: tuple[str, ...] | None = field(default=None, kw_only=True)  # as rendered, like de_DE; None: the house's
    abroad: tuple[str, ...] = field(default=(), kw_only=True)  # those of them that are named without their country

    @abstractmethod
    def files(self, theme: Theme, language: str, draft: bool) -> dict[str, bytes]:
        """By suffix."""

    @abstractmethod
    def unprintable(self, theme: Theme, language: str) -> list[Finding]:
        """The user's texts that would fail it, found without rendering as far as can be."""


@dataclass(frozen=True)
class Shown(Content, Generic[V]):
    """A view, with the writer that takes that type of view."""

    view: V
    writer: Callable[[V, Theme, str, bool], dict[str, bytes]] = field(compare=False)

    def files(self, theme: Theme, language: str, draft: bool) -> dict[str, bytes]:
        from reportgen.render.pdf.printable import naming_sources

        with naming_sources(self.view, theme, language):
            return self.writer(self.view, theme, language, draft)

    def unprintable(self, theme: Theme, language: str) -> list[Finding]:
        from reportgen.render.pdf.printable import text_findings

        return text_findings(self.view, theme, language, lambda: self.writer(self.view, theme, language, False))


@dataclass(frozen=True)
class Job:
    content: Content
    language: str
    draft: bool

    @property
    def named_language(self) -> str:
        """In a market's document, the country is the market's."""
        plain = self.content.market or self.language in self.content.abroad
        return self.language.partition("_")[0] if plain else self.language

    @property
    def stem(self) -> str:
        content = self.content
        parts = (
            content.kind,
            content.owner,
            content.class_part or content.share_class,
            self.named_language,
            content.market,
        )
        return "_".join(file_part(part) for part in parts if part is not None)

    def render(self, theme: Theme) -> dict[str, bytes]:
        """The files, by name."""
        files = self.content.files(theme, self.language, self.draft)
        return {self.stem + suffix: content for suffix, content in files.items()}


@dataclass(frozen=True)
class Packed:
    """A job on its way from the worker that examined its fund to one that renders it. In between it stays bytes."""

    stem: str
    content: bytes  # pickled
    language: str
    catalogue: Mapping[str, str] | None  # if the house's theme lacks the language

    def render(self, theme: Theme, draft: bool) -> dict[str, bytes]:
        theme = theme if self.catalogue is None else speaking(theme, self.language, self.catalogue)
        return Job(pickle.loads(self.content), self.language, draft).render(theme)


def speaking(theme: Theme, language: str, catalogue: Mapping[str, str]) -> Theme:
    """With one more language."""
    catalogues = {**theme.catalogues, language: catalogue}
    return replace(theme, catalogues=catalogues, digest=digest((theme.digest, language, catalogue)))


@dataclass(frozen=True)
class Rendered:
    files: dict[str, bytes]  # by name
    preview: bytes  # the first page, as JPEG
    pages: int
