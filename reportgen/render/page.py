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
from reportgen.render.pdf.legibility import Statement, verify_statements
from reportgen.render.words import Words

_TAG = re.compile(r"<[^>]*>")
_DATA = re.compile(r' data-\w+="([^"]*)"')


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

    def files(self, statements: Iterable[Statement] = ()) -> dict[str, bytes]:
        """By suffix. The disclaimer and `statements` must be legible, unless it is a draft."""
        from reportgen.render.pdf.weasy import write_pdf

        pdf = write_pdf(self.document, self.fonts)
        if not self.draft:
            verify_statements(pdf, [*_disclaimer(self), *statements])
        css, screen = (_stylesheet(self.theme, self.language, kind) for kind in (self.kind, None))
        style = f'<style>\n{self.fonts.css}{css}</style>\n<style media="screen">\n{screen}</style>\n'
        return {".pdf": pdf, ".html": self.html.replace("</head>", style + "</head>", 1).encode()}


@collecting_afterwards()
def render_page(
    theme: Theme, language: str, kind: str, context: dict[str, Any], draft: bool = False
) -> dict[str, bytes]:
    """`<kind>/page.html` with `<kind>/style.css`, by file suffix."""
    return lay_out_page(theme, language, kind, context, draft).files()


def lay_out_page(
    theme: Theme, language: str, kind: str, context: dict[str, Any], draft: bool, quick: bool = False
) -> Page:
    """`quick`: our templates of this kind suit `QuickHTML`."""
    from reportgen.render.pdf.weasy import lay_out  # slow to import, and needs Pango

    page = render_template(theme, language, f"{kind}/page.html", notes=Footnotes(), **context)
    if "</head>" not in page or "</body>" not in page:
        message = "A page needs </head> and </body>. Start it with {% extends 'base.html' %}."
        raise ReportError(error("template", message, Where(f"templates/{kind}/page.html")))
    if draft:  # added here, where no template can lose it
        page = page.replace("</body>", _watermark(Words(theme, language)("draft")) + "</body>", 1)
    page = page.replace("\u2010", "-").replace("\u2011", "-\u2060")  # hyphens from Word, which few fonts have
    fonts = fonts_for(theme, html.unescape(_TAG.sub(" ", page) + " ".join(_DATA.findall(page))))
    # With white space before its end, WeasyPrint may put one word of a paragraph on a line of its own.
    page = "</p>".join(part.rstrip(" \t\r\n") for part in inline_images(theme, page).split("</p>"))
    document = lay_out(page, _stylesheet(theme, language, kind), fonts, quick and not theme.templates)
    return Page(theme, language, kind, draft, page, fonts, document)


def _disclaimer(page: Page) -> Iterator[Statement]:
    words = Words(page.theme, page.language)
    for key, rule in (("disclaimer.past", "sfama-51"), ("disclaimer.costs", "sfama-52")):
        own = f"{page.kind}.{key}"  # a mandate has no units to issue
        key = own if own in page.theme.catalogues[page.language] else key
        yield Statement(words(key), rule, "sfama-53", f"Your template must print {{{{ _('{key}') }}}}.")


@lru_cache(maxsize=32)
def _stylesheet(theme: Theme, language: str, kind: str | None) -> str:
    names = ["base.css", f"{kind}/style.css", "house.css"] if kind else ["screen.css"]
    return inline_urls(theme, "\n".join(render_template(theme, language, name) for name in names))


def _watermark(word: str) -> str:
    style = (
        "position:fixed;top:105mm;left:0;width:100%;text-align:center;font-size:90pt;font-weight:600;"
        "color:rgba(190,30,30,.2);transform:rotate(-35deg)"
    )
    return f'<div style="{style}">{html.escape(word)}</div>\n'
