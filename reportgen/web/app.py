"""The Flask application: the guards that every request passes, and the pages behind them."""

import os
from contextlib import suppress
from datetime import date
from typing import Any

from babel import Locale
from flask import Flask, g, render_template, request
from jinja2 import StrictUndefined
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from reportgen.load.texts.catalogues import our_texts
from reportgen.model.findings import ReportError
from reportgen.model.period import month_end_before
from reportgen.resources import resource_folder
from reportgen.store.approvals import RECORDS
from reportgen.web import looks
from reportgen.web.bench import Bench
from reportgen.web.building import pages as building
from reportgen.web.building.jobs import as_findings
from reportgen.web.data import pages as data
from reportgen.web.findings import pages as findings
from reportgen.web.folder import inside
from reportgen.web.mailing import pages as mailing
from reportgen.web.month import pages as month
from reportgen.web.month.standing import by_gravity, finding_key
from reportgen.web.refusal import Refusal
from reportgen.web.review import pages as review
from reportgen.web.texts import pages as texts
from reportgen.web.visit import Visit, Wording, preferred, visit

_FORM_BYTES = 5_000_000
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
        "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}


def create_app(bench: Bench) -> Flask:
    folder = resource_folder("templates") / "web"
    app = Flask(__name__, template_folder=folder, static_folder=folder / "static")
    app.config.update(
        SECRET_KEY=bench.door.signature("session"),
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=(bench.door.proxy or "").startswith("https:"),
        MAX_CONTENT_LENGTH=_FORM_BYTES,
        MAX_FORM_MEMORY_SIZE=_FORM_BYTES,
        MAX_FORM_PARTS=10_000,
    )
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(finding_key=finding_key, by_gravity=by_gravity, language_name=_language_name)
    app.jinja_env.filters["day"] = lambda day, formats: formats.date(day)
    app.register_blueprint(looks.pages)
    app.add_url_rule("/", "home", month.glance)
    for step in (month, data, findings, texts, building, review, mailing):
        app.register_blueprint(step.pages, url_prefix="/<day>")

    @app.before_request
    def guard() -> None:
        user = bench.door.admit(request)
        g.visit = Visit(bench, user, month_end_before(date.today()))
        if day := (request.view_args or {}).pop("day", None):
            g.visit.as_of = _day(day)
        inside(bench.root, RECORDS)
        if request.method not in ("GET", "HEAD"):
            if request.endpoint == "data.upload":
                request.max_content_length = round(visit().settings.max_megabytes * 1e6)
            bench.door.require_form_key(request, user)

    @app.url_defaults
    def this_month(endpoint: str, values: dict[str, Any]) -> None:
        if app.url_map.is_endpoint_expecting(endpoint, "day"):
            values.setdefault("day", visit().as_of.isoformat())

    app.after_request(_with_headers)
    app.register_error_handler(Exception, _failed)
    return app


def _day(text: str) -> date:
    with suppress(ValueError):
        if (day := date.fromisoformat(text)).isoformat() == text and 1900 < day.year < 2200:
            return day
    raise Refusal(404, "missing")


def _language_name(code: str) -> str:
    name = Locale.parse(code).display_name or code
    return name[0].upper() + name[1:]


def _with_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _failed(failure: Exception) -> tuple[str, int]:
    """A page, never a traceback. Someone who was not admitted learns nothing of the house."""
    if isinstance(failure, HTTPException):
        status = failure.code or 400
        failure = Refusal(status, {404: "missing", 413: "large"}.get(status, "request"))
    if "visit" not in g:
        language = preferred(("en", "de", "fr", "it"))
        why = failure.why if isinstance(failure, Refusal) else "request"
        return render_template("shut.html", language=language, why=why, _=Wording(our_texts(language))), 403
    if isinstance(failure, Refusal):
        message = visit().words(f"refused.{failure.why}", **failure.values)
        return visit().page("problem.html", message=message, findings=()), failure.status
    expected = isinstance(failure, ReportError | OSError)
    if not expected and os.environ.get("REPORTGEN_DEBUG"):
        raise failure
    return visit().page("problem.html", message=None, findings=as_findings(failure)), 409 if expected else 500
