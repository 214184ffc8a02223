"""A fund's commentary of one month, language by language: where it stands, and saving it without loss."""

import re
import unicodedata
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Literal

from reportgen.load.range.descriptions import Description, fund_settings
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.commentary_files import commentary_files
from reportgen.load.texts.commentary_table import table_commentaries
from reportgen.load.texts.markdown import from_plain
from reportgen.model.digest import digest
from reportgen.model.findings import Finding
from reportgen.model.markets.sold_in import markets_of
from reportgen.model.settings.house import HouseSettings
from reportgen.web.data.places import Expecting
from reportgen.web.folder import inside

# `settings` has this month's date. `standing` has none, and gives way to any text of the month.
Origin = Literal["none", "file", "other_format", "table", "settings", "standing"]


@dataclass(frozen=True)
class Version:
    text: str = ""  # as Markdown
    origin: Origin = "none"
    files: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()

    @property
    def editable(self) -> bool:
        """A second text beside a table's or the settings' would be an error."""
        return self.origin not in ("table", "settings")

    @property
    def key(self) -> str:
        return text_key(self.text)


def text_key(text: str) -> str:
    return digest(tidy(text))[:24]


def tidy(text: str) -> str:
    """As it is stored, whichever line ends a browser sends."""
    lines = re.sub(r"\r\n?|\v", "\n", unicodedata.normalize("NFC", text))
    return re.sub(r"[\x00-\x08]", "", lines).strip()


def text_file(fund: str, month: date, language: str) -> str:
    return f"texts/{fund}/{month:%Y-%m}.{language}.md"


class Commentaries:
    """It reads no prices, so a text can be written before the data are there."""

    def __init__(self, root: Path, house: HouseSettings, fund: Description) -> None:
        self._root, self._reader, self._fund = root, Reader(Expecting(root)), fund.id
        self.settings = fund_settings(self._reader, fund, house, house.languages)
        table = self.settings.commentary_table or house.commentary
        self._table = list(table_commentaries(self._reader, table, fund.id, [])) if table else []
        self._house = house

    def of(self, month: date) -> dict[str, Version]:
        """By language: those that the fund is published in, and any other that has a text."""
        found = dict[str, Version]()
        for each in commentary_files(self._reader.files, self._fund, month, []):
            if _same_month(each.date, month) and (file := each.where.file):
                inside(self._root, file)
                language = each.text.versions[0][0] if each.text else str(each.findings[0].language)
                text = each.text.versions[0][1] if each.text else ""
                if first := found.get(language):  # in two formats: both are shown, and saving leaves one
                    both = "\n\n".join(dict.fromkeys(filter(None, (first.text, text))))
                    found[language] = replace(first, text=both, origin="other_format", files=(*first.files, file))
                else:
                    origin: Origin = "file" if file.lower().endswith(".md") else "other_format"
                    found[language] = Version(text, origin, (file,), each.findings)
        for each in self._table:
            for language, text in each.text.versions if each.text and _same_month(each.date, month) else ():
                found.setdefault(language, Version(text, "table", (str(each.where),)))
        languages = self._languages()
        return dict.fromkeys(languages, Version()) | (found or self._in_settings(month, languages))

    def _languages(self) -> list[str]:
        sold = {*self.settings.sold_in, *(code for each in self.settings.classes for code in each.sold_in)}
        abroad = [each for code, market in markets_of(self._house).items() if code in sold for each in market.languages]
        listed = [*(self.settings.languages or self._house.languages)]
        listed += (language for each in self.settings.classes for language in each.languages)
        return list(dict.fromkeys([*listed, *(each[:2] for each in abroad if each not in listed)]))

    def _in_settings(self, month: date, languages: list[str]) -> dict[str, Version]:
        text, day = self.settings.commentary, self.settings.commentary_date
        if not text or (day and not _same_month(day, month)):
            return {}
        where, texts = (str(self.settings.at("commentary")),), {each: text.find(each) or "" for each in languages}
        origin: Origin = "settings" if day else "standing"
        return {key: Version(own if text.markdown else from_plain(own), origin, where) for key, own in texts.items()}


def _same_month(one: date, other: date) -> bool:
    return (one.year, one.month) == (other.year, other.month)
