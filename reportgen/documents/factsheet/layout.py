"""Which sections stand beside the key facts, and how tall the charts are.

Laying a page out is the costly step, so the room on the first page is estimated and not measured.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import takewhile
from math import ceil
from typing import Any

from reportgen.documents.factsheet.view import Factsheet
from reportgen.figures.values import PeriodFigures
from reportgen.model.theme import Theme
from reportgen.render.columns import Column
from reportgen.render.fonts import text_width
from reportgen.render.words import Words

# In points, as in the stylesheets.
_PAGE_WIDTH, _MAIN_WIDTH, _FIRST_PAGE = 515.0, 356.0, 762.0
_SECTION, _ROW, _LINE, _NOTE = 30.5, 13.6, 11.2, 9.0
_GROWTH, _BARS = (105.0, 210.0), (56.0, 105.0)  # least and most
_FACTS_FOR_A_COLUMN = 5
_WIDE = ("monthly", "holdings", "share_classes", "converted", "risk", "ratios", "illustrations")


@dataclass(frozen=True)
class Layout:
    side: bool  # the key facts are a side column
    strip: bool  # they are too few for that, and run across the page
    lead: tuple[str, ...]  # the sections beside it; the disclaimer follows them
    rest: tuple[str, ...]
    lead_width: float
    page_width: float
    growth_height: float
    bars_height: float
    roomy: bool  # there is space for charts that only illustrate a table
    monthly_bars: bool
    dense: bool = False  # less air between rows and sections; the text keeps its size

    def plain(self) -> "Layout":
        return replace(self, roomy=False, monthly_bars=False, dense=True)

    def compact(self) -> "Layout":
        return replace(self.plain(), growth_height=_GROWTH[0], bars_height=_BARS[0])


def plan_layout(sheet: Factsheet, theme: Theme, words: Words, context: Mapping[str, Any]) -> Layout:
    listed = theme.factsheet.sections
    others = [name for name in listed if name != "key_facts"]
    lead = tuple(takewhile(lambda name: name not in _WIDE, others))[:4]
    facts = "key_facts" in listed
    side = facts and bool(lead) and _further_facts(sheet) >= _FACTS_FOR_A_COLUMN
    rest = tuple(name for name in others if name not in lead)
    width = _MAIN_WIDTH if side else _PAGE_WIDTH
    taken = _head(theme, sheet, words) + _notes(theme, sheet, words, width)
    if facts and not side:
        taken += _SECTION + 28 * ceil((4 + _further_facts(sheet)) / 5)
    taken += sum(_section(theme, name, sheet, words, context, width) for name in lead)
    has_bars = "calendar_years" in lead and any(column.key.isdigit() for column in context["years"])
    least, most = (_GROWTH[i] + _BARS[i] * has_bars for i in (0, 1))
    share = min(1, max(0, (_FIRST_PAGE - taken - least) / (most - least)))
    growth, bars = (round(low + share * (high - low)) for low, high in (_GROWTH, _BARS))
    roomy = not (sheet.holdings or sheet.converted or len(sheet.classes) > 3)
    young = sheet.figures.periods["1y"].value is None and any(
        sum(map(bool, row.months)) > 2 for row in context["monthly"][:1]
    )
    return Layout(side, facts and not side, lead, rest, width, _PAGE_WIDTH, growth, bars, roomy, young)


def _further_facts(sheet: Factsheet) -> int:
    """Beyond the four that every class has."""
    fund, own = sheet.fund, sheet.share_class
    facts = (
        *(sheet.fund_assets, sheet.class_assets, sheet.last_distribution, sheet.figures.benchmark),
        *(fund.legal_form, fund.management_company, fund.asset_manager, fund.custodian),
        *(own.isin, own.valor, own.income, own.minimum_investment, own.ter, own.management_fee),
        *(own.performance_fee, own.issuing_commission, own.redemption_commission),
    )
    # The risk scale needs the column.
    return sum(fact is not None for fact in facts) + _FACTS_FOR_A_COLUMN * bool(own.risk_class or fund.risk_class)


def _lines(theme: Theme, text: str, size: float, width: float) -> int:
    return ceil(1.05 * text_width(theme, text, size) / width)  # lines end short of the margin


def _head(theme: Theme, sheet: Factsheet, words: Words) -> float:
    name = words.text(sheet.fund.name)
    return 79 + (
        24 * _lines(theme, name, 21.5, _PAGE_WIDTH) if len(name) <= 48 else 19 * _lines(theme, name, 17.5, _PAGE_WIDTH)
    )


def _notes(theme: Theme, sheet: Factsheet, words: Words, width: float) -> float:
    figures = sheet.figures
    lines = 2 + len(figures.benchmarks[:-1]) + 2 * bool(figures.predecessor) + bool(sheet.fund.category)
    lines += any(benchmark.composition_at for benchmark in figures.benchmarks)
    lines += sum(1 + _lines(theme, words.text(change.description), 7, width) for change in figures.policy_changes)
    if not figures.benchmark and sheet.fund.no_benchmark_reason:
        lines += _lines(theme, words.text(sheet.fund.no_benchmark_reason), 7, width)
    return lines * (_NOTE + 1) + 10.2 * _lines(theme, words("disclaimer.past") + words("disclaimer.costs"), 8.3, width)


def _section(
    theme: Theme, name: str, sheet: Factsheet, words: Words, context: Mapping[str, Any], width: float
) -> float:
    """Without its chart."""
    if name in ("objective", "commentary") and (text := getattr(sheet.fund, name)):
        return _SECTION - 4 + sum(4 + _LINE * _lines(theme, each, 8.5, width) for each in words.paragraphs(text))
    if name == "growth" and sheet.growth:
        return _SECTION + 12 * bool(sheet.growth.benchmark)
    if name == "returns" and (columns := context["trailing"]):
        rows = _rows(columns, 2)
        yearly = any(column.figures.annualised is not None for column in columns)
        return _SECTION + 29 + rows * _ROW + yearly * (17 + rows * _ROW)
    if name == "calendar_years" and len(columns := context["years"]) > 1:
        return _SECTION + 21 + _rows(columns, 1) * _ROW
    return 0


def _rows(columns: list[Column[PeriodFigures]], with_benchmark: int) -> int:
    periods = [column.figures for column in columns]
    compared = any(period.benchmark is not None for period in periods)
    return 1 + with_benchmark * compared + any(period.category is not None for period in periods)
