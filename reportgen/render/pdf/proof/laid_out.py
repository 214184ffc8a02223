"""The pieces of text that WeasyPrint placed on a page. Lengths are points, from the top left."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

Rect = tuple[float, float, float, float]  # left, top, right, bottom

PARKED = -600  # `left: -9999px` and its kin are a way to hide a text
_POINTS = 0.75  # per CSS pixel
_SVG = "{http://www.w3.org/2000/svg}"
_NO_SIGN = re.compile(r"[^\w−+%.,]")


@lru_cache(maxsize=4096)
def signs(text: str) -> str:
    """What a text is compared by: line breaks, hyphens, accents and capitals make no difference."""
    return _NO_SIGN.sub("", unicodedata.normalize("NFKD", text).casefold())


@dataclass(frozen=True)
class Setting:
    """What the boxes around a text do to it."""

    repeated: bool = False  # on each page: a table's head or foot, or a fixed box
    margin: bool = False
    table: Rect | None = None  # the one it stands in, if that has a head
    shortened: bool = False  # with an ellipsis
    veiled: bool = False  # nearly transparent, or shrunk to nothing
    covering: bool = False  # laid over the page on a ground of its own
    frames: tuple[Rect, ...] = ()  # each clips it
    matrix: Any = None


@dataclass(slots=True)
class Piece:
    """One line's text in one style, or a picture."""

    box: Any
    signs: str
    setting: Setting

    @property
    def generated(self) -> bool:
        """By a style, like a list's bullets: the HTML does not hold it."""
        tag = self.box.element_tag or ""
        return self.setting.margin or ("::" in tag and "::first-" not in tag)

    @property
    def size(self) -> float:
        return float(self.box.style["font_size"] * _POINTS)

    @property
    def invisible(self) -> bool:
        """On purpose."""
        box, style = self.box, self.box.style
        parked = min(box.position_x, box.position_y) * _POINTS < PARKED
        return bool(parked or self.setting.veiled or style["visibility"] != "visible" or style["font_size"] < 2)

    @property
    def rect(self) -> Rect:
        """Of a text, from the top of its capitals to its baseline."""
        box, top = self.box, self.box.position_y
        if not hasattr(box, "text"):
            return _rect(box.position_x, top, box.width, box.height, self.setting.matrix)
        height = 0.65 * box.style["font_size"]
        return _rect(box.position_x, top + box.baseline - height, box.width, height, self.setting.matrix)

    def labels(self) -> list[str]:
        """A drawing's own texts, as far as nothing could hide them."""
        plain = {"x", "y", "fill", "text-anchor", "font-size", "font-weight"}
        texts = self.box.element.findall(f"{_SVG}text") if self.box.element is not None else ()
        return [text.text for text in texts if text.text and plain.issuperset(text.attrib)]


class LaidOut:
    def __init__(self, page: Any) -> None:
        self.texts: list[Piece] = []
        self.pictures: list[Piece] = []
        self.body_size = 0.0
        self._walk(page._page_box.children, Setting())

    def conceals(self, piece: Piece) -> bool:
        """On purpose: the piece is transparent or far outside the page, or a box around it shows none of its text."""
        if piece.invisible or piece.box.style["color"].alpha < 0.5 or min(piece.rect[:2]) < PARKED:
            return True
        return any(
            all(min(shared(each.rect, frame)) < 1 for each in self.texts if frame in each.setting.frames)
            for frame in piece.setting.frames
        )

    def _walk(self, boxes: Any, around: Setting) -> None:
        for box in boxes:
            box = getattr(box, "_box", box)  # the stand-in of a positioned box
            kind = type(box).__name__
            if kind == "TextBox":
                if own := signs(box.text):
                    self.texts.append(Piece(box, own, around))
            elif kind == "LineBox":
                shortened = box.text_overflow == "ellipsis" or box.block_ellipsis != "none"
                self._walk(box.children, replace(around, shortened=True) if shortened else around)
            elif hasattr(box, "replacement"):
                self.pictures.append(Piece(box, "", _inside(box, kind, around)))
            elif box.children and not box.is_running():
                if box.element_tag == "body":
                    self.body_size = box.style["font_size"] * _POINTS
                self._walk(box.children, _inside(box, kind, around))


def _inside(box: Any, kind: str, setting: Setting) -> Setting:
    style = box.style
    if kind == "MarginBox":
        setting = replace(setting, margin=True)
    if kind == "TableBox" and box.children[0].is_header:
        setting = replace(setting, table=_rect(box.position_x, box.position_y, box.width, box.height, setting.matrix))
    if style["position"] == "fixed" or (kind == "TableRowGroupBox" and (box.is_header or box.is_footer)):
        setting = replace(setting, repeated=True)
    if (matrix := box.transformation_matrix) is not None:
        setting = replace(setting, matrix=matrix @ setting.matrix if setting.matrix else matrix)
    if style["opacity"] < 0.5 or (matrix is not None and abs(matrix.determinant) < 0.01):
        setting = replace(setting, veiled=True)
    if style["position"] in ("absolute", "fixed"):
        ground = box.background
        setting = replace(
            setting,
            veiled=setting.veiled or bool(style["clip"]),
            covering=setting.covering or bool(ground and ground.color.alpha == 1),
        )
    if style["overflow"] != "visible" and kind != "InlineBox" and not box.is_for_root_element:
        frame = box.padding_box_x(), box.padding_box_y(), box.padding_width(), box.padding_height()
        setting = replace(setting, frames=(*setting.frames, _rect(*frame, setting.matrix)))
    return setting


def _rect(x: float, y: float, width: float, height: float, matrix: Any) -> Rect:
    xs, ys = (x, x + width), (y, y + height)
    if matrix is not None:
        xs, ys = zip(*(matrix.transform_point(across, down) for across in xs for down in ys), strict=True)
    return min(xs) * _POINTS, min(ys) * _POINTS, max(xs) * _POINTS, max(ys) * _POINTS


def shared(one: Rect, other: Rect) -> tuple[float, float]:
    """The width and height that two rectangles have in common; negative where they lie apart."""
    return min(one[2], other[2]) - max(one[0], other[0]), min(one[3], other[3]) - max(one[1], other[1])
