"""The sheets' font and the house's logo, and how any content of a house is served."""

import mimetypes

import font_source_sans_pro
from flask import Blueprint, send_file
from werkzeug import Response

from reportgen.web.folder import inside
from reportgen.web.refusal import Refusal
from reportgen.web.visit import visit

pages = Blueprint("looks", __name__)

# In an origin of its own, without script, forms or network.
_SANDBOX = (
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; frame-ancestors 'self'"
)


@pages.get("/fonts/<any(regular, semibold):weight>.ttf")
def font(weight: str) -> Response:
    name = "SourceSansPro" + "Semibold" * (weight == "semibold")
    return send_file(font_source_sans_pro.font_files_ttf[name], "font/ttf", max_age=86400)


@pages.get("/brand/logo")
def logo() -> Response:
    theme = visit().outline.opened().theme
    if not (name := theme.brand.logo):
        raise Refusal(404, "missing")
    inside(visit().root, name)
    return powerless(theme.files[name], mimetypes.guess_type(name)[0] or "application/octet-stream")


def powerless(content: bytes | str, kind: str) -> Response:
    """A house's own HTML or SVG gets none of the workbench's rights."""
    return Response(content, mimetype=kind, headers={"Content-Security-Policy": _SANDBOX})
