"""A sheet laid out by measuring: sections to blocks, blocks to rows, rows to pages."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from reportgen.documents.factsheet.layout.arrangement import Arrangement
from reportgen.documents.factsheet.layout.blocks import Sections
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.pages import FilledPage, filled
from reportgen.documents.factsheet.layout.rows import GAP
from reportgen.documents.factsheet.view import Factsheet
from reportgen.model.theme import Theme
from reportgen.render.page import Page, fonts_of, lay_out_html, page_html
from reportgen.render.paste_up import Room, pasted, room_of


def measured_page(sheet: Factsheet, theme: Theme, language: str, context: Mapping[str, Any], draft: bool) -> Page:
    room, sections = page_room(theme, language), Sections(theme, language, context)
    arrangement = Arrangement(sheet, context["young"], sections, room)

    def html(pages: list[FilledPage]) -> str:
        given = {**context, "layout": arrangement.layout, "pages": pages}
        return page_html(theme, language, "factsheet/layout/pages.html", given, draft)

    galley = Galley(theme, language, arrangement.blocks(), html([]))
    breaks = arrangement.fewest_pages(galley)
    closed = breaks.pages[:-1] if breaks.runs_on else breaks.pages
    pages = [filled(rows, room.height(n), sections, galley) for n, rows in enumerate(closed)]
    # A house's chart may not shrink as it said. From that page on, the rows break where they may.
    pages = pages[: next((n for n, page in enumerate(pages) if not page.fits(room.height(n))), len(pages))]
    running = [row for rows in breaks.pages[len(pages) :] for row in rows]
    final = html([*pages, FilledPage(running, GAP, galley)] if running else pages)
    fonts = fonts_of(theme, final)
    if not running and fonts is galley.fonts:
        blank = lay_out_html(theme, language, "factsheet", html([replace(page, rows=[]) for page in pages]), fonts)
        places = ((galley.piece(block), n, x, y) for n, page in enumerate(pages) for block, x, y in page.places())
        document = pasted(blank, places)
    else:  # the same pages, at the price of a second layout
        document = lay_out_html(theme, language, "factsheet", final, fonts)
    return Page(theme, language, "factsheet", draft, final, fonts, document)


@lru_cache(maxsize=16)
def page_room(theme: Theme, language: str) -> Room:
    """A house may have changed the paper or its margins."""
    page = '<html><head></head><body><div></div><div style="break-before:page"></div></body></html>'
    room = room_of(lay_out_html(theme, language, "factsheet", page, fonts_of(theme, page)))
    return replace(room, width=int(room.width))
