"""Our sentences and users' texts, in one language."""

import re
from collections.abc import Mapping

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.text import Text
from reportgen.model.theme import Theme
from reportgen.render.formats import Formats


class Words:
    """Call it with a catalogue key. The result is plain text, so a house's wording is escaped like any."""

    def __init__(self, theme: Theme, language: str) -> None:
        self.language = language
        self.formats = Formats(language, theme.decimals)
        self._catalogue: Mapping[str, str] = theme.catalogues[language]

    def __call__(self, key: str, /, **values: object) -> str:
        if key not in self._catalogue:
            message = (
                f"The text `{key}` has no '{self.language}' translation. "
                f"`reportgen catalogue {self.language}` writes out all that are missing."
            )
            raise ReportError(error("translation", message, Where(f"locales/{self.language}.po")))
        return re.sub(r"\{(\w+)\}", lambda m: self.text(values.get(m[1], m[0])), self._catalogue[key])

    def text(self, value: object) -> str:
        return value.get(self.language) if isinstance(value, Text) else str(value)

    def paragraphs(self, value: object) -> list[str]:
        """Split at blank lines and list items; in a text without blank lines, at each line that ends a sentence."""
        text = self.text(value)
        breaks = r"\n\s*\n" if re.search(r"\n\s*\n", text) else r"(?<=[.!?])[ \t]*\n"
        return [part.strip() for part in re.split(rf"{breaks}|\n(?=[-•–] )", text) if part.strip()]
