"""A sheet laid out by measuring: sections to blocks, blocks to rows, rows to pages."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from reportgen.documents.factsheet.layout.blocks import Section, Sections
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.hints import Layout, lead_and_rest
from reportgen.documents.factsheet.layout.opening import Parts, opening
from reportgen.documents.factsheet.layout.pages import Breaks, FilledPage, filled, height, page_breaks
from reportgen.documents.factsheet.layout.rows import GAP, Row, columns, in_rows
from reportgen.documents.factsheet.view import Factsheet
from reportgen.model.theme import Theme
from reportgen.render.page import Page, fonts_of, lay_out_html, page_html
from reportgen.render.paste_up import Room, pasted, room_of

_PAGES = "factsheet/layout/pages.html"
# A last page with less on it than this may be saved: the second, and any further one.
_SPARSE, _SAVABLE = 200.0, 480.0


def measured_page(sheet: Factsheet, theme: Theme, language: str, context: Mapping[str, Any], draft: bool) -> Page:
    room, edition = page_room(theme, language), sheet.edition
    lead, rest = lead_and_rest(edition.sections)
    side, main = (columns(count, 3, room.width) for count in (1, 2))
    has_facts = "key_facts" in edition.sections
    layout = Layout(lead, rest, room.width, main, side, side=has_facts, strip=False, young=context["young"])
    sections, galley = Sections(theme, language, context), Galley(theme, language)

    def html(pages: list[FilledPage], runs_on: bool = False) -> str:
        given = {**context, "layout": layout, "pages": pages, "runs_on": runs_on}
        return page_html(theme, language, _PAGES, given, draft)

    def arranged(crowded: bool = False, dense: bool = False, bars: bool = True) -> Breaks:
        head, parts = _parts(sheet, replace(layout, bars=bars), dense, sections)
        galley.measure([*head.blocks, *(sections.blocks(parts.facts) if parts.facts else ())])
        top = opening(parts, sections, galley, room.first - height([head], galley) - GAP, crowded)
        return page_breaks([head, *top.rows, *in_rows(top.rest, galley, room.width)], 1 + len(top.rows), galley, room)

    _parts(sheet, layout, False, sections)
    galley.choose_fonts(sections.all_blocks(), html([]))
    breaks = arranged()
    if breaks.count > 1 and breaks.last_height < (_SAVABLE if breaks.count > 2 else _SPARSE):
        ways = [(True, False, True), (True, True, True), (True, True, False)]
        tighter = (arranged(*way) for way in (ways if breaks.count > 2 else [(False, True, True)]))
        breaks = next((each for each in tighter if each.count < breaks.count), breaks)
    closed = breaks.pages[:-1] if breaks.runs_on else breaks.pages
    pages = [filled(rows, room.height(n), sections, galley) for n, rows in enumerate(closed)]
    runs_on = breaks.runs_on or any(height(p.rows, galley, p.gap) > room.height(n) for n, p in enumerate(pages))
    final = html([*pages, *(FilledPage(rows, GAP, galley) for rows in breaks.pages[len(closed) :])], runs_on)
    fonts = fonts_of(theme, final)
    if runs_on or fonts is not galley.fonts:
        document = lay_out_html(theme, language, "factsheet", final, fonts)
    else:
        blank = lay_out_html(theme, language, "factsheet", html([replace(page, rows=[]) for page in pages]), fonts)
        places = ((galley.piece(block), n, x, y) for n, page in enumerate(pages) for block, x, y in page.places())
        document = pasted(blank, places)
    return Page(theme, language, "factsheet", draft, final, fonts, document)


@lru_cache(maxsize=16)
def page_room(theme: Theme, language: str) -> Room:
    """A house may have changed the paper or its margins."""
    page = '<html><body><div></div><div style="break-before:page"></div></body></html>'
    room = room_of(lay_out_html(theme, language, "factsheet", page, fonts_of(theme, page)))
    return replace(room, width=int(room.width))


def _parts(sheet: Factsheet, layout: Layout, dense: bool, sections: Sections) -> tuple[Row, Parts]:
    """The head and all else, rendered in reading order."""
    edition, after = sheet.edition, replace(layout, dense=dense)

    def section(name: str, width: float, hints: Layout = layout, template: str = "") -> Section:
        made = Section(name, template or f"factsheet/sections/{name}.html", width, hints)
        sections.blocks(made)
        return made

    head = [section("", layout.page_width, template=f"factsheet/{name}.html") for name in ("head", "notices")]
    facts = section("key_facts", layout.side_width) if layout.side else None
    lead = [section(name, layout.lead_width) for name in layout.lead]
    if lead:
        lead.append(section("", layout.lead_width, template=edition.notes))
    rest = [section(name, layout.page_width, after) for name in layout.rest]
    for template in ("footnotes.html" if lead else edition.notes, edition.legal):
        rest.append(section("", layout.page_width, after, template))
    top, blocks = ([block for each in part for block in sections.blocks(each)] for part in (head, rest))
    return Row.of(*top), Parts(facts, lead, blocks)
