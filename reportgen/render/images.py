"""A house's images as data URIs, which make a page self-contained."""

import html
import io
import re
from base64 import b64encode
from functools import lru_cache
from posixpath import normpath
from urllib.parse import unquote

from reportgen.model.findings import ReportError, error
from reportgen.model.theme import Theme

_SIGNATURES = {b"\x89PNG": "png", b"\xff\xd8": "jpeg", b"GIF8": "gif", b"RIFF": "webp"}
_DEEP_GREY = b"\x10\x00"  # in a PNG's header: 16 bits, no colour
_IMG = re.compile(r"""(<(?:img|image)\b[^<>]*?\s(?:src|href|xlink:href)=)(["'])(.*?)\2""", re.IGNORECASE)
_URL = re.compile(r"""url\(\s*(["']?)(.*?)\1\s*\)""")


@lru_cache(maxsize=64)
def image_uri(theme: Theme, name: str) -> str:
    if name.startswith(("data:", "#")):
        return name
    paths = (name, normpath(unquote(name)), normpath(f"templates/{unquote(name)}"))
    content = next((theme.files[path] for path in paths if path in theme.files), None)
    if content is None:
        message = (
            f"A template asks for '{name[:200]}', which is not an image in your folder. "
            "Put the file there: nothing is fetched from elsewhere."
        )
        raise ReportError(error("image", message))
    kind = next((kind for start, kind in _SIGNATURES.items() if content.startswith(start)), None)
    if kind is None and b"<svg" not in content[:20000]:
        raise ReportError(error("image", f"'{name}' is no image that we can print. Save it as SVG, PNG or JPEG."))
    if kind == "png" and content[24:26] == _DEEP_GREY:
        content = _in_eight_bits(content)
    return f"data:image/{kind or 'svg+xml'};base64,{b64encode(content).decode()}"


def inline_images(theme: Theme, page: str) -> str:
    return _IMG.sub(lambda m: f'{m[1]}"{image_uri(theme, html.unescape(m[3]))}"', page)


def inline_urls(theme: Theme, css: str) -> str:
    return _URL.sub(lambda m: f'url("{image_uri(theme, m[2])}")', css)


def _in_eight_bits(png: bytes) -> bytes:
    """WeasyPrint cannot take 16 bits of grey, and Pillow's own conversion turns nearly all of them white."""
    import numpy as np
    from PIL import Image

    try:
        image = Image.open(io.BytesIO(png))
        levels = np.asarray(image)
    except (OSError, SyntaxError):
        return png  # damaged: drawing it will say so
    grey = Image.fromarray((levels >> 8).astype(np.uint8))
    if "transparency" in image.info:
        grey.putalpha(Image.fromarray(levels != image.info["transparency"]))
    grey.save(buffer := io.BytesIO(), "PNG")
    return buffer.getvalue()
