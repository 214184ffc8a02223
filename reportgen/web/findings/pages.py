"""One finding: the lines and the series it is about, and its waiver."""

from flask import Blueprint, request
from werkzeug import Response

from reportgen.load.waivers import waiver_file
from reportgen.model.findings import Finding
from reportgen.web.building.pages import start_build
from reportgen.web.findings.chart import HEIGHT, WIDTH, chart_for
from reportgen.web.findings.lines import lines_around
from reportgen.web.findings.waiving import waive, withdraw
from reportgen.web.month.standing import Fund, Standing, finding_key
from reportgen.web.refusal import Refusal
from reportgen.web.visit import Visit, go, one_line, visit

pages = Blueprint("findings", __name__)


@pages.get("/finding")
def show() -> str:
    here = visit()
    fund, finding = _named(here)
    return here.page(
        "finding.html",
        fund=fund,
        finding=finding,
        lines=lines_around(here.root, finding),
        chart=chart_for(here.root, here.as_of, finding),
        size=(WIDTH, HEIGHT),
    )


@pages.post("/waive")
def add_waiver() -> Response:
    here = visit()
    here.require("approve")
    here.bench.jobs.require_idle()
    fund, finding = _named(here)
    if not (reason := one_line("reason")):
        raise Refusal(400, "reason")
    if not finding.subject or not fund.sections:
        raise Refusal(409, "unwaivable")
    waive(here.root, here.as_of, fund.sections, finding, here.user, reason, "lasting" in request.form)
    here.log("waived", owners=[fund.id], file=waiver_file(fund.id), detail=f"{finding.rule}: {reason}")
    start_build(here, (fund.id,))
    return go("building.overview", id=fund.id)


@pages.post("/unwaive")
def remove_waiver() -> Response:
    here = visit()
    here.require("approve")
    here.bench.jobs.require_idle()
    name = here.owner().id
    gone = withdraw(here.root, name, request.form["waiver"])
    here.log("unwaived", owners=[name], file=waiver_file(name), detail=f"{gone.rule}: {gone.reason}")
    start_build(here, (name,))
    return go("building.overview", id=name)


def _named(here: Visit) -> tuple[Fund, Finding]:
    standing = Standing(here.root, here.as_of)
    fund = standing.fund(request.values.get("id", ""))
    for finding in (*fund.findings, *standing.manifest.run.findings, *here.outline.errors):
        if finding_key(finding) == request.values.get("finding"):
            return fund, finding
    raise Refusal(404, "gone")
