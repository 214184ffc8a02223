"""Small pages of a house's own making, which depend on none of our templates."""

import io
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import pypdfium2

from reportgen.load.house import load_house
from reportgen.model.digest import digest
from reportgen.model.findings import ReportError, Where
from reportgen.model.settings.base import Located
from reportgen.render.page import lay_out_page
from tests.support import csv, wavy, write

BASE = """
@page { size: 300pt 200pt; margin: 20pt; font: 7pt "Report Sans"; @bottom-right { content: "Page " counter(page) } }
html { font: 9pt/11pt "Report Sans"; hyphenate-character: "-" } body, p { margin: 0 }
"""
DISCLAIMER = "<p id='d'>{{ _('disclaimer.past') }} {{ _('disclaimer.costs') }}</p>"


@cache
def _theme():
    with tempfile.TemporaryDirectory() as folder:
        return load_house(write(Path(folder), {"nav.csv": csv(wavy("2024-08-30"))})).theme


def theme(files=None, templates=None, **brand):
    own = _theme()
    written = Located(Where("reportgen.yaml", 6))
    for key, value in brand.items():
        written.put(key, value, Where("reportgen.yaml", 7))
    changed = replace(own, brand=type(own.brand).model_validate(written), files=files or {}, templates=templates or {})
    return replace(changed, digest=digest(changed))


def html(body):
    return f"<!DOCTYPE html>\n<html lang='en'><head><title>T</title></head><body>{body}</body></html>"


def page(body, css="", draft=False, files=None, context=None, **brand):
    templates = {"base.css": BASE, "own/style.css": css, "own/page.html": html(DISCLAIMER + body), "screen.css": ""}
    return lay_out_page(theme(files, templates, **brand), "en", "own", context or {}, draft)


def faults(body, css="", draft=False, statements=(), **options):
    """As `rule: message`, one a line."""
    try:
        page(body, css, draft, **options).files(statements)
    except ReportError as failure:
        return "\n".join(f"{finding.rule}: {finding}" for finding in failure.findings)
    return ""


def text_of(pdf):
    with pypdfium2.PdfDocument(io.BytesIO(pdf)) as document:
        return " ".join(" ".join(each.get_textpage().get_text_range() for each in document).split())
