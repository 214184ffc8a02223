"""A user's text, in one language or several."""

from dataclasses import dataclass, field

from reportgen.model.findings import ReportError, Where, error

EVERY_LANGUAGE = "*"

# Pasted from Word: its bullets are private characters of the Symbol and Wingdings fonts, its line break is a tab.
_FROM_WORD = str.maketrans(
    dict.fromkeys("\uf0b7\uf0a7\uf0a8\uf0d8\uf0fc\uf076\uf06c\uf06e\uf071\uf075\uf09f", "•")
    | {"\uf02d": "–", "\uf0e0": "→", "\uf0e8": "→", "\v": "\n", "\u2028": "\n", "\u2029": "\n\n"}
)


@dataclass(frozen=True)
class Text:
    versions: tuple[tuple[str, str], ...]
    where: Where = field(default=Where(), compare=False, repr=False)
    markdown: bool = False  # it comes from a file that can hold emphasis, lists, headings and links

    @classmethod
    def of(cls, text: str) -> "Text":
        return cls(((EVERY_LANGUAGE, text),))

    def find(self, language: str) -> str | None:
        versions = dict(self.versions)
        keys = (language, language.partition("_")[0], EVERY_LANGUAGE)
        return next((versions[key] for key in keys if key in versions), None)

    def get(self, language: str) -> str:
        """As it is printed."""
        found = self.find(language)
        if found is None:
            message = f"The text '{str(self)[:60]}' has no '{language}' version. Add one."
            raise ReportError(error("translation", message, self.where))
        return found.translate(_FROM_WORD)

    def __str__(self) -> str:
        """For messages, which are in English."""
        return self.find("en") or self.versions[0][1]
