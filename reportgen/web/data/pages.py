"""Drop files, see how each is read and where it goes, and confirm."""

import posixpath
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256

from flask import Blueprint, request
from werkzeug import Response

from reportgen.load.storage import file_hash
from reportgen.web.data.destinations import Destination, destinations, evident
from reportgen.web.data.incoming import Incoming, Upload
from reportgen.web.data.places import DATA, TEXTS, Expecting, Place, places
from reportgen.web.data.reading import read, require_harmless
from reportgen.web.folder import editing, inside, keep_present, put
from reportgen.web.refusal import Refusal
from reportgen.web.visit import Visit, go, visit

pages = Blueprint("data", __name__)

_ADDRESS_LISTS = ("recipients", "suppressed")
_LISTED = 200  # places; a range with a file per class has too many to read


@dataclass(frozen=True)
class Proposal:
    upload: Upload
    content: bytes
    options: list[Destination]
    to: Destination | None
    replaces: dict[str, str]  # the hash of each file that would make way

    @property
    def seen(self) -> str:
        """What was on the screen. If it is no longer so, nothing is put."""
        return sha256(repr((self.to and self.to.file, self.replaces)).encode()).hexdigest()


@pages.get("/data")
def overview() -> str:
    here = visit()
    known = places(files := Expecting(here.root))
    proposals = _proposals(here, files, known)
    readings = {each.upload.id: read(here.root, each.to, each.content) for each in proposals if each.to}
    expected = [(place, _last_changed(files, place)) for place in known]
    expected.sort(key=lambda each: bool(each[1]))
    return here.page(
        "data.html",
        proposals=proposals,
        readings=readings,
        expected=expected[:_LISTED],
        more=len(expected[_LISTED:]),
        placed="placed" in request.args,
        accepted=",".join(dict.fromkeys(DATA + TEXTS)),
    )


@pages.post("/data/upload")
def upload() -> Response:
    here = visit()
    here.require("edit")
    files = [(each.filename, each.read()) for each in request.files.getlist("files") if each.filename]
    Incoming(here.root, here.user).add(files)
    return go(".overview")


@pages.post("/data")
def confirm() -> Response:
    """Also takes another choice of places, and drops an upload."""
    here = visit()
    here.require("edit")
    chosen = {key: value for key, value in request.form.items() if key.startswith("to-")}
    for each in Incoming(here.root, here.user).waiting():
        if each.id == request.form.get("discard"):
            each.discard()
    if "confirm" not in request.form:
        return go(".overview", **chosen)
    with editing(here.root):
        files = Expecting(here.root)
        placed = [(each, each.to) for each in _proposals(here, files, places(files)) if each.to]
        placed = [(each, to) for each, to in placed if f"to-{each.upload.id}" in request.form]
        if any(request.form.get(f"seen-{each.upload.id}") != each.seen for each, _ in placed):
            here.tell("data.look_again", "bad")
            return go(".overview", **chosen)
        taken = set[str]()
        for each, to in placed:
            if (place := (to.file if to.place.source else posixpath.splitext(to.file)[0]).casefold()) in taken:
                raise Refusal(409, "twice", file=to.file)
            taken.add(place)
            if to.place.setting in _ADDRESS_LISTS:
                here.require("send")
            require_harmless(here.root, to, each.content)
        for each, to in placed:
            _put(here, each, to)
    here.tell("data.placed", count=len(placed))
    return go(".overview", placed=1)


def _proposals(here: Visit, files: Expecting, known: list[Place]) -> list[Proposal]:
    funds = sorted(name for name, owner in here.outline.owners.items() if owner.type == "fund")
    texts, found = [(fund, language) for fund in funds for language in here.languages], []
    for each in Incoming(here.root, here.user).waiting():
        content, chosen = each.path.read_bytes(), request.values.get(f"to-{each.id}")
        options = destinations(files, each.path.name, content, known, texts, here.as_of)
        to = evident(options) if chosen is None else next((one for one in options if one.file == chosen), None)
        if chosen and to is None:
            raise Refusal(403, "place", file=chosen)
        # A commentary also takes the place of that month's in another format.
        rivals = [] if to is None else [to.file] if to.place.source else _formats(to.file)
        replaces = {name: present for name in rivals if (present := file_hash(inside(here.root, name)))}
        found.append(Proposal(each, content, options, to, replaces))
    return found


def _last_changed(files: Expecting, place: Place) -> datetime | None:
    times = [(files.root / name).stat().st_mtime for name in files.match(place.pattern)]
    return datetime.fromtimestamp(max(times)) if times else None


def _formats(file: str) -> list[str]:
    return [posixpath.splitext(file)[0] + suffix for suffix in TEXTS]


def _put(here: Visit, proposal: Proposal, to: Destination) -> None:
    kept = [keep_present(here.root, name) for name in proposal.replaces]
    is_text = to.place.setting in ("text", "commentary", "commentary_table")
    here.log(
        "wrote" if is_text else "uploaded",
        owners=to.place.owners,
        file=to.file,
        sha256=sha256(proposal.content).hexdigest(),
        kept=", ".join(filter(None, kept)) or None,
        detail=proposal.upload.path.name,
    )
    put(here.root, to.file, proposal.content)
    for name in proposal.replaces.keys() - {to.file}:
        inside(here.root, name).unlink()
    proposal.upload.discard()
