"""Thousands and millions, as a header or an amount names them."""

import re

from reportgen.load.tables.layout.vocabulary import unaccented

POWERS = {"thousands": 3, "millions": 6}

_WORDS = {
    3: r"tsd|milliers?|thousands?|tausend|migliaia",
    6: r"mio|mios|mn|mln|mill?ion\w*",
    9: r"mrd|mia|mds?|mld|bn|mill?iard\w*|billions?",
}
_CODES = "(?:chf|eur|usd|gbp)"
_IN_HEADER = {
    3: rf"\b(?:{_WORDS[3]}|[kt]{_CODES})\b|(?<!\d)['’(]000s?\b(?!.?000)|\b(?:in|en) 1.?000\b(?!.?000)",
    6: rf"\b(?:{_WORDS[6]})\b",
    9: rf"\b(?:{_WORDS[9].replace('mia|mds?|', '')})\b",
}
# An m is a thousand to some and a million to others.
_UNCLEAR = re.compile(rf"\b(?:mm|m{_CODES}|{_CODES} ?m)\b|\(m\)|\bm[€$£]|['’(]000\b|\b(?:in|en) 1.?000\b")
# A letter counts only after decimals or three digits: `3M` heads a column of three-month rates.
_AFTER_AMOUNT = {
    power: re.compile(rf"(?<=9) ?(?i:{words})\b\.?" + (rf"|(?:(?<=[.,]9)|(?<=[.,9]99)) ?{letter}\b" if letter else ""))
    for (power, words), letter in zip(_WORDS.items(), ("[kK]", "M", ""), strict=True)
}


def powers_in(header: str) -> set[int] | None:
    """The powers of ten that a header names; None if it hints at one and is not plain."""
    text = unaccented(header).replace("_", " ")
    found = {power for power, pattern in _IN_HEADER.items() if re.search(pattern, text)}
    return found if found or not _UNCLEAR.search(text) else None


def without_multiple(shape: str) -> tuple[str, int]:
    """`9 999,99 M€` gives `9 999,99€` and 6."""
    for power, pattern in _AFTER_AMOUNT.items():
        bare, count = pattern.subn("", shape, 1)
        if count:
            return bare, power
    return shape, 0
