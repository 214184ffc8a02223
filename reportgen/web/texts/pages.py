"""The commentary in all languages side by side, with last month's and the real page."""

from base64 import b64encode
from collections.abc import Mapping
from hashlib import sha256

from flask import Blueprint, request
from werkzeug import Response

from reportgen.load.files import Files
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.commentary_files import commentary_files
from reportgen.load.texts.commentary_table import table_commentaries
from reportgen.model.period import month_end_before
from reportgen.web.folder import editing, inside, keep, keep_present, put
from reportgen.web.month.pages import titles
from reportgen.web.month.standing import Standing
from reportgen.web.refusal import Refusal
from reportgen.web.texts.commentary import Commentaries, Version, text_file, text_key, tidy
from reportgen.web.texts.preview import preview
from reportgen.web.visit import Visit, go, visit

pages = Blueprint("texts", __name__)


@pages.get("/texts")
def overview() -> str:
    here = visit()
    table, reader = here.outline.opened().settings.commentary, Reader(Files(here.root))
    written = {}
    for name in sorted(name for name, owner in here.outline.owners.items() if owner.type == "fund"):
        found = [*commentary_files(reader.files, name, here.as_of, [])]
        found += table_commentaries(reader, table, name, []) if table else ()
        own = (each.text for each in found if each.text and f"{each.date:%Y-%m}" == f"{here.as_of:%Y-%m}")
        written[name] = {language for text in own for language, _ in text.versions}
    return here.page("texts.html", written=written, titles=titles(here, Standing(here.root, here.as_of)))


@pages.get("/write")
def write() -> str:
    return _editor(visit(), {}, {})


@pages.post("/write")
def save() -> Response | tuple[str, int]:
    """Only what this user changed is written. A text that someone else changed meanwhile is not overwritten."""
    here = visit()
    here.require("edit")
    fund, clashes = here.owner().id, dict[str, str]()
    with editing(here.root):
        versions, changed = _commentaries(here).of(here.as_of), dict[str, str]()
        for language, present in versions.items():
            text, base = tidy(request.form.get(f"text-{language}", "")), request.form.get(f"base-{language}")
            if base is None or text_key(text) in (base, present.key):
                continue
            if base == present.key and present.editable:
                changed[language] = text
            else:
                clashes[language] = text
        # A text of the month sets the undated one aside in all languages, so the others are carried over.
        standing = {key: each.text for key, each in versions.items() if each.origin == "standing" and each.text}
        for language, text in (standing | changed).items() if changed else ():
            _write(here, fund, language, text, versions[language])
        kept = {key: keep(here.root, text_file(fund, here.as_of, key), text.encode()) for key, text in clashes.items()}
    if clashes:
        return _editor(here, clashes, kept), 409
    here.tell("write.saved" if changed else "write.unchanged")
    return go(".write", id=fund, show=next(iter(changed), request.form.get("show")))


@pages.get("/preview")
def page_preview() -> str:
    here = visit()
    if (owner := here.owner()).type != "fund":
        raise Refusal(404, "missing")
    shown = preview(here.root, here.as_of, owner.id, request.args["show"])
    return here.page("preview.html", findings=shown.findings, pages=[b64encode(each).decode() for each in shown.pages])


def _commentaries(here: Visit) -> Commentaries:
    if isinstance(described := here.owner().described, str):
        raise Refusal(404, "missing")
    return Commentaries(here.root, here.outline.opened().settings, described)


def _editor(here: Visit, clashes: Mapping[str, str], kept: Mapping[str, str]) -> str:
    texts, before = _commentaries(here), month_end_before(here.as_of)
    versions = texts.of(here.as_of)
    shown = next(each for each in (request.values.get("show"), here.language, *versions) if each in versions)
    return here.page(
        "write.html",
        id=here.owner().id,
        title=texts.settings.name.find(here.language) or str(texts.settings.name),
        versions=versions,
        before=before,
        earlier=texts.of(before),
        clashes=clashes,
        kept=kept,
        shown=shown,
    )


def _write(here: Visit, fund: str, language: str, text: str, present: Version) -> None:
    """An empty text removes the file. What stood there is kept, a Word file too."""
    old = present.files if present.origin in ("file", "other_format") else ()
    file = old[0] if present.origin == "file" else text_file(fund, here.as_of, language)
    inside(here.root, file)
    content, kept = f"{text}\n".encode(), ", ".join(filter(None, (keep_present(here.root, each) for each in old)))
    here.log("wrote", owners=[fund], file=file, sha256=sha256(content).hexdigest() if text else None, kept=kept or None)
    if text:
        put(here.root, file, content)
    for name in old:
        if name != file or not text:
            inside(here.root, name).unlink()
