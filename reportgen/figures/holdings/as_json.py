"""A fund's entry in `figures --json`. Labels are in English."""

import datetime
from collections.abc import Mapping
from typing import Any

from babel import Locale

from reportgen.figures.holdings.summary import holdings_figures
from reportgen.figures.holdings.values import Breakdown, Share
from reportgen.figures.holdings.wording import Catalogue, label_in
from reportgen.model.fund import Fund
from reportgen.model.holdings import Label
from reportgen.model.text import Text


def fund_json(fund: Fund, as_of: datetime.date, english: Mapping[str, str]) -> dict[str, Any]:
    """`english` is a catalogue. A statistic that the fund declares replaces ours."""
    figures, words = holdings_figures(fund.holdings, as_of), english.__getitem__
    if figures is None:
        return {"fund": fund.id, "type": fund.settings.type, "holdings": None}
    own = {each.key: each.value for each in figures.statistics}
    theirs = {each.key: each.benchmark for each in figures.statistics if each.benchmark is not None}
    for ratio in fund.settings.ratios:
        if ratio.key and ratio.figure:
            theirs.pop(ratio.key, None)
            for side, figure in ((own, ratio.figure), (theirs, ratio.benchmark)):
                if figure:
                    side[ratio.key] = str(figure.value) if isinstance(figure.value, Text) else figure.value
    holdings = {
        "date": _day(figures.date),
        "count": figures.count,
        "total": figures.total,
        "complete": figures.complete,
        "top": [_position(each) for each in figures.largest],
        "cash": figures.cash,
        "derivatives": figures.derivatives,
        "top_by_asset_class": {
            _english(each.title, words): [_position(share) for share in each.shares]
            for each in figures.largest_by_class
        },
        "breakdowns": {each.key or str(each.title): _groups(each, words) for each in figures.breakdowns},
        "statistics": own,
        "benchmark_date": _day(figures.benchmark_date),
        "benchmark_statistics": theirs,
    }
    return {"fund": fund.id, "type": fund.settings.type, "holdings": holdings}


def _position(share: Share) -> dict[str, Any]:
    terms = {"coupon": share.coupon, "maturity": _day(share.maturity)} if share.issuer else {}
    return {"name": str(share.name), "weight": share.weight, **terms}


def _groups(breakdown: Breakdown, words: Catalogue) -> list[dict[str, Any]]:
    rows = []
    for share in breakdown.shares:
        key = share.name.key if isinstance(share.name, Label) else ""
        label = _english(share.name, words) if share.name else words("other")
        row = {"label": label, "weight": share.weight, "benchmark": share.benchmark}
        row["code"] = key.partition(".")[2] or None
        rows.append(row | ({"strategy": share.strategy.weight} if share.strategy else {}))
    return rows


def _english(text: Text | str, words: Catalogue) -> str:
    return label_in(text, words, Locale("en")) if isinstance(text, Label) and text.key else str(text)


def _day(day: datetime.date | None) -> str | None:
    return day.isoformat() if day else None
