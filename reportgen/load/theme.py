"""Gathers what a house adds to our templates: brand files, overrides, wording."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from urllib.parse import unquote

from reportgen.load.files import Files
from reportgen.load.sections import unknown_sections
from reportgen.load.texts.catalogues import read_catalogues
from reportgen.model.digest import digest
from reportgen.model.findings import Finding, ReportError, Where, collect, error
from reportgen.model.settings.house import HouseSettings
from reportgen.model.theme import Theme
from reportgen.resources import resource_folder

_TEMPLATES = (".html", ".css", ".txt", ".jinja")
_IMAGES = (".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp")
_NAMED_IMAGE = re.compile(r"""["'(]([^"'(){}<>\n]+\.(?:svg|png|jpe?g|gif|webp))["')]""", re.IGNORECASE)


def read_theme(files: Files, settings: HouseSettings, languages: Iterable[str], found: list[Finding]) -> Theme:
    templates, assets = {}, {}
    for path in sorted((files.root / "templates").rglob("*")):
        name = path.relative_to(files.root).as_posix()
        with collect(found):
            if path.suffix.lower() in _TEMPLATES and not path.name.startswith("."):
                templates[name.removeprefix("templates/")] = _text(files, name)
            elif path.suffix.lower() in _IMAGES:
                assets[name] = files.read(name)
    font = settings.brand.font
    named = {unquote(name) for source in templates.values() for name in _NAMED_IMAGE.findall(source)}
    own = [name for name in sorted(named) if _inside(files, name)]
    for file in (settings.brand.logo, font and font.regular, font and font.bold, *settings.brand.fallback_font, *own):
        with collect(found):
            if file:
                assets[file] = files.read(file)
    found += unknown_sections(files, (settings.factsheet, *settings.factsheet.types.values()))
    theme = Theme(
        company=settings.company,
        brand=settings.brand,
        factsheet=settings.factsheet,
        annual=settings.annual,
        decimals=settings.decimals,
        data_source=settings.data_source,
        documents_at=settings.documents_at,
        legal=settings.legal,
        catalogues=read_catalogues(files, settings, languages, bool(templates), found),
        templates=templates,
        files=assets,
    )
    return replace(theme, digest=digest((theme, _our_templates())))


@cache
def _our_templates() -> dict[str, bytes]:
    folder = resource_folder("templates")
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def _text(files: Files, name: str) -> str:
    try:
        return files.read(name).decode("utf-8-sig")
    except UnicodeError:
        raise ReportError(error("template", "This is not UTF-8. Save it as UTF-8.", Where(name))) from None


def _inside(files: Files, name: str) -> bool:
    if ":" in name or name.startswith(("//", "\\\\")):
        return False  # an address or a network share: never looked up
    try:
        path = (files.root / name).resolve()
        return path.is_relative_to(files.root.resolve()) and path.is_file()
    except (OSError, ValueError):
        return False
