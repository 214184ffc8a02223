"""The house's words for what vendors write, and the labels made with them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.load.holdings.labels.recognition import is_blank, key_of
from reportgen.load.holdings.layout.sheets import grids_of, plain
from reportgen.load.tables.layout.vocabulary import fold
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError, Where, error
from reportgen.model.holdings import Label
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import parse_language
from reportgen.model.text import EVERY_LANGUAGE, Text

_NAMED = {
    "de": "deutsch german allemand tedesco",
    "fr": "francais french franzosisch francese",
    "en": "english englisch anglais inglese",
    "it": "italiano italian italienisch italien",
}


@dataclass(frozen=True, eq=False)
class Glossary:
    entries: Mapping[str, Text] = field(default_factory=dict)  # by the folded label

    def name(self, text: Text) -> Text:
        return self.entries.get(_folded(text.versions[0][1]), text) if self.entries and _is_plain(text) else text

    def label(self, text: Text, role: str | None, codes: bool = True) -> Label | None:
        """A text that the file gives per language stays as it is."""
        written = text.versions[0][1]
        key = next(filter(None, (key_of(each, role, codes) for _, each in text.versions)), "")
        if _is_plain(text):
            same = (entry for term, entry in self.entries.items() if key and key_of(term, role, codes) == key)
            if entry := self.entries.get(_folded(written)) or next(same, None):
                key = next(filter(None, (key_of(each, role, codes) for _, each in entry.versions)), key)
                return Label(entry.versions, entry.where, key=key)
        return None if is_blank(written) else Label(text.versions, text.where, key=key)


def read_glossary(reader: Reader, source: Source | None) -> Glossary:
    return reader.shared(("glossary", source.file), lambda: _read(reader, source)) if source else Glossary()


def _read(reader: Reader, source: Source) -> Glossary:
    entries: dict[str, Text] = {}
    for part in reader.parts(source):
        for grid in grids_of(reader, part, texts=True).values():
            rows = [list(map(plain, grid.row(row))) for row in range(len(grid))]
            header = next((n for n, row in enumerate(rows) if any(map(_language, row[1:]))), None)
            if header is None:
                continue
            languages = {n: language for n, cell in enumerate(rows[header]) if (language := _language(cell))}
            for line, row in zip(grid.lines.tolist()[header + 1 :], rows[header + 1 :], strict=True):
                versions = tuple((language, row[n]) for n, language in languages.items() if n < len(row) and row[n])
                text = Text(versions, Where(part.file, line))
                if row[0] and versions and (first := entries.setdefault(_folded(row[0]), text)) != text:
                    message = f"'{row[0]}' has other words at {first.where}. Keep one of the two rows."
                    raise ReportError(error("translation", message, text.where))
            break
        else:
            message = "A glossary has the labels in its first column, then one column per language: de, fr, en."
            raise ReportError(error("table", message, Where(part.file)))
    return Glossary(entries)


def _language(header: str) -> str | None:
    if named := next((code for code, names in _NAMED.items() if fold(header) in names.split()), None):
        return named
    match = re.fullmatch(r"(?:\w{3,}[_ ])?([a-z]{2})(?:[-_]([a-z]{2}))?", header, re.I)
    try:
        return match and parse_language(match[1].lower() + (f"_{match[2].upper()}" if match[2] else ""))
    except ValueError:
        return None


def _is_plain(text: Text) -> bool:
    return text.versions[0][0] == EVERY_LANGUAGE and len(text.versions) == 1


def _folded(label: str) -> str:
    """AA+ and AA- stay apart."""
    return " ".join(label.casefold().split())
