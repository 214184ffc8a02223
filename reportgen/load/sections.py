"""Checks that each section that the settings list has a template."""

from collections.abc import Iterable, Iterator
from functools import cache

from reportgen.load.files import Files
from reportgen.model.findings import Finding, error, suggest
from reportgen.model.settings.documents.layout import LayoutSettings
from reportgen.resources import resource_folder

_FOLDER = "factsheet/sections"


def unknown_sections(files: Files, layouts: Iterable[LayoutSettings | None]) -> Iterator[Finding]:
    for layout in filter(None, layouts):
        for name in layout.sections:
            if name not in _ours() and not files.exists(f"templates/{_FOLDER}/{name}.html"):
                own = (file.rpartition("/")[2].removesuffix(".html") for file in files.match(f"templates/{_FOLDER}/*"))
                message = f"No section '{name}'. {suggest(name, sorted({*_ours(), *own}))}"
                yield error("settings", message, layout.at("sections"))


@cache
def _ours() -> frozenset[str]:
    return frozenset(path.stem for path in (resource_folder("templates") / _FOLDER).glob("*.html"))
