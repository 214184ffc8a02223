"""The kinds of value a setting can have. YAML hands us text; nothing is guessed from it."""

import re
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any, Self, TypeVar

from babel import localedata
from babel.numbers import list_currencies
from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, ValidationInfo
from stdnum import isin
from stdnum.exceptions import InvalidChecksum, ValidationError

from reportgen.model.findings import Where
from reportgen.model.text import Text

T = TypeVar("T")


class FileList(str):
    """Several names, which read as one text in messages."""

    names: tuple[str, ...]

    @classmethod
    def of(cls, names: list[str]) -> Self:
        listed = cls(", ".join(names))
        listed.names = tuple(names)
        return listed


def parse_percent(value: Any) -> float:
    match = re.fullmatch(r"([-+−]?\d+(?:[.,]\d+)?)\s*%", str(value).strip())
    if not match:
        raise ValueError(f"found '{value}'. Write a rate or weight with its sign, like 1.25%.")
    return float(Decimal(match[1].replace(",", ".").replace("−", "-")) / 100)


def parse_number(value: Any) -> float:
    text = re.sub(r"(?<=\d)['’_\s](?=\d{3}(?!\d))", "", str(value).strip())
    if not re.fullmatch(r"[-+]?\d+(\.\d+)?", text):
        raise ValueError(f"found '{value}'. Write a number with a decimal point, like 1234567.89.")
    return float(text)


def parse_day(value: Any) -> date:
    if isinstance(value, date):
        return date(value.year, value.month, value.day)
    days = []
    for pattern in ("%Y-%m-%d", "%d.%m.%Y", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y"):
        with suppress(ValueError):
            day = datetime.strptime(str(value).strip(), pattern).date()
            if 1900 <= day.year <= 2200 and day not in days:
                days.append(day)
        if days and pattern != "%d/%m/%Y":
            break
    if len(days) > 1:
        raise ValueError(f"'{value}' reads two ways. Write {days[0]} or {days[1]}.")
    if days:
        return days[0]
    raise ValueError(f"found '{value}'. Write a date that exists, like 2024-12-31.")


def parse_currency(value: Any) -> str:
    """Pence, written GBp or GBX, give GBX. CNH, the offshore renminbi, is in Babel's list too."""
    code = "GBX" if value == "GBp" else str(value).upper()
    if not isinstance(value, str) or not value.isascii() or (code != "GBX" and code not in list_currencies()):
        raise ValueError(f"found '{value}'. Write an ISO currency code, like CHF.")
    return code


def parse_language(value: Any) -> str:
    code = str(value).replace("-", "_")
    if not re.fullmatch(r"[a-z]{2,3}(_[A-Z]{2})?", code) or not localedata.exists(code):
        raise ValueError(f"found '{value}'. Write a language code, like fr, de, en or fr_FR.")
    return code


def _isin(value: str) -> str:
    try:
        return str(isin.validate(value))
    except InvalidChecksum:
        raise ValueError(f"the check digit of '{value}' does not fit. Look for a typing error.") from None
    except ValidationError:
        raise ValueError(f"'{value}' is no ISIN: 2 letters for the country, then 10 characters.") from None


def _text(value: Any, info: ValidationInfo) -> Text:
    if isinstance(value, Text):
        return value
    if isinstance(value, str) and value.strip():
        return Text.of(value.strip())
    if not isinstance(value, dict) or not value:
        raise ValueError("write a text, or one per language: {fr: ..., de: ..., en: ...}.")
    for language, version in value.items():
        if version and not re.fullmatch(r"[A-Za-z]{2,3}([-_][A-Za-z]{2})?", language):
            raise ValueError(
                f"the colon after '{language[-30:]}' makes it a language's code. "
                'Put double quotes (") around the whole text, or write a code like fr, de or en.'
            )
        if not isinstance(version, str) or not version.strip():
            raise ValueError(f"'{language}' has no text. Within {{...}}, put quotes around a text that holds a comma.")
    versions = tuple((parse_language(language), version.strip()) for language, version in value.items())
    text = Text(versions, getattr(value, "where", Where()))
    languages = (info.context or {}).get("languages", ())
    if missing := [language for language in languages if text.find(language) is None]:
        raise ValueError(f"no text for {', '.join(missing)}. Add it, or write one text for all languages.")
    return text


def _file(value: str, info: ValidationInfo) -> str:
    path = value.strip().replace("\\", "/")
    if check := (info.context or {}).get("check_file"):
        check(path)
    return path


def _data_files(value: Any, info: ValidationInfo) -> str:
    if isinstance(value, FileList):
        return value
    given = _listed(value)
    if not given or not all(isinstance(each, str) and each.strip() for each in given):
        raise ValueError("write a file, a folder, a pattern like nav/*.csv, or a list of those.")
    names = [each.strip().replace("\\", "/") for each in given]
    files = names[0] if len(names) == 1 else FileList.of(names)
    if check := (info.context or {}).get("check_files"):
        check(files)
    return files


def _colour(value: str) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", value):
        raise ValueError(f"found '{value}'. Write a colour in quotes, like \"#12355b\".")
    return value


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


Percent = Annotated[float, BeforeValidator(parse_percent)]
Fee = Annotated[Percent, Field(ge=0, le=1)]
Number = Annotated[float, BeforeValidator(parse_number)]
Day = Annotated[date, PlainValidator(parse_day)]
Currency = Annotated[str, PlainValidator(parse_currency)]
Language = Annotated[str, PlainValidator(parse_language)]
Isin = Annotated[str, AfterValidator(_isin)]
Words = Annotated[Text, PlainValidator(_text)]
File = Annotated[str, AfterValidator(_file)]
DataFiles = Annotated[str, PlainValidator(_data_files)]  # also a folder, a pattern or a list
Colour = Annotated[str, AfterValidator(_colour)]
OneOrMore = Annotated[tuple[T, ...], BeforeValidator(_listed)]
