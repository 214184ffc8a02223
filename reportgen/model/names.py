"""Users' ids as parts of file names."""

import re
import unicodedata


def file_part(name: str) -> str:
    """Letters, digits, `_` and `-` stay; every other run becomes one `-`."""
    return re.sub(r"[^\w-]+", "-", unicodedata.normalize("NFC", name)).strip("-") or "-"
