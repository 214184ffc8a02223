"""The document's fonts, cut down once and then embedded whole."""

import re
import unicodedata
from base64 import b64encode
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import font_source_sans_pro

from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.model.theme import Theme
from reportgen.render.pdf.font_files import FontFile

FAMILY = "Report Sans"
REGULAR, BOLD = 400, 600

# Enough for most documents in our languages, so that one cut serves them all.
_USUAL = frozenset(map(chr, [*range(0x20, 0x7F), *range(0xA0, 0x100)])) | frozenset("Œœ‐‑–—‘’‚“”„•…‹›€−\u202f")
# The text shaper draws these from other glyphs, or draws nothing. A page gets "-" for Word's two hyphens.
_GLYPHLESS = frozenset("\n\r\t\u00a0\u00ad\u200b\u200c\u200d\u2002\u2003\u2007\u2009\u200a\u202f\u2060\ufeff‐‑")
# Arabic to Khmer: their letters join by tables that a cut-down font no longer has.
_JOINING = re.compile("[\u0600-\u109f\u1780-\u18af]")
_NAMED = re.compile(rf"""(font-family=["']{FAMILY})|["']{FAMILY}["']""")


@dataclass(frozen=True, eq=False)
class Fonts:
    faces: tuple[bytes, ...]
    css: str
    fallbacks: tuple[str, ...] = ()  # their families

    def named_in(self, source: str) -> str:
        """A stylesheet or a page, with the fallbacks after each mention of the document font."""
        if not self.fallbacks:
            return source
        return _NAMED.sub(lambda m: ",".join([m[0], *self.fallbacks]), source)


class MissingGlyphs(ReportError):
    """The fonts cannot print `text`, which is a whole page's."""

    text = ""


def fonts_for(theme: Theme, text: str, italic: bool = False) -> Fonts:
    """Faces that hold every character of `text`."""
    if unprintable(theme, text):
        failure = MissingGlyphs(glyph_finding(theme, text))
        failure.text = text
        raise failure
    used = frozenset(text) - _GLYPHLESS
    return _fonts(theme, (used - _USUAL) & _covered(theme), used - _covered(theme), italic)


def unprintable(theme: Theme, text: str) -> set[str]:
    """The characters that neither the font nor a fallback has."""
    missing = set(text) - _GLYPHLESS - _covered(theme)
    for file in _fallbacks(theme) if missing else ():
        missing = {each for each in missing if each not in file.advances or _JOINING.match(each)}
    return missing


def glyph_finding(theme: Theme, text: str, where: Where | None = None) -> Finding:
    missing = sorted(unprintable(theme, text), key=text.index)
    at = text.index(missing[0])
    context = " ".join(text[max(0, at - 25) : at + 25].split())
    listed = ", ".join(f"U+{ord(c):04X} {unicodedata.name(c, '(a control or private character)')}" for c in missing[:3])
    name = next(file.name for file in _sources(theme).values() if missing[0] not in file.advances)
    message = (
        f"The font {name} has no glyph for {listed}, in {context!r}. "
        "Reword the text, or set a `brand: fallback_font` that has it."
    )
    return error("glyph", message, where)


def text_width(theme: Theme, text: str, size: float) -> float:
    """In points, in the regular weight and without kerning."""
    advances = _sources(theme)[REGULAR].advances
    return size * sum(advances.get(each) or _guessed_width(each) for each in text.replace("\u00ad", ""))


def font_files(theme: Theme) -> Iterable[FontFile]:
    return {*_sources(theme).values(), *_fallbacks(theme)}


def _guessed_width(character: str) -> float:
    return 1 if unicodedata.east_asian_width(character) in "WF" else 0.5


@lru_cache(maxsize=8)
def _fonts(theme: Theme, extra: frozenset[str], foreign: frozenset[str], italic: bool) -> Fonts:
    own, fallbacks = _USUAL | extra, []
    faces = [(FAMILY, f"font-weight:{weight}", file.cut(weight, own)) for weight, file in _sources(theme).items()]
    for weight, file in _sources(theme).items() if italic else ():
        face = file.redrawn(weight, own, slanted=True) if theme.brand.font else _ours(weight, "It").cut(weight, own)
        faces.append((FAMILY, f"font-weight:{weight};font-style:italic", face))
    for number, file in enumerate(_fallbacks(theme) if foreign else (), 1):
        if found := frozenset(each for each in foreign if each in file.advances):
            fallbacks.append(f"ReportFallback{number}")
            faces.append((fallbacks[-1], f"font-weight:{REGULAR}", file.redrawn(REGULAR, found)))
            foreign -= found
    css = "".join(
        f'@font-face{{font-family:"{family}";{style};src:url(data:font/ttf;base64,{b64encode(face).decode()})}}\n'
        for family, style, face in faces
    )
    return Fonts(tuple(face for _, _, face in faces), css, tuple(fallbacks))


@lru_cache(maxsize=4)
def _covered(theme: Theme) -> frozenset[str]:
    regular, bold = _sources(theme).values()
    return frozenset(regular.advances.keys() & bold.advances.keys())


@lru_cache(maxsize=4)
def _sources(theme: Theme) -> dict[int, FontFile]:
    if font := theme.brand.font:
        names = {REGULAR: font.regular, BOLD: font.bold or font.regular}
        return {weight: FontFile(name, theme.files[name], theme.brand.at("font")) for weight, name in names.items()}
    return {weight: _ours(weight) for weight in (REGULAR, BOLD)}


@lru_cache(maxsize=4)
def _fallbacks(theme: Theme) -> list[FontFile]:
    return [FontFile(name, theme.files[name], theme.brand.at("fallback_font")) for name in theme.brand.fallback_font]


@lru_cache(maxsize=4)
def _ours(weight: int, style: str = "") -> FontFile:
    path = font_source_sans_pro.font_files_ttf[f"SourceSansPro{'Semibold' * (weight == BOLD)}{style}"]
    return FontFile("Source Sans Pro", Path(path).read_bytes(), Where())
