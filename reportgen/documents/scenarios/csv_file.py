"""The monthly calculations as CSV, for programs: the same columns and formats in every language."""

import csv
import io
import re

from reportgen.documents.scenarios.view import Scenarios
from reportgen.render.formats import round_half_away
from reportgen.render.words import Words

_CLASS = ("fund", "class", "isin", "currency")
_OUTCOME = ("date", "years", "scenario", "amount", "return", "start", "end")
_BASIS = ("entry_cost", "exit_cost", "filled_until", "ongoing_cost")


def scenarios_csv(view: Scenarios, words: Words, draft: bool) -> bytes:
    head, text = view.heading, io.StringIO()
    named = [_as_text(words.text(head.fund)), _as_text(words.text(head.share_class)), head.isin, head.currency]
    status = [_as_text(words("draft"))] if draft else []
    writer = csv.writer(text)
    writer.writerow([*_CLASS, *_OUTCOME, *_BASIS, *(["status"] if draft else [])])
    for month in (month for _, month in view.months if month):
        costs, filled = month.costs, month.filled_until
        basis = [_rate(costs.entry), _rate(costs.exit), filled, filled and _rate(costs.ongoing or 0)]
        for each in month.outcomes:
            figures = [int(round_half_away(each.amount, -1)), _rate(each.yearly), each.start, each.end]
            writer.writerow([*named, month.day, f"{each.years:g}", each.scenario, *figures, *basis, *status])
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _rate(value: float) -> str:
    return f"{round_half_away(value, 6) + 0:f}"


def _as_text(text: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, also where it takes `;` or a tab to start one."""
    return re.sub(r"(^|[;\t\r\n])(?=[\s\"]*[=+@-])", r"\1'", text)
