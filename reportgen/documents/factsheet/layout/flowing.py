"""The layout for a house that arranges the page itself: `page.html` flows, and only the charts' heights are ours."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from reportgen.documents.factsheet.layout.hints import Layout, lead_and_rest
from reportgen.documents.factsheet.view import Factsheet
from reportgen.model.theme import Theme
from reportgen.render.page import Page, lay_out_page
from reportgen.render.paste_up import unfilled
from reportgen.resources import resource_folder

_FRAME = ("base.html", "factsheet/page.html")
_STYLES = ("base.css", "factsheet/style.css", "house.css")
_COLUMNS = re.compile(r"\.(?:side|beside|lead|rest)(?![\w-])[^{};]*\{")
_OWN_PLACE = re.compile(r"position\s*:\s*(?:absolute|fixed|running)|break-(?:before|after)\s*:\s*(?!avoid|auto|\s)")
_PAGE_WIDTH, _MAIN_WIDTH, _SIDE_WIDTH = 515.0, 356.0, 143.0  # as houses' stylesheets have them
_FACTS_FOR_A_COLUMN = 5
_HOLE, _SPARSE = 70.0, 450.0  # room left on the first page, and on a last one that may be saved
_CHARTS = 164.0  # what the two of the first page can gain together


@lru_cache(maxsize=8)
def arranges_itself(theme: Theme) -> bool:
    """The house replaces the page, styles its columns, or ties something to a place or a page."""
    own = {name: text for name, text in theme.templates.items() if not _is_ours(name, text)}
    on_sheet = (text for name, text in own.items() if "/" not in name or name.startswith("factsheet/"))
    return (
        any(name in own for name in _FRAME)
        or any(_COLUMNS.search(own.get(name, "")) for name in _STYLES)
        or any(map(_OWN_PLACE.search, on_sheet))
    )


def _is_ours(name: str, text: str) -> bool:
    ours = resource_folder("templates") / name
    return ours.is_file() and ours.read_text("utf-8").split() == text.split()


def flowing_layout(sheet: Factsheet, young: bool) -> Layout:
    lead, rest = lead_and_rest(sheet.edition.sections)
    facts = "key_facts" in sheet.edition.sections
    side = facts and bool(lead) and _further_facts(sheet) >= _FACTS_FOR_A_COLUMN
    spare = not (sheet.holdings or sheet.converted or len(sheet.classes) > 3)
    width = _MAIN_WIDTH if side else _PAGE_WIDTH
    layout = Layout(lead, rest, _PAGE_WIDTH, width, _SIDE_WIDTH, side, facts and not side, young, spare=spare)
    # A type's sections fill two pages even with a side column to help, so the first try is a close one.
    return replace(layout, dense=True, share=0.2) if sheet.fund.type and sheet.holdings else layout


def flowing_page(sheet: Factsheet, theme: Theme, language: str, context: Mapping[str, Any], draft: bool) -> Page:
    def laid_out(layout: Layout) -> Page:
        return lay_out_page(theme, language, "factsheet", {**context, "layout": layout}, draft)

    def awkwardness(page: Page) -> tuple[int, int]:
        pages = page.document.pages
        return len(pages), next((n for n, each in enumerate(pages) if "disclaimer" in each.anchors), 0)

    layout = flowing_layout(sheet, context["young"])
    page = laid_out(layout)
    count, late_disclaimer = awkwardness(page)
    if late_disclaimer or (count > 1 and unfilled(page.document, -1) > _SPARSE):
        return min(page, laid_out(replace(layout, spare=False, dense=True, share=0)), key=awkwardness)
    if (hole := unfilled(page.document, 0)) > _HOLE and layout.asked.stretch:
        return min(laid_out(replace(layout, share=min(1, layout.share + hole / _CHARTS - 0.05))), page, key=awkwardness)
    return page


def _further_facts(sheet: Factsheet) -> int:
    """Beyond the four that every class has."""
    fund, own = sheet.fund, sheet.share_class
    facts = (
        *(sheet.fund_assets, sheet.class_assets, sheet.last_distribution, sheet.figures.benchmark, *sheet.key_facts),
        *(fund.legal_form, fund.management_company, fund.asset_manager, fund.custodian),
        *(own.isin, own.valor, own.income, own.minimum_investment, own.ter, own.management_fee),
        *(own.performance_fee, own.issuing_commission, own.redemption_commission),
    )
    # The risk scale needs the column.
    return sum(fact is not None for fact in facts) + _FACTS_FOR_A_COLUMN * bool(own.risk_class or fund.risk_class)
