"""The portraits of a fund's managers, cut to the size they are printed at."""

import io

from reportgen.load.files import Files
from reportgen.model.findings import ReportError, error
from reportgen.model.settings.documents.presentation import FundPresentation

_PIXELS = 240  # over 400 dpi on the sheet; a camera's file would make each PDF megabytes large


def read_pictures(files: Files, settings: FundPresentation) -> dict[str, bytes]:
    """Square JPEGs, by file."""
    pictures = {}
    for manager in settings.managers:
        if manager.picture:
            if (portrait := _portrait(files.read(manager.picture))) is None:
                message = f"'{manager.picture}' is no picture that we can read. Save it as JPEG or PNG."
                raise ReportError(error("image", message, manager.at("picture")))
            pictures[manager.picture] = portrait
    return pictures


def _portrait(content: bytes) -> bytes | None:
    from PIL import Image, ImageOps

    try:
        upright = ImageOps.exif_transpose(Image.open(io.BytesIO(content), formats=("JPEG", "PNG", "WEBP", "GIF")))
        if upright.mode.startswith("I"):  # 16-bit grey, which converting would clip to white
            upright = upright.point(lambda level: level / 256)
        # A face is above the middle.
        square = ImageOps.fit(upright.convert("RGBA"), (_PIXELS, _PIXELS), centering=(0.5, 0.25))
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    on_white = Image.alpha_composite(Image.new("RGBA", square.size, "white"), square)
    on_white.convert("RGB").save(buffer := io.BytesIO(), "JPEG", quality=88)
    return buffer.getvalue()
