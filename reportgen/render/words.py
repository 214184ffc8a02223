"""Our sentences and users' texts, in one language."""

import re
from collections.abc import Mapping

from markupsafe import Markup

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.links import linked
from reportgen.model.text import Text
from reportgen.model.theme import Theme
from reportgen.render import rich_text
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
        """As plain text: each paragraph, heading and list item."""
        return rich_text.paragraphs(self.text(value), _is_markdown(value))

    def rich(self, value: object, css_class: str = "") -> Markup:
        """As HTML paragraphs, lists and headings, each of the class `css_class`."""
        return rich_text.markup(self.text(value), _is_markdown(value), css_class)

    def links(self, value: object) -> Markup:
        """As HTML in which web and mail addresses can be clicked. What is HTML already stays as it is."""
        return value if isinstance(value, Markup) else linked(self.text(value))


def _is_markdown(value: object) -> bool:
    return isinstance(value, Text) and value.markdown
