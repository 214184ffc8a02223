"""Footnotes, numbered in reading order, each once."""

from collections.abc import Iterable


class Footnotes:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._printed = 0

    def mark(self, texts: Iterable[str]) -> str:
        """The sign to put beside a figure, such as `1)`; empty if there is no note."""
        numbers = sorted({self._numbers.setdefault(text, len(self._numbers) + 1) for text in texts})
        return ",".join(map(str, numbers)) + ")" if numbers else ""

    def __contains__(self, text: str) -> bool:
        return text in self._numbers

    def pending(self) -> list[tuple[int, str]]:
        """The notes marked since the last call."""
        notes = [(number, text) for text, number in self._numbers.items() if number > self._printed]
        self._printed = len(self._numbers)
        return notes
