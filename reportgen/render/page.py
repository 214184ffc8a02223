"""A template to a self-contained HTML page and its PDF."""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.theme import Theme
from reportgen.render.environment import render_template
from reportgen.render.fonts import Fonts, fonts_for
from reportgen.render.footnotes import Footnotes
from reportgen.render.images import inline_images, inline_urls
from reportgen.render.pdf.garbage_collection import collecting_afterwards
from reportgen.render.pdf.legibility import Statement
from reportgen.render.words import Words
from reportgen.resources import resource_folder

_TAG = re.compile(r"<[^>]*>")
_BEFORE_INLINE = re.compile(r"(?<=[^>\s])[ \t\r\n]+(?=<(?:a href|b>|i>))")
_DATA = re.compile(r' data-\w+="([^"]*)"')
_ITALIC = re.compile(r"<(?:i|em|cite)[\s>]|font-style\s*:\s*(?:italic|oblique)")
# For a base.css that styles no rich text. Few fonts have the hollow bullet of an inner list.
_DEFAULTS = "a { color: inherit } ul { list-style-type: disc }\n"


@dataclass(frozen=True, eq=False)
class Page:
    """A document in HTML, without its styles, and laid out."""

    theme: Theme
    language: str
    kind: str
    draft: bool
    html: str
    fonts: Fonts
    document: Any

    def files(self, statements: Iterable[Statement] = (), disclaimer: bool = True) -> dict[str, bytes]:
        """By suffix. The PDF is proved; but for a draft, `statements` and the Swiss disclaimer must be legible."""
        from reportgen.render.pdf.proof import prove
        from reportgen.render.pdf.weasy import Source, write_pdf

        pdf, fonts = write_pdf(self.document, self.fonts), self.fonts
        css, screen = (fonts.named_in(_stylesheet(self.theme, self.language, kind)) for kind in (self.kind, None))
        page = fonts.named_in(self.html)
        demanded = [] if self.draft else [*(_disclaimer(self) if disclaimer else ()), *statements]
        prove(pdf, self.document, Source(page, css, fonts, self.document), demanded)
        style = f'<style>\n{fonts.css}{css}</style>\n<style media="screen">\n{screen}</style>\n'
        return {".pdf": pdf, ".html": page.replace("</head>", style + "</head>", 1).encode()}


@collecting_afterwards()
def render_page(
    theme: Theme, language: str, kind: str, context: dict[str, Any], draft: bool = False
) -> dict[str, bytes]:
    """`<kind>/page.html` with `<kind>/style.css`, by file suffix."""
    return lay_out_page(theme, language, kind, context, draft).files()


def lay_out_page(theme: Theme, language: str, kind: str, context: dict[str, Any], draft: bool) -> Page:
    page = page_html(theme, language, f"{kind}/page.html", context, draft)
    fonts = fonts_of(theme, page)
    return Page(theme, language, kind, draft, page, fonts, lay_out_html(theme, language, kind, page, fonts))


def page_html(theme: Theme, language: str, template: str, context: dict[str, Any], draft: bool) -> str:
    """With its images inlined, and without styles. `context` may bring its own `notes`."""
    page = render_template(theme, language, template, **({"notes": Footnotes()} | context))
    if "</head>" not in page or "</body>" not in page:
        message = "A page needs </head> and </body>. Start it with {% extends 'base.html' %}."
        raise ReportError(error("template", message, Where(f"templates/{template}")))
    if draft:  # added here, where no template can lose it
        page = page.replace("</body>", _watermark(Words(theme, language)("draft")) + "</body>", 1)
    page = page.replace("\u2010", "-").replace("\u2011", "-\u2060")  # hyphens from Word, which few fonts have
    # Where a text ends in white space, before a link or </p>, WeasyPrint may put one word on a line of its own.
    page = _BEFORE_INLINE.sub("<span> </span>", page)
    return "</p>".join(part.rstrip(" \t\r\n") for part in inline_images(theme, page).split("</p>"))


def fonts_of(theme: Theme, page: str) -> Fonts:
    """The same object for pages with the same rare characters."""
    italic = bool(_ITALIC.search(page) or _ITALIC.search(theme.templates.get("house.css", "")))
    return fonts_for(theme, html.unescape(_TAG.sub(" ", page) + " ".join(_DATA.findall(page))), italic)


def lay_out_html(theme: Theme, language: str, kind: str, page: str, fonts: Fonts) -> Any:
    """WeasyPrint's document."""
    from reportgen.render.pdf.weasy import lay_out  # slow to import, and needs Pango

    return lay_out(fonts.named_in(page), fonts.named_in(_stylesheet(theme, language, kind)), fonts)


def _disclaimer(page: Page) -> Iterator[Statement]:
    words = Words(page.theme, page.language)
    for key, rule in (("disclaimer.past", "sfama-51"), ("disclaimer.costs", "sfama-52")):
        own = f"{page.kind}.{key}"  # a mandate has no units to issue
        key = own if own in page.theme.catalogues[page.language] else key
        yield Statement(words(key), rule, "sfama-53", f"Your template must print {{{{ _('{key}') }}}}.")


@lru_cache(maxsize=32)
def _stylesheet(theme: Theme, language: str, kind: str | None) -> str:
    """Of a kind, or for the screen. blocks.css and phone.css hold what a house's copy of the others may lack."""
    names = (
        ["base.css", f"{kind}/blocks.css", f"{kind}/style.css", "house.css"] if kind else ["screen.css", "phone.css"]
    )
    ours = resource_folder("templates")
    names = [name for name in names if name in theme.templates or (ours / name).is_file()]
    css = "\n".join(render_template(theme, language, name) for name in names)
    return inline_urls(theme, _DEFAULTS + css if kind else css)


def _watermark(word: str) -> str:
    style = (
        "position:fixed;top:105mm;left:0;width:100%;text-align:center;font-size:90pt;font-weight:600;"
        "color:rgba(190,30,30,.2);transform:rotate(-35deg)"
    )
    return f'<div style="{style}">{html.escape(word)}</div>\n'
