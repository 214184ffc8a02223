"""The headers of a range table, as the settings that they stand for."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from reportgen.load.range.keys import Key, keys_of
from reportgen.load.range.sheet import Sheet, is_own_note, plain_header
from reportgen.load.range.standards import Field, Form, standard_fields
from reportgen.model.findings import Finding, closest
from reportgen.model.settings.base import Settings
from reportgen.model.settings.facts.ratios import KNOWN
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings
from reportgen.model.settings.values import parse_language
from reportgen.model.text import EVERY_LANGUAGE

FUND_ID, CLASS_ID, EXTENSION = (False, ("fund",)), (True, ("id",)), (True, ("extension",))
ISIN, NAME = (True, ("isin",)), (False, ("name",))
_ANY = Key()
_NESTED = ("classes", "ratios", "financial_years", "waivers", "commentary_table")


@dataclass(frozen=True)
class Column:
    of_class: bool
    path: tuple[str, ...]
    key: Key = _ANY
    form: Form = "plain"
    language: str | None = None
    number: int = 0  # from 0
    standard: bool = False

    @property
    def role(self) -> tuple[bool, tuple[str, ...]]:
        return self.of_class, self.path


def is_range(headers: Sequence[str]) -> bool:
    """The tables of facts and commentaries have dates."""
    roles = {column.role for header in headers for column in _meanings(header) or ()}
    return len(roles) > 1 and bool(roles & {FUND_ID, ISIN, NAME}) and "date" not in map(plain_header, headers)


def read_columns(sheet: Sheet, findings: list[Finding]) -> tuple[Column, ...]:
    columns: list[Column] = []
    for number, header in enumerate(sheet.headers):
        found = _meanings(header)
        if not header and (row := next((row for row in sheet.rows if sheet.text(row, number)), None)):
            findings.append(sheet.mistake(row, number, "this column has no header. Name it; `notes` is not read."))
        elif header and found is None:
            match = closest(plain_header(header), plain_headers())
            findings.append(
                sheet.mistake(sheet.header_row, number, f"unknown column '{header}'. {_hint(header, match)}")
            )
            if match in ("fund", "class", "name", "currency", "nav"):  # or every row would be said to lack it
                found = _meanings(match)
        columns += (replace(each, number=number) for each in found or ())
    translated = {column.role for column in columns if column.language}
    return tuple(
        replace(each, language=each.language or EVERY_LANGUAGE) if each.role in translated else each for each in columns
    )


def _hint(header: str, match: str | None) -> str:
    if plain_header(header) in KNOWN:
        return "A ratio has a date, so it belongs in the table of `facts`."
    if plain_header(header) in keys_of(FundSettings).keys() | keys_of(ClassSettings).keys():
        return "This setting has several parts: write it in funds/<id>.yaml."
    return (f"Did you mean '{match}'? " if match else "") + "Start a header with # to keep a column of your own."


def _meanings(header: str) -> list[Column] | None:
    """None if it is unknown."""
    if (fields := standard_fields(header)) is not None:
        return [column for field in fields if (column := _standard(field))]
    if is_own_note(header):
        return []
    name, known = plain_header(header), plain_headers()
    if name in known:
        return [known[name]]
    for split in (re.fullmatch(r"(.+)_([a-z]{2})_([a-z]{2})", name), re.fullmatch(r"(.+)_([a-z]{2})()", name)):
        if split and (column := known.get(split[1])):
            if column.key.mapping and not split[3]:
                return [replace(column, path=(*column.path, split[2].upper()), key=Key(words=column.key.words))]
            with suppress(ValueError):
                language = parse_language(f"{split[2]}_{split[3].upper()}".rstrip("_"))
                return [replace(column, language=language)] if column.key.words else None
    return None


def _standard(field: Field) -> Column | None:
    """None for a field that no setting takes."""
    of_class = field.scope == "class" or (field.scope == "either" and field.path[0] in keys_of(ClassSettings))
    keys = keys_of(ClassSettings if of_class else FundSettings)
    key = Key() if (of_class, field.path) == EXTENSION else keys.get(field.path[0])
    if key is None:
        return None
    language = field.language if key.words else None
    return Column(of_class, field.path, key if len(field.path) == 1 else Key(), field.form, language, standard=True)


@cache
def plain_headers() -> Mapping[str, Column]:
    """A key that both have is the fund's."""
    of_fund, of_class = dict(_plain(FundSettings, False)), dict(_plain(ClassSettings, True))
    del of_class["id"]
    return {
        **{f"fund_{name}": column for name, column in of_fund.items()},
        **{f"class_{name}": column for name, column in of_class.items()},
        **of_class,
        **of_fund,
        **dict.fromkeys(("fund_id", "fund"), Column(*FUND_ID)),
        **dict.fromkeys(("class_id", "share_class", "class"), Column(*CLASS_ID)),
    }


def _plain(model: type[Settings], of_class: bool) -> Iterator[tuple[str, Column]]:
    """The keys within a block as `block_key`, and then the model's own, which win."""
    keys = {name: key for name, key in keys_of(model).items() if name not in _NESTED}
    for name, key in keys.items():
        for inner, part in keys_of(key.model).items():
            if _fits_a_cell(part):
                yield f"{name}_{inner}", Column(of_class, (name, inner), part)
    for name, key in keys.items():
        if name == "benchmark":
            yield name, Column(of_class, (name, "name"), Key(words=True))
        elif _fits_a_cell(key):
            yield name, Column(of_class, (name,), key)


def _fits_a_cell(key: Key) -> bool:
    """One value, or a block with a short form."""
    return key.model is None or isinstance(key.model.expand("a"), dict)
