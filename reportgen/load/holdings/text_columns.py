"""A holdings file's columns of text, each for all languages or one per language: `sector`, or `sector_de`."""

import re

import pandas as pd

from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.layout.vocabulary import fold, groups_of, spellings
from reportgen.load.tables.reader import Table
from reportgen.model.findings import Finding, ReportError, Where, error, suggest
from reportgen.model.text import EVERY_LANGUAGE, Text


class TextColumns:
    def __init__(self, table: Table, languages: tuple[str, ...]) -> None:
        self._table, self._languages = table, languages
        self.findings: list[Finding] = []
        self._groups: dict[tuple[str, str], Text] = {}
        self._versions: dict[str, dict[str, str]] = {}  # name -> language -> header
        known = {"fr", "de", "en", "it", *(language.partition("_")[0] for language in languages)}
        names: dict[str, str] = {}
        for header in table.others.columns:
            name, language = header, EVERY_LANGUAGE
            if match := re.fullmatch(rf"(.+?)[-_ .(\[]+({'|'.join(known)})(?:[-_]([a-z]{{2}}))?[)\]]?", header, re.I):
                name, language = match[1], match[2].lower() + (f"_{match[3].upper()}" if match[3] else "")
            self._versions.setdefault(names.setdefault(fold(name), name), {})[language] = header
        self._cells = {header: table.others[header].to_dict() for header in table.others.columns}

    def means(self, name: str, role: str) -> bool:
        return any(spellings(name) & group for group in groups_of(role))

    def recognised(self, role: str) -> str | None:
        """The first column with one of the role's best headers."""
        return next((name for group in groups_of(role) for name in self._versions if spellings(name) & group), None)

    def named(self, choice: str, where: Where) -> str:
        """By its header, with or without the language, or its number."""
        header = self._table.numbers.get(choice, choice)
        for name, versions in self._versions.items():
            if fold(header) in map(fold, (name, *versions.values())):
                return name
        message = f"{self._table.file} has no column '{choice}'. {suggest(choice, self._versions)}"
        raise ReportError(error("table", message, where))

    def is_grouping(self, name: str) -> bool:
        """A bond's own maturity date, or an exchange rate, is no group."""
        kinds = [kind_of(text) for text in self.first(name).unique() if text]
        return kinds.count("date") + kinds.count("number") < len(kinds) / 2

    def first(self, name: str) -> pd.Series:
        """Each row's text in any language."""
        versions = [self._cells[header] for header in self._versions[name].values()]
        lines = self._table.others.index
        return pd.Series([next((each[line] for each in versions if each[line]), "") for line in lines], lines, object)

    def group(self, name: str, line: int) -> Text | None:
        """Spellings that differ only in case are one group, shown as first written."""
        text = self.text(name, line)
        return text and self._groups.setdefault((name, str(text.versions).casefold()), text)

    def text(self, name: str, line: int) -> Text | None:
        cells = ((language, self._cells[header][line]) for language, header in self._versions[name].items())
        versions = tuple((language, " ".join(cell.split())) for language, cell in cells if cell.strip("-–—"))
        if not versions:
            return None
        text = Text(versions, Where(self._table.file, line))
        if missing := [language for language in self._languages if text.find(language) is None]:
            columns = ", ".join(f"`{name}_{language}`" for language in missing)
            message = f"'{text}' has no version for {', '.join(missing)}. Fill in {columns}."
            self.findings.append(error("translation", message, text.where))
        return text
