"""From one fund's or portfolio's files to what its documents would show now. A build tries to skip this."""

import pickle
from collections import Counter, deque
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache

from reportgen.documents.checked_figures import checked_figures
from reportgen.documents.job import Content, Job, Packed, speaking
from reportgen.load.house import Common, Owner, load_owners
from reportgen.load.storage import ABSENT, MATCHED
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.catalogues import read_catalogues
from reportgen.model.digest import digest, digest_by_language
from reportgen.model.findings import Finding, collect
from reportgen.model.house import House
from reportgen.model.theme import Theme
from reportgen.release.summaries import summarise
from reportgen.store.manifest import Document, Section


@dataclass(frozen=True)
class Order:
    owner: Owner
    as_of: date
    published: Mapping[str, date]  # by kind of document
    overrides: str
    languages: tuple[str, ...] = ()  # wanted beside the house's, for the documents that follow the house's
    proofread: bool = False  # also look for what would fail when they are rendered


@dataclass(frozen=True)
class Wanted:
    document: Document  # as yet without files; `content` is the hash of all it would show
    job: Packed

    def is_asked(self, languages: tuple[str, ...]) -> bool:
        return any(map(self.document.is_in, languages)) if languages else not self.document.added


@dataclass(frozen=True)
class Expected:
    section: Section  # as yet without documents
    days: tuple[date, date]  # of publication, for which it would be the same
    wanted: dict[str, Wanted] = field(default_factory=dict)  # by stem; those of a blocked fund too


class Examiner:
    """Takes a house's funds one after the other. It forgets each, but not the files that they share."""

    KEPT = 8  # funds whose files may yet turn out to be shared

    def __init__(self, reader: Reader, common: Common) -> None:
        self.reader, self.common = reader, replace(common, findings=())
        self._uses, self._recent = Counter(common.inputs.keys()), deque[Collection[str]]()

    def expected(self, order: Order) -> list[Expected]:
        house = load_owners(self.reader, self.common, [order.owner], order.as_of)
        self._uses.update(house.inputs.keys())
        self._recent.append(house.inputs.keys())
        if len(self._recent) > self.KEPT:
            self.reader.forget(name for name in self._recent.popleft() if self._uses[name] == 1)
        return [_of_kind(self.reader, house, order, kind) for kind in order.published]


def not_loaded(order: Order, findings: Iterable[Finding]) -> list[Expected]:
    """For a fund whose examination itself failed."""
    own = [finding.about(order.owner.type, order.owner.id) for finding in findings]
    return [Expected(_section(order, kind, own), (day, day)) for kind, day in order.published.items()]


def _section(order: Order, kind: str, findings: Iterable[Finding]) -> Section:
    return Section(
        kind=kind,
        owner=order.owner.id,
        title=order.owner.id,
        published=order.published[kind],
        overrides=order.overrides,
        inputs={},
        figures=[],
        classes=[],
        findings=list(findings),
    )


def _of_kind(reader: Reader, house: House, order: Order, kind: str) -> Expected:
    checked = checked_figures(house, order.as_of, order.published[kind], [kind])
    section = _section(order, kind, checked.findings)
    wanted, found = dict[str, Wanted](), list[Finding]()
    with reader.files.watch() as used, collect(found):
        summarise(section, checked)
        for content in list(checked.contents(kind)):
            section.title = content.title.find(house.settings.languages[0]) or str(content.title)
            wanted |= _wanted(reader, house, content, order, found)
    section.findings += (each.about(section.owner_type, section.owner) for each in dict.fromkeys(found))
    for name, content_hash in sorted({**house.inputs, **{name: reader.files.hashes[name] for name in used}}.items()):
        (section.looked_for if name.startswith((MATCHED, ABSENT)) else section.inputs)[name] = content_hash
    return Expected(section, (checked.publication.first, checked.publication.last), wanted)


def _wanted(
    reader: Reader, house: House, content: Content, order: Order, findings: list[Finding]
) -> Iterator[tuple[str, Wanted]]:
    usual = house.settings.languages if content.languages is None else content.languages
    shown, pickled = digest_by_language(content), pickle.dumps(content)
    for language in dict.fromkeys([*usual, *(order.languages if content.languages is None else ())]):
        theme, catalogue = house.theme, None
        if language not in theme.catalogues:
            catalogue, found = _catalogue(reader, house, language)
            if language not in usual and any(finding.blocks for finding in found):
                continue  # the house no longer has texts for it
            findings += (replace(finding, language=language) for finding in found)
            theme = speaking(theme, language, catalogue)
        if order.proofread:
            findings += content.unprintable(theme, language)
        job = Job(content, language, draft=False)
        document = Document(
            share_class=content.share_class,
            language=job.named_language,
            market=content.market,
            added=language not in usual,
            content=digest((shown(language), _look(theme, language))),
        )
        yield job.stem, Wanted(document, Packed(job.stem, pickled, language, catalogue))


def _catalogue(reader: Reader, house: House, language: str) -> tuple[Mapping[str, str], list[Finding]]:
    """Of a language that only a market, a fund or a class is published in."""

    def read() -> tuple[Mapping[str, str], list[Finding]]:
        found: list[Finding] = []
        catalogues = read_catalogues(reader.files, house.settings, [language], bool(house.theme.templates), found)
        return catalogues[language], found

    return reader.shared(("catalogue", language), read)


@lru_cache(maxsize=32)
def _look(theme: Theme, language: str) -> str:
    """Of the theme, less what no document in this language uses: other languages, the mail and the screens."""
    unused = ("mail.", "review.", "web.")
    words = {key: text for key, text in theme.catalogues[language].items() if not key.startswith(unused)}
    templates = {name: text for name, text in theme.templates.items() if not name.startswith("mail/")}
    return digest_by_language(replace(theme, catalogues={language: words}, templates=templates, digest=""))(language)
