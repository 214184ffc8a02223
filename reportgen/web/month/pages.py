"""Every fund's state, what to do next, and the log."""

from collections import Counter
from contextlib import suppress
from typing import get_args

from flask import Blueprint, request
from werkzeug import Response

from reportgen.model.findings import ReportError
from reportgen.model.period import month_end, month_end_before
from reportgen.web.access.log import read_log
from reportgen.web.month.standing import Fund, Standing, State, built_days, by_gravity
from reportgen.web.visit import Visit, go, visit

pages = Blueprint("month", __name__)

_STEPS = {  # the most pressing first
    "missing": "data.overview",
    "errors": None,
    "changed": "building.overview",
    "unbuilt": "building.overview",
    "doubts": "review.overview",
    "ready": "review.overview",
}


@pages.get("/")
def glance() -> str:
    here = visit()
    standing, day = Standing(here.root, here.as_of), here.as_of
    funds = standing.funds(
        sorted(here.outline.owners) or dict.fromkeys(s.owner for s in standing.manifest.sections.values())
    )
    counts = Counter(fund.state for fund in funds)
    after = month_end(day.year + day.month // 12, day.month % 12 + 1)
    return here.page(
        "glance.html",
        funds=funds,
        titles=titles(here, standing),
        counts={state: counts[state] for state in get_args(State)},
        next_step=_next_step(here, standing, funds),
        findings=by_gravity(here.outline.errors) or standing.house_findings,
        days=sorted({*built_days(here.root), month_end_before(day), day, after}, reverse=True),
    )


@pages.get("/go")
def choose() -> Response:
    return go(".glance", day=request.args["to"])


@pages.get("/log")
def log() -> str:
    here = visit()
    return here.page("log.html", entries=read_log(here.root, here.as_of).entries[::-1])


def titles(here: Visit, standing: Standing) -> dict[str, str]:
    """By id. Until a fund is built, its name is that of the month before."""
    known = {section.owner: section.title for section in standing.manifest.sections.values()}
    earlier = next((day for day in built_days(here.root) if day < here.as_of), None)
    if earlier and here.outline.owners.keys() - known.keys():
        with suppress(ReportError):
            known = {s.owner: s.title for s in Standing(here.root, earlier).manifest.sections.values()} | known
    return known


def _next_step(here: Visit, standing: Standing, funds: list[Fund]) -> tuple[str, str | None, int]:
    """A text, the page to go to, and how many it is about."""
    if here.outline.common is None:
        return "house", None, 0
    if not standing.manifest.sections:
        return "start", "data.overview", 0
    counts = Counter[str](fund.state for fund in funds)
    if not standing.manifest.needs_approval:
        counts["approved"] += counts.pop("ready", 0)
    if unsettled := {each.address for each in standing.deliveries if each.state != "sent"}:
        return "settle", "mailing.overview", len(unsettled)
    if state := next((each for each in _STEPS if counts[each]), None):
        return state, _STEPS[state], counts[state]
    if here.outline.common.settings.mail is None:
        return "done", None, 0
    approvals = [each.at for each in standing.history.approvals.releases if each.by]
    mailed = standing.deliveries and (not approvals or max(approvals) <= standing.deliveries[-1].at)
    return ("mailed" if mailed else "send"), "mailing.overview", 0
