"""Users' ids as parts of file names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

_SIGNS = {"+": "plus", "*": "star", "'": "prime", "’": "prime", "#": "hash", "&": "and", "%": "pct"}
_SIGNS |= {"€": "EUR", "$": "USD", "£": "GBP", "¥": "JPY"}


def file_part(name: str) -> str:
    """Letters, digits, `_` and `-` stay; every other run becomes one `-`."""
    return re.sub(r"[^\w-]+", "-", unicodedata.normalize("NFC", name)).strip("-") or "-"


def file_parts(names: Iterable[str]) -> dict[str, str]:
    """Signs are spelled out only among names that would otherwise share a file: beside I, I+ is `I-plus`."""
    parts = {name: file_part(name) for name in names}
    uses = Counter(part.casefold() for part in parts.values())
    spelled = str.maketrans({sign: f" {word} " for sign, word in _SIGNS.items()})
    return {
        name: file_part(name.translate(spelled)) if uses[part.casefold()] > 1 else part for name, part in parts.items()
    }
