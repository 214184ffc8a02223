"""A template to a self-contained HTML page and its PDF."""

import html
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.theme import Theme
from reportgen.render.environment import render_template
from reportgen.render.fonts import fonts_for
from reportgen.render.footnotes import Footnotes
from reportgen.render.images import inline_images, inline_urls
from reportgen.render.words import Words

_TAG = re.compile(r"<[^>]*>")
_DATA = re.compile(r' data-\w+="([^"]*)"')


def render_page(
    theme: Theme,
    language: str,
    kind: str,
    context: dict[str, Any],
    draft: bool = False,
    verify: Callable[[Any], None] | None = None,
) -> dict[str, bytes]:
    """`<kind>/page.html` with `<kind>/style.css`, by file suffix. `verify` sees the laid-out document."""
    from reportgen.render.pdf import lay_out, write_pdf  # slow to import, and needs Pango

    page = render_template(theme, language, f"{kind}/page.html", notes=Footnotes(), **context)
    if "</head>" not in page or "</body>" not in page:
        message = "A page needs </head> and </body>. Start it with {% extends 'base.html' %}."
        raise ReportError(error("template", message, Where(f"templates/{kind}/page.html")))
    if draft:  # added here, where no template can lose it
        page = page.replace("</body>", _watermark(Words(theme, language)("draft")) + "</body>", 1)
    css = _stylesheet(theme, language, kind)
    fonts = fonts_for(theme, html.unescape(_TAG.sub(" ", page) + " ".join(_DATA.findall(page))))
    page = inline_images(theme, page)
    document = lay_out(page, css, fonts)
    if verify:
        verify(document)
    screen = _stylesheet(theme, language, None)
    style = f'<style>\n{fonts.css}{css}</style>\n<style media="screen">\n{screen}</style>\n'
    return {
        ".pdf": write_pdf(document, fonts),
        ".html": page.replace("</head>", style + "</head>", 1).encode(),
    }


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
