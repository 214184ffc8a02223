"""The recipient list and the suppression list. Every mistake is reported by line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.load.tables.reader import Column, Reader
from reportgen.mail.known_classes import KnownClasses, Wish
from reportgen.model.findings import Finding, Where, error, warning
from reportgen.model.settings.mail import parse_address
from reportgen.model.settings.source import Source

_EMAIL = Column("email", "text", ("e-mail", "mail", "e-mail address", "email address", "courriel", "e-mail-adresse"))
_COLUMNS = (
    _EMAIL,
    Column("name", "text", ("nom",), required=False),
    Column("language", "text", ("langue", "sprache"), required=False),
    Column("classes", "text", ("class", "klassen", "anteilsklassen")),
    Column("qualified", "text", ("qualifié", "qualifiziert"), required=False),
)
_YES, _NO = ("yes", "oui", "ja", "true", "x", "1"), ("", "no", "non", "nein", "false", "0")


@dataclass(frozen=True)
class Recipient:
    address: str
    name: str
    language: str
    qualified: bool
    wishes: tuple[Wish, ...]
    where: Where

    @property
    def key(self) -> str:
        """Addresses that differ only in case reach the same person."""
        return self.address.lower()


def read_recipients(
    reader: Reader, source: Source, languages: Sequence[str], directory: KnownClasses, findings: list[Finding]
) -> list[Recipient]:
    """Rows with one address are one recipient."""
    recipients: dict[str, Recipient] = {}
    for where, row in _rows(reader, source, _COLUMNS):
        mistakes: list[str] = []
        recipient = _recipient(row, where, languages, directory, mistakes)
        if not mistakes and (first := recipients.setdefault(recipient.key, recipient)) is not recipient:
            if (first.language, first.qualified) != (recipient.language, recipient.qualified):
                problem = f"is also on line {first.where.line}, with another language or `qualified`"
                mistakes.append(f"{recipient.address} {problem}. Make the two agree.")
            recipients[first.key] = replace(first, wishes=first.wishes + recipient.wishes)
        findings += (error("recipients", mistake, where) for mistake in mistakes)
        if re.search(r"[\r\n]", row["name"]):
            findings.append(warning("recipients", f"This name has a line break. It reads {recipient.name!r}.", where))
    return list(recipients.values())


def read_suppressed(reader: Reader, source: Source, findings: list[Finding]) -> set[str]:
    suppressed = set()
    for where, row in _rows(reader, source, [_EMAIL]):
        try:
            suppressed.add(parse_address(row["email"]).lower())
        except ValueError as mistake:  # passing over it could mail someone who opted out
            findings.append(error("recipients", str(mistake), where))
    return suppressed


def _rows(reader: Reader, source: Source, columns: Sequence[Column]) -> Iterator[tuple[Where, dict[str, str]]]:
    table = reader.table(source, columns)
    for line, cells in zip(table.columns.index, table.columns.to_dict("records"), strict=True):
        row = {column.name: str(cells.get(column.name, "")).strip() for column in columns}
        if any(row.values()):
            yield Where(table.file, int(line)), row


def _recipient(
    row: dict[str, str], where: Where, languages: Sequence[str], directory: KnownClasses, mistakes: list[str]
) -> Recipient:
    address, wishes = "", []
    try:
        address = parse_address(row["email"])
    except ValueError as mistake:
        mistakes.append(str(mistake))
    name = " ".join(row["name"].split())
    if not name.isprintable() or len(name) > 200:
        mistakes.append(f"The name {name[:200]!r} holds an invisible character, or is too long. Type it again.")
    spellings = {each.lower(): each for each in languages} | ({"": languages[0]} if len(languages) == 1 else {})
    if (language := spellings.get(row["language"].lower().replace("-", "_"))) is None:
        mistakes.append(f"Found the language {row['language']!r}. Write one of: {', '.join(languages)}.")
    if row["qualified"].lower() not in _YES + _NO:
        mistakes.append(f"Found {row['qualified']!r} under `qualified`. Write yes or no.")
    qualified = row["qualified"].lower() in _YES
    if not (names := _names(row["classes"], directory)):
        mistakes.append("No class is named. Write a fund's id, fund/class or an ISIN under `classes`.")
    for each in names:
        try:
            wishes.append(directory.find(each, qualified))
        except ValueError as mistake:
            mistakes.append(str(mistake))
    return Recipient(address, name, language or "", qualified, tuple(wishes), where)


def _names(cell: str, directory: KnownClasses) -> list[str]:
    """A blank separates too, unless it is part of an id, as in `xyz/I CHF`."""
    names = []
    for part in filter(None, map(str.strip, [cell] if directory.knows(cell) else re.split(r"[;,|\r\n]", cell))):
        words = part.split()
        names += words if not directory.knows(part) and all(map(directory.knows, words)) else [part]
    return names
