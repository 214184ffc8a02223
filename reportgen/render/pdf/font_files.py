"""A font file, and the small fonts that are made of it for embedding."""

import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from hashlib import sha256
from math import radians, tan
from typing import Any

from reportgen.model.findings import ReportError, Where, error

_SLANT = 11  # degrees


@dataclass(frozen=True)
class FontFile:
    name: str
    content: bytes = field(repr=False)
    where: Where  # the setting that names it

    @cached_property
    def advances(self) -> dict[str, float]:
        """The font's characters, with their widths at size 1."""
        with self._reading():
            font = self._font
            widths, em = font["hmtx"], font["head"].unitsPerEm
            return {chr(code): widths[glyph][0] / em for code, glyph in font.getBestCmap().items()}

    @lru_cache(maxsize=32)  # noqa: B019  # files are few, and equal ones share their cuts
    def cut(self, weight: int, characters: frozenset[str]) -> bytes:
        from fontTools import subset
        from fontTools.varLib.instancer import instantiateVariableFont

        with self._reading():
            font = self._open(lazy=None)  # its own, since cutting changes it
            # No ligatures: copied or searched text then reads as it was typed.
            options = subset.Options(layout_features=["kern", "tnum", "lnum"], hinting=False, notdef_outline=True)
            cutter = subset.Subsetter(options)
            cutter.populate(unicodes=sorted(map(ord, characters)))
            cutter.subset(font)
            if "fvar" in font:
                font = instantiateVariableFont(font, _pinned(font, weight))
            font.flavor = None
            return _saved(font)

    @lru_cache(maxsize=32)  # noqa: B019
    def redrawn(self, weight: int, characters: frozenset[str], slanted: bool = False) -> bytes:
        """A new TrueType font of these outlines alone. Cutting a Chinese font would take seconds."""
        from fontTools.fontBuilder import FontBuilder
        from fontTools.ttLib.tables._g_l_y_f import Glyph

        with self._reading():
            font = self._font
            names, em, lines = font.getBestCmap(), font["head"].unitsPerEm, font["hhea"]
            source = font.getGlyphSet(location=_pinned(font, weight) if "fvar" in font else None)
            codes = {code: f"u{code:05X}" for code in sorted(map(ord, characters)) if code in names}
            taken = {".notdef": font.getGlyphName(0)} | {new: names[code] for code, new in codes.items()}
            drawn = {new: _outline(source, old, em, slanted) for new, old in taken.items()}
            if ord(" ") not in codes:  # Pango takes a space from the font of the word before it
                codes[ord(" ")], drawn["space"] = "space", (Glyph(), em // 4)
            new = FontBuilder(em)
            new.font.recalcTimestamp = False
            new.updateHead(created=font["head"].created, modified=font["head"].modified)
            new.setupGlyphOrder(list(drawn))
            new.setupCharacterMap(codes)
            new.setupGlyf({name: glyph for name, (glyph, _) in drawn.items()})
            new.setupHorizontalMetrics({name: (width, getattr(g, "xMin", 0)) for name, (g, width) in drawn.items()})
            new.setupHorizontalHeader(ascent=lines.ascent, descent=lines.descent)
            # WeasyPrint tells fonts apart by name.
            family = f"Report {sha256(self.content[:4096]).hexdigest()[:6]}"
            new.setupNameTable({"familyName": family, "styleName": "Italic" if slanted else "Regular"})
            new.setupOS2(usWeightClass=weight, usWinAscent=abs(lines.ascent), usWinDescent=abs(lines.descent), fsType=0)
            new.setupPost()
            return _saved(new.font)

    @cached_property
    def _font(self) -> Any:
        return self._open(lazy=True)

    def _open(self, lazy: bool | None) -> Any:
        from fontTools.ttLib import TTFont

        logging.getLogger("fontTools").setLevel(logging.ERROR)  # it reports each table it drops
        return TTFont(io.BytesIO(self.content), fontNumber=0, lazy=lazy, recalcTimestamp=False, recalcBBoxes=False)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except Exception:  # fontTools has no single error type for a damaged file
            message = f"'{self.name}' is no font that we can read. Use a TTF, OTF, TTC or WOFF file."
            raise ReportError(error("font", message, self.where if self.where.file else Where(self.name))) from None


def _pinned(font: Any, weight: int) -> dict[str, float]:
    return {
        axis.axisTag: min(max(weight, axis.minValue), axis.maxValue) if axis.axisTag == "wght" else axis.defaultValue
        for axis in font["fvar"].axes
    }


def _outline(source: Any, name: str, em: int, slanted: bool) -> tuple[Any, int]:
    """A glyph in quadratic curves, and its width."""
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.transformPen import TransformPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    glyph, strokes, pen = source[name], DecomposingRecordingPen(source), TTGlyphPen(None)
    glyph.draw(strokes)
    skew = tan(radians(_SLANT)) * slanted
    strokes.replay(TransformPen(Cu2QuPen(pen, em / 1000), (1, 0, skew, 1, -skew * em / 4, 0)))
    return pen.glyph(), round(glyph.width)


def _saved(font: Any) -> bytes:
    font.save(buffer := io.BytesIO())
    return buffer.getvalue()
