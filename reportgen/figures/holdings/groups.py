"""Which labels mean the same group, within a file and between a fund, its benchmark and its strategy."""

from dataclasses import replace

from reportgen.model.holdings import Label
from reportgen.model.text import EVERY_LANGUAGE


class Groups:
    """Labels are one group if they have the same key, or the same words in a language."""

    def __init__(self) -> None:
        self._first: dict[object, Label] = {}  # by key, by words and by label
        self._words: dict[Label, dict[str, str]] = {}

    def of(self, label: Label) -> Label:
        """The first label met of its group."""
        if (first := self._first.get(label)) is None:
            aliases = [*filter(None, [label.key]), *(text.casefold() for _, text in label.versions)]
            first = next((self._first[alias] for alias in aliases if alias in self._first), label)
            for alias in (label, *aliases):
                self._first.setdefault(alias, first)
            words = self._words.setdefault(first, dict(first.versions))
            if EVERY_LANGUAGE not in words:  # a language left empty in one row is known from another
                words |= {key: text for key, text in label.versions if key not in words and key != EVERY_LANGUAGE}
        return first

    def named(self, first: Label) -> Label:
        return replace(first, versions=tuple(self._words.get(first, dict(first.versions)).items()))
