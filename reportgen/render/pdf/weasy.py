"""HTML to a tagged PDF, with WeasyPrint's silent failures made loud."""

import logging
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import Any

from weasyprint import CSS
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

from reportgen import pango
from reportgen.model.findings import ReportError, error
from reportgen.render.fonts import Fonts
from reportgen.render.pdf.compression import compress_streams
from reportgen.render.pdf.quick_html import QuickHTML

PDF_OPTIONS = {"pdf_variant": "pdf/ua-1", "pdf_tags": True, "full_fonts": True}

# Everything a page needs is inlined, so nothing else may be fetched.
_FETCHER = URLFetcher(allowed_protocols={"data"})
# As written in an attribute, or as WeasyPrint has parsed it. A variable could be anything.
_HIDES = re.compile(
    r"display\s*:\W*(none|var|.*Pending)|position\s*:\W*(running|note)|font[-_]size\s*:\s*(\w+\(value=)?0(\.0)?(?![.\d])",
    re.IGNORECASE,
)


def lay_out(html: str, css: str, fonts: Fonts) -> Any:
    """WeasyPrint's document: pages of boxes."""
    with _strict():
        stylesheet, page = _stylesheet(css, fonts), QuickHTML(html, css, _FETCHER)
        return page.render(font_config=_configuration(fonts), stylesheets=[stylesheet], **PDF_OPTIONS)


def write_pdf(document: Any, fonts: Fonts) -> bytes:
    with _strict():
        pdf: bytes = document.write_pdf(finisher=compress_streams, **PDF_OPTIONS)
    if strangers := sorted({font.family for font in document.fonts.values() if font.file_content not in fonts.faces}):
        message = (
            f"Some text fell back to the system font {', '.join(strangers)}. Turn the text in SVG images into "
            "outlines, and name no `font-family` of your own in templates: set `brand: font`."
        )
        raise ReportError(error("font", message))
    return pdf


class Source:
    """The HTML that a PDF is held against."""

    def __init__(self, html: str, css: str, fonts: Fonts, document: Any) -> None:
        # A document that was laid out in one go still has its parsed page.
        self._page = getattr(document, "_html", None) or QuickHTML(html, css, _FETCHER)
        self._css, self._fonts = css, fonts
        self._known: dict[Any, bool] = {}
        self.root = self._page.etree_element

    def is_hidden(self, element: Any) -> bool:
        """Whether a style may hide it, or move it to the page's margin. WeasyPrint keeps no styles to ask."""
        wrapper = self._wrappers[element]
        return any(map(self._hides, (wrapper, *wrapper.ancestors)))

    def _hides(self, wrapper: Any) -> bool:
        if wrapper not in self._known:
            matches = (match for sheet in self._sheets for match in sheet.matcher.match(wrapper))
            rules = [f"{name}:{value}" for _, _, pseudo, (rule, _) in matches if not pseudo for name, value, _ in rule]
            self._known[wrapper] = any(map(_HIDES.search, [wrapper.etree_element.get("style", ""), *rules]))
        return self._known[wrapper]

    @cached_property
    def _wrappers(self) -> dict[Any, Any]:
        return {each.etree_element: each for each in self._page.wrapper_element.iter_subtree()}

    @cached_property
    def _sheets(self) -> list[Any]:
        inline = (CSS(string=style.text or "", url_fetcher=_FETCHER) for style in self.root.iter("style"))
        return [*self._page._ua_stylesheets(), _stylesheet(self._css, self._fonts), *inline]


@lru_cache(maxsize=8)
def _configuration(fonts: Fonts) -> Any:
    configuration = FontConfiguration()
    usual, tempfile.tempdir = tempfile.tempdir, pango.temporary_folder()  # WeasyPrint writes the fonts there
    try:
        CSS(string=fonts.css, font_config=configuration, url_fetcher=_FETCHER)
    finally:
        tempfile.tempdir = usual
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
