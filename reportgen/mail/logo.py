"""The house's logo as a PNG, the one form that every mail client shows. Outlook draws no SVG and no data URI."""

import io
from dataclasses import dataclass

from reportgen.model.findings import Finding, ReportError, Where, warning
from reportgen.model.theme import Theme

CID = "logo@reportgen.invalid"

_WIDTH, _HEIGHT = 260, 48  # at most, in the message's pixels
_DENSITY = 2  # for sharp screens


@dataclass(frozen=True)
class Logo:
    png: bytes
    width: int  # as shown: Outlook goes by these attributes, and ignores styles
    height: int


def mail_logo(theme: Theme, findings: list[Finding]) -> Logo | None:
    """On white, which keeps a dark logo legible where a client darkens the message."""
    if not theme.brand.logo:
        return None
    try:
        return _drawn(theme, theme.brand.logo)
    except (ReportError, OSError) as failure:  # the second: this machine has no Pango
        message = f"The messages go without this logo, which cannot be drawn here ({str(failure)[:200]})."
        findings.append(warning("mail", message, Where(theme.brand.logo)))
        return None


def _drawn(theme: Theme, file: str) -> Logo | None:
    """By way of a PDF, so that it looks as it does on the factsheets, whatever its format."""
    import pypdfium2
    from PIL import ImageOps

    from reportgen.render.fonts import FAMILY, fonts_for
    from reportgen.render.images import image_uri
    from reportgen.render.pdf.weasy import lay_out

    size = f"{_WIDTH}px {_HEIGHT}px"
    css = (
        f'@page {{ size: {size}; margin: 0 }} body {{ margin: 0; font-family: "{FAMILY}" }} '
        f"img {{ display: block; width: {_WIDTH}px; height: {_HEIGHT}px; object-fit: contain }}"
    )
    page = f'<html lang="en"><head></head><body><img alt="" src="{image_uri(theme, file)}"></body></html>'
    with pypdfium2.PdfDocument(lay_out(page, css, fonts_for(theme, "")).write_pdf()) as pdf:
        picture = pdf[0].render(scale=_DENSITY * 96 / 72).to_pil().convert("RGB")
    if not (box := ImageOps.invert(picture).getbbox()):
        return None  # white on white
    picture = picture.crop(box)
    picture.save(buffer := io.BytesIO(), "PNG", optimize=True)
    return Logo(buffer.getvalue(), -(-picture.width // _DENSITY), -(-picture.height // _DENSITY))
