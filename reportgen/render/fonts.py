"""The document font, cut down once and then embedded whole."""

import io
import logging
import unicodedata
from base64 import b64encode
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import font_source_sans_pro
from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.theme import Theme

FAMILY = "Report Sans"
REGULAR, BOLD = 400, 600

# Enough for most documents in our languages, so that one cut serves them all.
_USUAL = frozenset(map(chr, [*range(0x20, 0x7F), *range(0xA0, 0x100)])) | frozenset("Œœ‐‑–—‘’‚“”„•…‹›€−\u202f")
# The text shaper draws these from other glyphs, or draws nothing.
_GLYPHLESS = frozenset("\n\r\t\u00a0\u00ad\u200b\u200c\u200d\u2002\u2003\u2007\u2009\u200a\u202f\u2060\ufeff")


@dataclass(frozen=True, eq=False)
class Fonts:
    faces: dict[int, bytes]  # by weight
    css: str


def fonts_for(theme: Theme, text: str) -> Fonts:
    """Faces that hold every character of `text`."""
    used = frozenset(text) - _GLYPHLESS
    for name, content in _sources(theme).values():
        if missing := sorted(used - _advances(name, content).keys()):
            at = text.index(missing[0])
            context = " ".join(text[max(0, at - 25) : at + 25].split())
            listed = ", ".join(f"U+{ord(c):04X} {unicodedata.name(c, 'control character')}" for c in missing[:5])
            message = (
                f"The font {name} has no glyph for {listed}, in {context!r}. "
                "Reword the text, or set a `brand: font` that has it."
            )
            raise ReportError(error("glyph", message))
    return _fonts(theme, used - _USUAL)


def text_width(theme: Theme, text: str, size: float) -> float:
    """In points, in the regular weight and without kerning."""
    advances = _advances(*_sources(theme)[REGULAR])
    return size * sum(advances.get(character, 0.5) for character in text.replace("\u00ad", ""))


@lru_cache(maxsize=8)
def _fonts(theme: Theme, extra: frozenset[str]) -> Fonts:
    faces = {weight: _cut(content, weight, extra) for weight, (_, content) in _sources(theme).items()}
    css = "".join(
        f'@font-face{{font-family:"{FAMILY}";font-weight:{weight};'
        f"src:url(data:font/ttf;base64,{b64encode(face).decode()})}}\n"
        for weight, face in faces.items()
    )
    return Fonts(faces, css)


@lru_cache(maxsize=4)
def _sources(theme: Theme) -> dict[int, tuple[str, bytes]]:
    if font := theme.brand.font:
        names = {REGULAR: font.regular, BOLD: font.bold or font.regular}
        return {weight: (name, theme.files[name]) for weight, name in names.items()}
    ours = {REGULAR: "SourceSansPro", BOLD: "SourceSansProSemibold"}
    files = font_source_sans_pro.font_files_ttf
    return {weight: ("Source Sans Pro", Path(files[name]).read_bytes()) for weight, name in ours.items()}


@lru_cache(maxsize=8)
def _advances(name: str, content: bytes) -> dict[str, float]:
    """The font's characters, with their widths at size 1."""
    try:
        font = TTFont(io.BytesIO(content), lazy=True)
        widths, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): widths[glyph][0] / em for code, glyph in font.getBestCmap().items()}
    except Exception:  # fontTools has no single error type for a damaged file
        message = "This is no font that we can read. Use a TTF, OTF or WOFF file."
        raise ReportError(error("font", message, Where(name))) from None


@lru_cache(maxsize=16)
def _cut(content: bytes, weight: int, extra: frozenset[str]) -> bytes:
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it reports each table it drops
    font = TTFont(io.BytesIO(content), recalcTimestamp=False, recalcBBoxes=False)
    # No ligatures: copied or searched text then reads as it was typed.
    options = subset.Options(layout_features=["kern", "tnum", "lnum"], hinting=False, notdef_outline=True)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=sorted(map(ord, _USUAL | extra)))
    cutter.subset(font)
    if "fvar" in font:
        axes = {axis.axisTag: axis for axis in font["fvar"].axes}
        pinned = {tag: min(max(weight, a.minValue), a.maxValue) if tag == "wght" else None for tag, a in axes.items()}
        font = instantiateVariableFont(font, pinned)
    font.flavor = None
    font.save(buffer := io.BytesIO())
    return buffer.getvalue()
