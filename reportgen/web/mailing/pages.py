"""Who is due what; the messages before they go; sending; settling what is refused or unknown."""

from collections import Counter
from pathlib import Path

from flask import Blueprint, request
from werkzeug import Response

from reportgen.mail.due import Choices
from reportgen.mail.send import send, settle
from reportgen.mail.state import month_state
from reportgen.store.output_folder import DRY_RUN
from reportgen.web.building.jobs import Job
from reportgen.web.folder import OUTPUT, inside
from reportgen.web.looks import powerless
from reportgen.web.mailing.drafts import body, read_message
from reportgen.web.month.standing import Standing
from reportgen.web.refusal import Refusal
from reportgen.web.visit import Visit, go, visit

pages = Blueprint("mailing", __name__)


@pages.get("/mail")
def overview() -> str:
    here = visit()
    standing, job = Standing(here.root, here.as_of), here.bench.jobs.of("mail", here.as_of)
    possible = here.outline.opened().settings.mail and standing.manifest.sections and not here.bench.jobs.running
    state = month_state(here.root, here.out, here.as_of) if possible else None
    unsettled = [each for each in standing.deliveries if each.state != "sent"] if state else []
    # The command's advice on those is about its flags. Here they have buttons.
    found = dict.fromkeys([*(job.findings if job else ()), *(state.findings if state else ())])
    return here.page(
        "mail.html",
        job=job,
        state=state,
        counts=Counter(each.outcome for each in state.recipients) if state else {},
        unsettled=unsettled,
        findings=[each for each in found if "--resend" not in each.message],
    )


@pages.post("/mail/preview")
def rehearse() -> Response:
    here = visit()
    here.require("send", "approve", "edit")
    here.bench.jobs.require_idle()
    _drafts(here)
    send(here.root, here.out, here.as_of, dry_run=True, choices=_choices())
    return go(".message", **{key: "on" for key in ("correction", "partial") if key in request.form})


@pages.get("/mail/preview")
def message() -> str:
    here = visit()
    drafts = _drafts(here)
    name = request.args.get("name") or next(iter(drafts), None)
    shown = read_message(_draft(here, name)) if name else None
    return here.page("message.html", names=list(drafts), name=name, message=shown, text=shown and body(shown, "plain"))


@pages.get("/mail/body")
def html_body() -> Response:
    return powerless(body(read_message(_draft(visit(), request.args["name"])), "html"), "text/html")


@pages.post("/mail/send")
def start() -> Response:
    here, choices = visit(), _choices()
    here.require("send")

    def work(job: Job) -> None:
        here.log("sent", detail=", ".join(key for key in ("correction", "partial") if getattr(choices, key)) or None)
        for file in _drafts(here).values():  # the preview says that none has been sent
            inside(here.root, file).unlink(missing_ok=True)
        report = send(here.root, here.out, here.as_of, choices=choices, progress=job.progress)
        job.findings, job.counts = report.findings, dict(Counter[str](report.outcomes.values()))

    here.bench.jobs.start(Job("mail", here.as_of, here.user), work)
    return go(".overview")


@pages.post("/mail/settle")
def decide() -> Response:
    here, address = visit(), request.form["address"]
    here.require("send")
    here.bench.jobs.require_idle()
    arrived = "mark_sent" in request.form
    settle(here.root, here.as_of, Choices(mark_sent=(address,)) if arrived else Choices(resend=(address,)))
    here.log("mark_sent" if arrived else "resend", detail=address)
    here.bench.jobs.latest = None  # what it reported is outdated
    here.tell("mail.marked" if arrived else "mail.due_again", address=address)
    return go(".overview")


def _choices() -> Choices:
    return Choices(correction="correction" in request.form, partial="partial" in request.form)


def _drafts(here: Visit) -> dict[str, str]:
    folder = f"{OUTPUT}/{here.as_of}/{DRY_RUN}"
    return {path.name: f"{folder}/{path.name}" for path in sorted(inside(here.root, folder).glob("*.eml"))}


def _draft(here: Visit, name: str) -> Path:
    if (file := _drafts(here).get(name)) is None:
        raise Refusal(404, "gone")
    return inside(here.root, file)
