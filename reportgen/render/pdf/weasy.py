"""HTML to a tagged PDF, with WeasyPrint's silent failures made loud."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

from reportgen.model.findings import ReportError, error
from reportgen.render.fonts import Fonts
from reportgen.render.pdf.quick_html import QuickHTML

PDF_OPTIONS = {"pdf_variant": "pdf/ua-1", "pdf_tags": True, "full_fonts": True}

# Everything a page needs is inlined, so nothing else may be fetched.
_FETCHER = URLFetcher(allowed_protocols={"data"})


def lay_out(html: str, css: str, fonts: Fonts, quick: bool = False) -> Any:
    """WeasyPrint's document: pages of boxes. `quick` is for pages that `QuickHTML` can take."""
    with _strict():
        stylesheet = _stylesheet(css, fonts)
        page = QuickHTML(html, _FETCHER) if quick else HTML(string=html, url_fetcher=_FETCHER)
        return page.render(font_config=_configuration(fonts), stylesheets=[stylesheet], **PDF_OPTIONS)


def write_pdf(document: Any, fonts: Fonts) -> bytes:
    with _strict():
        pdf: bytes = document.write_pdf(**PDF_OPTIONS)
    ours = fonts.faces.values()
    if strangers := sorted({font.family for font in document.fonts.values() if font.file_content not in ours}):
        message = (
            f"Some text fell back to the system font {', '.join(strangers)}. Turn the text in SVG images into "
            "outlines, and name no `font-family` of your own in templates: set `brand: font`."
        )
        raise ReportError(error("font", message))
    return pdf


def page_of(document: Any, anchor: str) -> int:
    """Where the element with this id stands, from 0."""
    return next((number for number, page in enumerate(document.pages) if anchor in page.anchors), 0)


def last_page_share(document: Any) -> float:
    """How much of the last page is filled."""
    box = document.pages[-1]._page_box
    return float(box.children[0].height / box.height)


@lru_cache(maxsize=8)
def _configuration(fonts: Fonts) -> Any:
    configuration = FontConfiguration()
    CSS(string=fonts.css, font_config=configuration, url_fetcher=_FETCHER)
    return configuration


@lru_cache(maxsize=32)
def _stylesheet(css: str, fonts: Fonts) -> Any:
    with _strict():  # raises before a faulty sheet is cached, so that every document fails alike
        return CSS(string=css, font_config=_configuration(fonts), url_fetcher=_FETCHER)


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(re.sub(r"(data:[\w/+]+);base64,[\w+/=]+", r"\1", record.getMessage())[:300])


@contextmanager
def _strict() -> Iterator[None]:
    logger, complaints = logging.getLogger("weasyprint"), _Complaints()
    logger.addHandler(complaints)
    try:
        yield
    finally:
        logger.removeHandler(complaints)
    if complaints.messages:
        hint = "Check the logo, and your templates and styles."
        messages = list(dict.fromkeys(complaints.messages))[:5]
        raise ReportError(*(error("render", f"The page cannot be drawn whole: {m} {hint}") for m in messages))
