"""Which words differ between two documents, and which numbers are figures that can be explained."""

import re
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher

from reportgen.render.formats import Formats
from reportgen.store.returns import Pair
from reportgen.web.review.pdf_pages import Page, Word

_NUMBER = re.compile(r"[−+]?[\d'.,]*\d[.,](\d{1,4})")  # with decimals: whole numbers match too easily
_BETWEEN = re.compile(r"\d{1,2}\)[,\d)]*|[–%]")  # footnotes' marks, and cells without a figure
_MONTH = re.compile(r"\d{4}-\d\d")


def mark_changes(before: list[Page], now: list[Page]) -> int:
    """Word by word, so text that only moved is not marked. Gives the number of passages."""
    old, new = ([word for page in pages for word in page.words] for pages in (before, now))
    matcher = SequenceMatcher(None, [each.text for each in old], [each.text for each in new], autojunk=False)
    passages = [each for each in matcher.get_opcodes() if each[0] != "equal"]
    for _, old_start, old_end, start, end in passages:
        for word in (*old[old_start:old_end], *new[start:end]):
            word.changed = True
    return len(passages)


def mark_figures(pages: list[Page], periods: Mapping[str, Pair], formats: Formats) -> None:
    """A weight or a ratio may equal a return by chance, so only rows that consist of returns are marked."""
    for label, row in (each for page in pages for each in _rows(page.words)):
        of_year = {key: pair for key, pair in periods.items() if key == label or key.startswith(f"{label}-")}
        monthly = any(map(_MONTH.fullmatch, of_year))
        known = of_year if monthly else {key: pair for key, pair in periods.items() if not _MONTH.fullmatch(key)}
        readings = [
            [_keys(word.text, known, side, annual, formats) for word in row]
            for side in (0, 1)
            for annual in (False, True)
        ]
        best = max(readings, key=lambda keys: sum(map(bool, keys)))
        if sum(map(bool, best)) >= max(2, 0.6 * len(row)):
            for word, keys in zip(row, best, strict=True):
                word.periods = keys


def _rows(words: list[Word]) -> Iterator[tuple[str, list[Word]]]:
    """Numbers that follow one another on a line, with the word before them."""
    label, row = "", list[Word]()
    for word in (each for each in words if not _BETWEEN.fullmatch(each.text)):
        is_number = _NUMBER.fullmatch(word.text)
        if row and (not is_number or abs(word.bottom - row[-1].bottom) > 3):
            yield label, row
            label, row = "", []
        if is_number:
            row.append(word)
        else:
            label = word.text
    if row:
        yield label, row


def _keys(printed: str, periods: Mapping[str, Pair], side: int, annual: bool, formats: Formats) -> tuple[str, ...]:
    number = _NUMBER.fullmatch(printed)
    decimals, found = len(number[1]) if number else 0, []
    for key, pair in periods.items():
        value, years = pair[side], re.fullmatch(r"(\d+)y", key)
        if value is not None and (years or not annual):
            value = (1 + value) ** (1 / int(years[1])) - 1 if annual and years else value
            if formats.points(value, decimals) == printed.lstrip("+"):
                found.append(key)
    return tuple(found)
