"""Finds, with file and line and before anything is built, the texts, fonts and logo that no PDF could be made with."""

import io
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import fields, is_dataclass, replace
from datetime import date
from functools import lru_cache
from xml.etree import ElementTree

from reportgen import pango
from reportgen.model.findings import Finding, ReportError, Where, collect, error
from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.text import Text
from reportgen.model.theme import Theme
from reportgen.render.fonts import FAMILY, MissingGlyphs, font_files, fonts_for, glyph_finding, unprintable
from reportgen.render.images import image_uri

_HOUSE = Where("reportgen.yaml")
_DOUBTFUL_SVG = re.compile(rb"""<(?:\w+:)?text\b|href=["'](?!#|data:)|@import""")


def text_findings(view: object, theme: Theme, language: str, write: Callable[[], object]) -> list[Finding]:
    """One for each printed text that the fonts lack a character of.

    Only the templates know what is printed, so `write` makes the document, but only if there is such a text.
    """
    with suppress(ReportError):  # any other is not for this check to report
        try:
            if _suspects(view, theme, language) and pango.is_available():
                write()
        except MissingGlyphs as failure:
            return _located(failure, view, theme, language)
    return []


@contextmanager
def naming_sources(view: object, theme: Theme, language: str) -> Iterator[None]:
    """Around the making of a document: a missing glyph is reported where its text is written."""
    try:
        yield
    except MissingGlyphs as failure:
        raise ReportError(*_located(failure, view, theme, language)) from None


def brand_findings(theme: Theme) -> list[Finding]:
    """A font or logo that cannot be used."""
    findings: list[Finding] = []
    for file in font_files(theme) if theme.brand.font or theme.brand.fallback_font else ():
        with collect(findings):
            _ = file.advances
    if theme.brand.logo and not findings:
        try:
            _try_logo(theme, theme.brand.logo)
        except ReportError as failure:
            message = f"The logo '{theme.brand.logo}' cannot be printed. {failure.findings[0].message}"
            findings.append(error(failure.findings[0].rule, message, theme.brand.at("logo")))
    return findings


def _try_logo(theme: Theme, name: str) -> None:
    uri = image_uri(theme, name)
    if not _is_plainly_sound(theme.files[name], uri.startswith("data:image/svg")) and pango.is_available():
        from reportgen.render.pdf.weasy import lay_out, write_pdf

        fonts = fonts_for(theme, "")
        page = f'<html lang="en"><head><title>-</title></head><body><img src="{uri}" alt="-"></body></html>'
        write_pdf(lay_out(page, f'html {{ font-family: "{FAMILY}" }}', fonts), fonts)


def _is_plainly_sound(image: bytes, svg: bool) -> bool:
    from PIL import Image

    try:
        if svg:
            return ElementTree.fromstring(image).tag.endswith("svg") and not _DOUBTFUL_SVG.search(image)
        Image.open(io.BytesIO(image)).load()
    except Exception:  # each format has errors of its own
        return False
    return True


def _located(failure: MissingGlyphs, view: object, theme: Theme, language: str) -> list[Finding]:
    found = []
    for text, where in _suspects(view, theme, language):
        missing = re.escape("".join(unprintable(theme, text)))
        if any(word in failure.text for word in re.findall(rf"[^\W_]*[{missing}]+[^\W_]*", text)):
            found.append(glyph_finding(theme, text, where))
    return list(dict.fromkeys(found)) or list(failure.findings)


def _suspects(view: object, theme: Theme, language: str) -> list[tuple[str, Where]]:
    own = [(text, where) for text, where in _texts(view, Where(), language, set()) if unprintable(theme, text)]
    placed = {text for text, where in own if where.file}  # a view may hold a text twice, once without its place
    return [*(each for each in own if each[1].file or each[0] not in placed), *_house_suspects(theme, language)]


@lru_cache(maxsize=16)
def _house_suspects(theme: Theme, language: str) -> list[tuple[str, Where]]:
    wording = [text for key, text in theme.catalogues[language].items() if not key.startswith("mail.")]
    parts = (replace(theme, catalogues={}, templates={}, files={}), wording)
    return [(text, where) for text, where in _texts(parts, _HOUSE, language, set()) if unprintable(theme, text)]


def _texts(value: object, where: Where, language: str, seen: set[int]) -> Iterator[tuple[str, Where]]:
    """Each text in a value, with the nearest place that is known."""
    if isinstance(value, str):
        yield value, where
    elif isinstance(value, Text):
        if value.find(language) is not None:
            yield value.get(language), value.where if value.where.file else where
    elif isinstance(value, Mapping):
        for part in (*value.keys(), *value.values()):
            yield from _texts(part, where, language, seen)
    elif isinstance(value, tuple | list):
        series = len(value) > 20 and isinstance(value[-1], float | date)
        for part in () if series else value:
            yield from _texts(part, where, language, seen)
    elif isinstance(value, Settings):
        if not isinstance(value, Source) and id(value) not in seen:
            seen.add(id(value))
            for name, field in type(value).model_fields.items():
                if part := getattr(value, name):
                    own = value.at(field.alias or name)
                    yield from _texts(part, own if own.file else where, language, seen)
    elif is_dataclass(value) and id(value) not in seen:
        seen.add(id(value))
        for each in fields(value):
            if not isinstance(part := getattr(value, each.name), float | date | Where | None):
                yield from _texts(part, where, language, seen)
