"""A fund's documents, each beside last month's; a figure's workings; approval."""

import io
from contextlib import suppress
from datetime import date
from hashlib import sha256

from babel import localedata
from flask import Blueprint, request, send_file
from werkzeug import Response

from reportgen.batch.explain import explain
from reportgen.load.files import Files
from reportgen.load.storage import file_hash
from reportgen.load.waivers import signed_waivers
from reportgen.model.findings import collect, raise_errors
from reportgen.release.changes import changes
from reportgen.render.formats import Formats
from reportgen.store.manifest import Document, Section
from reportgen.web.access.four_eyes import OwnTexts
from reportgen.web.findings.waiving import waiver_key
from reportgen.web.folder import OUTPUT, inside, is_inside
from reportgen.web.month.standing import Fund, Standing, built_days
from reportgen.web.refusal import Refusal
from reportgen.web.review.approval import approve_seen, may_sign_freely
from reportgen.web.review.marks import mark_changes, mark_figures
from reportgen.web.review.pdf_pages import Page, pictures, read_pages
from reportgen.web.visit import Visit, go, visit

pages = Blueprint("review", __name__)

_THUMBNAIL = 300  # pixels


@pages.get("/review")
def overview() -> str:
    here = visit()
    standing = Standing(here.root, here.as_of)
    funds = standing.funds(sorted({each.owner for each in standing.manifest.sections.values()}))
    moved = {each.section.owner: each for each in changes(standing.manifest, standing.history)}
    return here.page(
        "review.html", funds=[each for each in funds if each.documents], changes=moved, **_rights(here, funds)
    )


@pages.get("/fund")
def fund() -> str:
    here, standing = visit(), Standing(visit().root, visit().as_of)
    owner = here.owner()
    shown, waivers = standing.fund(owner.id), {}
    with collect([]):  # a damaged file is among the fund's findings
        waivers = {waiver_key(each): each for each in signed_waivers(Files(here.root), owner.id)}
    return here.page(
        "fund.html", fund=shown, type=owner.type, standing=standing, waivers=waivers, **_rights(here, [shown])
    )


@pages.get("/document/<stem>")
def document(stem: str) -> str:
    here = visit()
    standing = Standing(here.root, here.as_of)
    section, own = next(((s, d) for s, name, d in standing.manifest.current() if name == stem), (None, None))
    if section is None or own is None:
        raise Refusal(404, "gone")
    shown, now = standing.fund(section.owner), read_pages(_verified(here, here.as_of, own.pdf, own.files[own.pdf]))
    earlier, before = _earlier(here, own)
    figures = [each for each in section.figures if each.share_class == own.share_class and own.share_class]
    if figures:
        mark_figures(now, figures[0].periods, Formats(_printed_in(own)))
    return here.page(
        "document.html",
        fund=shown,
        standing=standing,
        section=section,
        stem=stem,
        document=own,
        now=now,
        before=before,
        earlier=earlier,
        passages=mark_changes(before, now) if before else 0,
        figures=figures,
        renewed=request.args.get("edition", shown.edition) != shown.edition,
        **_rights(here, [shown]),
    )


@pages.get("/file/<content>/<name>")
def file(content: str, name: str) -> Response:
    """Only a PDF is shown by the browser. A house's HTML is a download, and cannot run here."""
    here = visit()
    current = Standing(here.root, here.as_of).manifest.current()
    if not any(each.files.get(name) == content for _, _, each in current):
        raise Refusal(404, "gone")
    is_pdf, data = name.endswith(".pdf"), io.BytesIO(_verified(here, here.as_of, name, content))
    kind = "application/pdf" if is_pdf else "application/octet-stream"
    response = send_file(data, kind, as_attachment=not is_pdf, download_name=name)
    response.headers["Content-Security-Policy"] = "frame-ancestors 'none'" if is_pdf else "sandbox"
    return response


@pages.get("/page/<content>/<int:number>/<name>")
def picture(content: str, number: int, name: str) -> Response:
    """Drawn from the bytes that have this hash, and from no others."""
    pdf = _verified(visit(), visit().as_of, name, content)
    if not (drawn := pictures(pdf, number, _THUMBNAIL if "small" in request.args else None)):
        raise Refusal(404, "missing")
    return Response(drawn[0], mimetype="image/png", headers={"Cache-Control": "private, max-age=86400, immutable"})


@pages.get("/explain")
def workings() -> str:
    here = visit()
    name, asked = here.owner().id, request.args
    periods = asked.getlist("period")[:4]
    found = [explain(here.root, key, name, asked.get("class"), asked.get("currency"), here.as_of) for key in periods]
    return here.page("explain.html", fund=Standing(here.root, here.as_of).fund(name), found=found)


@pages.post("/approve")
def approve() -> Response:
    here = visit()
    result = approve_seen(here)
    raise_errors(result.findings)
    here.tell("approve.done", count=result.documents)
    return go(".overview")


@pages.app_template_global()
def in_order(section: Section) -> list[tuple[str, Document]]:
    """By class, market and the house's languages, however they came to be built."""
    classes, languages = [None, *(each.id for each in section.classes)], visit().languages

    def position(each: Document) -> tuple[int, str, int]:
        share_class = [*classes, each.share_class].index(each.share_class)
        return share_class, each.market or "", [*languages, each.language].index(each.language)

    return sorted(section.documents.items(), key=lambda item: position(item[1]))


def _rights(here: Visit, funds: list[Fund]) -> dict[str, object]:
    own = OwnTexts(here.root, here.as_of, here.user) if here.settings.four_eyes else None
    authored = {each.id: texts[0] for each in funds if own and (texts := own.among(each.sections))}
    return {"authored": authored, "signs_freely": may_sign_freely(here)}


def _verified(here: Visit, as_of: date, name: str, content_hash: str) -> bytes:
    path = inside(here.root, f"{OUTPUT}/{as_of}/{name}")
    if not path.is_file() or sha256(content := path.read_bytes()).hexdigest() != content_hash:
        raise Refusal(409, "altered")
    return content


def _earlier(here: Visit, document: Document) -> tuple[tuple[date, str] | None, list[Page]]:
    """The latest earlier month in which this document can be read, with its hash; and its pages."""
    for day in (each for each in built_days(here.root) if each < here.as_of):
        name = f"{OUTPUT}/{day}/{document.pdf}"
        if is_inside(here.root, name) and (content_hash := file_hash(here.root / name)):
            with suppress(Refusal):
                return (day, content_hash), read_pages(_verified(here, day, document.pdf, content_hash))
    return None, []


def _printed_in(document: Document) -> str:
    local = f"{document.language}_{document.market}"
    return local if document.market and localedata.exists(local) else document.language
