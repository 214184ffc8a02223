"""Start a build, watch it, stop it."""

from datetime import date

from flask import Blueprint, request
from werkzeug import Response

from reportgen.batch.build import Request, build
from reportgen.documents.kinds import KINDS
from reportgen.web.building.jobs import Job
from reportgen.web.month.standing import Standing
from reportgen.web.refusal import Refusal
from reportgen.web.visit import Visit, go, visit

pages = Blueprint("building", __name__)


@pages.get("/build")
def overview() -> str:
    here = visit()
    here.outline.opened()
    types = {owner.type for owner in here.outline.owners.values()}
    kinds = [kind.name for kind in KINDS.values() if kind.owner_type in types]
    return here.page("build.html", job=here.bench.jobs.of("build", here.as_of), kinds=kinds, usual=_usual(here, ()))


@pages.post("/build")
def start() -> Response:
    here = visit()
    here.require("edit", "approve")
    kinds = tuple(dict.fromkeys(request.form.getlist("kind")))
    try:
        published = date.fromisoformat(given) if (given := request.form.get("published")) else None
    except ValueError:
        raise Refusal(400, "request") from None
    if not set(kinds) <= KINDS.keys() or ("published" in request.form and not kinds):
        raise Refusal(400, "no_kind")
    start_build(here, (here.owner().id,) if request.form.get("id") else (), kinds, published)
    return go(".overview")


@pages.get("/progress")
def progress() -> dict[str, object]:
    job = visit().bench.jobs.running
    return {"running": bool(job), "done": job.done if job else 0, "total": job.total if job else 0}


@pages.post("/stop")
def stop() -> Response:
    here = visit()
    job = here.bench.jobs.latest
    mailing = job is not None and job.kind == "mail"
    here.require("send") if mailing else here.require("edit", "approve")
    if job and job.running:
        job.stopping = True
        here.log("stopped", detail=job.kind)
    return go("mailing.overview" if mailing else ".overview")


def start_build(here: Visit, only: tuple[str, ...], kinds: tuple[str, ...] = (), published: date | None = None) -> None:
    if only and not published:  # a day to come that the month was built for stands
        days = [each.published for each in Standing(here.root, here.as_of).fund(only[0]).sections]
        published = max(days) if days and max(days) > date.today() else None
    asked = Request(here.root, here.out, here.as_of, published, only, documents=kinds or _usual(here, only))

    def work(job: Job) -> None:
        here.log("built", owners=list(only), detail=", ".join(asked.documents))
        result = build(asked, job.progress)
        job.findings = result.findings
        job.counts = {"documents": sum(path.suffix == ".pdf" for path in result.files), "rendered": result.rendered}

    here.bench.jobs.start(Job("build", here.as_of, here.user), work)


def _usual(here: Visit, only: tuple[str, ...]) -> tuple[str, ...]:
    """The monthly kinds of document, and any other that this month already has."""
    here.outline.opened()
    types = {owner.type for owner in here.outline.owners.values() if not only or owner.id in only}
    sections = Standing(here.root, here.as_of).manifest.sections.values()
    built = {section.kind for section in sections if not only or section.owner in only}
    return tuple(name for name, kind in KINDS.items() if kind.owner_type in types and (kind.monthly or name in built))
