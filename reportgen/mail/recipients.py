"""The recipient list and the suppression list. Every mistake is reported by line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.load.tables.reader import Column, Reader
from reportgen.mail.known_classes import KnownClasses, Wish
from reportgen.model.findings import Finding, ReportError, Where, error, warning
from reportgen.model.markets.market import HOME, Market
from reportgen.model.settings.delivery.mail import MailSettings, parse_address
from reportgen.model.settings.source import Source

_EMAIL = Column("email", "text", ("e-mail", "mail", "e-mail address", "email address", "courriel", "e-mail-adresse"))
_COLUMNS = (
    _EMAIL,
    Column("name", "text", ("nom", "nome"), required=False),
    Column("language", "text", ("langue", "sprache", "lingua"), required=False),
    Column("classes", "text", ("class", "klassen", "anteilsklassen", "classi")),
    Column("qualified", "text", ("qualifié", "qualifiziert", "qualificato"), required=False),
    Column("market", "text", ("marché", "markt", "mercato"), required=False),
)
_YES, _NO = ("yes", "oui", "ja", "sì", "si", "true", "x", "1"), ("", "no", "non", "nein", "false", "0")

_Row = tuple[Where, dict[str, str]]


@dataclass(frozen=True)
class Recipient:
    address: str
    name: str
    language: str  # as rendered, like de_DE
    market: Market
    qualified: bool
    wishes: tuple[Wish, ...]
    where: Where

    @property
    def key(self) -> str:
        """Addresses that differ only in case reach the same person."""
        return self.address.lower()


def read_recipients(
    reader: Reader, settings: MailSettings, languages: Sequence[str], known: KnownClasses, findings: list[Finding]
) -> list[Recipient]:
    """Rows with one address are one recipient. `languages` are the house's."""
    recipients: dict[str, Recipient] = {}
    rows = _shown(reader, settings, list(_rows(reader, settings.recipients, _COLUMNS)), findings)
    if len(known.markets) == 1 and (abroad := [at for at, row in rows if row["market"].upper() not in ("", HOME)]):
        # A house without markets may have a column of this name for a purpose of its own.
        message = "The column `market` is not used: nothing is sold outside CH, so everybody gets the Swiss sheets."
        findings.append(warning("recipients", message, abroad[0]))
        rows = [(where, row | {"market": ""}) for where, row in rows]
    spellings = {code: _spellings(market, languages, known) for code, market in known.markets.items()}
    for where, row in rows:
        mistakes: list[str] = []
        recipient = _recipient(row, where, spellings, known, mistakes)
        if not mistakes and (first := recipients.setdefault(recipient.key, recipient)) is not recipient:
            if len({(each.language, each.market, each.qualified) for each in (first, recipient)}) > 1:
                place = f"on line {first.where.line}" if first.where.file == where.file else f"in {first.where}"
                problem = f"is also {place}, with another language, market or `qualified`"
                mistakes.append(f"{recipient.address} {problem}. Make the two agree.")
            recipients[first.key] = replace(first, wishes=first.wishes + recipient.wishes)
        findings += (error("recipients", mistake, where) for mistake in mistakes)
        if re.search(r"[\r\n]", row["name"]):
            findings.append(warning("recipients", f"This name has a line break. It reads {recipient.name!r}.", where))
    return list(recipients.values())


def read_suppressed(reader: Reader, source: Source, findings: list[Finding]) -> set[str]:
    """Hidden rows count. Whatever is in doubt is an error: passing over it could mail someone who opted out."""
    for part in reader.parts(source):
        if not reader.headers(part):
            message = "This opt-out list is empty, as after a failed export. If nobody opted out, write `email` in it."
            raise ReportError(error("recipients", message, Where(part.file)))
    suppressed = set()
    for where, row in _rows(reader, source, [_EMAIL]):
        try:
            suppressed.add(parse_address(row["email"]).lower())
        except ValueError as mistake:
            findings.append(error("recipients", str(mistake), where))
    return suppressed


def _rows(reader: Reader, source: Source, columns: Sequence[Column]) -> Iterator[_Row]:
    table = reader.table(source, columns)
    for position, cells in enumerate(table.columns.to_dict("records")):
        row = {column.name: str(cells.get(column.name, "")).strip() for column in columns}
        if any(row.values()):
            yield table.where(position), row


def _shown(reader: Reader, settings: MailSettings, rows: list[_Row], findings: list[Finding]) -> list[_Row]:
    """A filter may be meant to choose the recipients, or be left over from a search. A message cannot be recalled."""
    if settings.hidden_rows == "send" or not rows:
        return rows
    hidden = set(reader.hidden_rows(settings.recipients, _COLUMNS))
    if settings.hidden_rows is None and (unseen := [where for where, _ in rows if where in hidden]):
        message = (
            f"{len(unseen)} of the {len(rows)} rows of this list are hidden, as by a filter; this is the first. "
            "Show or delete them, or say what they mean under `mail`: `hidden_rows: skip` or `hidden_rows: send`."
        )
        findings.append(error("recipients-hidden", message, unseen[0]))
    return [(where, row) for where, row in rows if where not in hidden]


def _spellings(market: Market, house: Sequence[str], known: KnownClasses) -> dict[str, str]:
    """What may stand under `language`, and the language as it is rendered."""
    usual = market.languages
    if market.code == HOME:
        own = (each for by_market in known.languages.values() for each in by_market.get(HOME, ()))
        spellings = {each.lower(): each for each in (*usual, *house, *own)}
    else:
        spellings = {name: each for each in usual for name in (each.partition("_")[0], each.lower())}
    return spellings | ({"": usual[0]} if len(usual) == 1 else {})


def _recipient(
    row: dict[str, str],
    where: Where,
    spellings: dict[str, dict[str, str]],
    directory: KnownClasses,
    mistakes: list[str],
) -> Recipient:
    address, wishes = "", []
    try:
        address = parse_address(row["email"])
    except ValueError as mistake:
        mistakes.append(str(mistake))
    name = " ".join(row["name"].split())
    if not name.isprintable() or len(name) > 200:
        mistakes.append(f"The name {name[:200]!r} holds an invisible character, or is too long. Type it again.")
    market = directory.markets.get(code := row["market"].upper() or HOME)
    language = spellings.get(code, {}).get(row["language"].lower().replace("-", "_"))
    if market is None:
        mistakes.append(f"Found the market {row['market']!r}. Write one of: {', '.join(directory.markets)}.")
    elif language is None:
        valid = dict.fromkeys(each if code == HOME else each.partition("_")[0] for each in spellings[code].values())
        scope = "" if code == HOME else f" for the market {code}"
        mistakes.append(f"Found the language {row['language']!r}{scope}. Write one of: {', '.join(valid)}.")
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
    return Recipient(address, name, language or "", market or directory.markets[HOME], qualified, tuple(wishes), where)


def _names(cell: str, directory: KnownClasses) -> list[str]:
    """A blank separates too, unless it is part of an id, as in `xyz/I CHF`."""
    names = []
    for part in filter(None, map(str.strip, [cell] if directory.knows(cell) else re.split(r"[;,|\r\n]", cell))):
        words = part.split()
        names += words if not directory.knows(part) and all(map(directory.knows, words)) else [part]
    return names
