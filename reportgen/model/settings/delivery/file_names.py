"""How documents are named when they leave the house."""

import re
from typing import Annotated

from pydantic import AfterValidator

from reportgen.model.findings import suggest
from reportgen.model.settings.base import Settings

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_KNOWN = ("type", "kind", "country", "language", "isin", "fund", "class", "currency", "audience", "date", "month")


def _pattern(value: str) -> str:
    pattern = re.sub(r"(?i)\.pdf$", "", value.strip())
    names = PLACEHOLDER.findall(pattern)
    if unknown := [name for name in names if name not in _KNOWN]:
        raise ValueError(f"there is no {{{unknown[0]}}}. {suggest(unknown[0], _KNOWN)}")
    if stray := re.search(r"[^\w .-]", PLACEHOLDER.sub("", pattern)):
        raise ValueError(f"found {stray[0]!r}. Beside the names in braces, write letters, digits, blanks, _ - and .")
    if not names:
        raise ValueError('this gives every document one name. Write it in quotes, like "{isin}_{language}_{date}".')
    return pattern


class HouseFileNames(Settings):
    file_names: Annotated[str, AfterValidator(_pattern)] | None = None
