"""One request: who asks, about which month, and in which language they are answered."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from flask import flash, g, redirect, render_template, request, session, url_for
from werkzeug import Response

from reportgen.load.house import Owner
from reportgen.load.texts.catalogues import our_catalogue, our_texts
from reportgen.model.settings.delivery.workbench import Role, WorkbenchSettings
from reportgen.model.settings.house import DEFAULT_LANGUAGES
from reportgen.render.formats import Formats
from reportgen.web.access.door import workbench_settings
from reportgen.web.access.log import Act, Entry, add_entry, read_log
from reportgen.web.bench import Bench, Outline
from reportgen.web.folder import OUTPUT, inside
from reportgen.web.refusal import Refusal


class Wording:
    """Keys are under `web.`, unless they are the review page's. What a language lacks is English."""

    def __init__(self, catalogue: Mapping[str, str]) -> None:
        self._catalogue = catalogue

    def __call__(self, key: str, /, **values: object) -> str:
        key = key if key.startswith("review.") else f"web.{key}"
        text = self._catalogue.get(key) or our_catalogue("en")[key]
        return re.sub(r"\{(\w+)\}", lambda match: str(values.get(match[1], match[0])), text)


@dataclass
class Visit:
    bench: Bench
    user: str
    as_of: date

    @property
    def root(self) -> Path:
        return self.bench.root

    @property
    def out(self) -> Path:
        inside(self.root, f"{OUTPUT}/{self.as_of}")
        return self.root / OUTPUT

    @cached_property
    def outline(self) -> Outline:
        return self.bench.outline()

    @cached_property
    def settings(self) -> WorkbenchSettings:
        return workbench_settings(self.root)

    @property
    def languages(self) -> tuple[str, ...]:
        return self.outline.common.settings.languages if self.outline.common else DEFAULT_LANGUAGES

    @cached_property
    def language(self) -> str:
        if request.args.get("lang") in self.languages:
            session["language"] = request.args["lang"]
        chosen = session.get("language")
        return str(chosen) if chosen in self.languages else preferred(self.languages)

    @cached_property
    def words(self) -> Wording:
        common = self.outline.common
        return Wording(common.theme.catalogues[self.language] if common else our_texts(self.language))

    def in_language(self, language: str) -> str:
        """The address of this page in another language."""
        if request.method != "GET":
            return url_for("month.glance", lang=language)
        kept = [(key, value) for key, value in request.args.items(multi=True) if key not in ("lang", "token")]
        return "?" + urlencode([*kept, ("lang", language)])

    def may(self, role: Role) -> bool:
        return self.settings.allows(self.user, role)

    def require(self, *roles: Role) -> None:
        """One of these, for a change. Nothing is changed that could not be logged."""
        if not any(map(self.may, roles)):
            raise Refusal(403, "role", user=self.user, role=roles[0])
        read_log(self.root, self.as_of)

    def owner(self) -> Owner:
        """The fund or portfolio that the request names."""
        self.outline.opened()
        if (owner := self.outline.owners.get(request.values.get("id", ""))) is None:
            raise Refusal(404, "missing")
        return owner

    def log(self, act: Act, **details: Any) -> None:
        add_entry(self.root, self.as_of, Entry(by=self.user, act=act, **details))

    def page(self, template: str, **values: object) -> str:
        decimals = self.outline.common.settings.decimals if self.outline.common else 1
        shared = {"visit": self, "_": self.words, "formats": Formats(self.language, decimals)}
        return render_template(template, **shared, **values)

    def tell(self, key: str, mood: str = "good", /, **values: object) -> None:
        """On the next page."""
        flash(self.words(key, **values), mood)


def visit() -> Visit:
    found: Visit = g.visit
    return found


def preferred(languages: tuple[str, ...]) -> str:
    """The browser's choice among these, or else the first."""
    wanted = (tag[:2].lower() for tag, _ in request.accept_languages)
    return next((each for tag in wanted for each in languages if each[:2] == tag), languages[0])


def go(endpoint: str, **values: Any) -> Response:
    return redirect(url_for(endpoint, **values), 303)


def one_line(field: str) -> str:
    """Of a form, without line breaks and control characters."""
    return " ".join("".join(c if c.isprintable() else " " for c in request.form.get(field, "")).split())
