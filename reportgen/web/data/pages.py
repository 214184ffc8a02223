"""Drop files, see how each is read and where it goes, and confirm."""

import posixpath
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256

from flask import Blueprint, request
from werkzeug import Response

from reportgen.load.storage import file_hash
from reportgen.web.data.destinations import Destination, Destinations, evident
from reportgen.web.data.incoming import Incoming, Upload
from reportgen.web.data.places import DATA, TEXTS, Expecting, Place, may_hold_uploads, places
from reportgen.web.data.reading import read, require_harmless
from reportgen.web.folder import editing, inside, keep_present, put
from reportgen.web.refusal import Refusal
from reportgen.web.visit import Visit, go, visit

pages = Blueprint("data", __name__)

_ADDRESS_LISTS = ("recipients", "suppressed")
_LISTED = 200  # places; a range with a file per class has too many to read
_OFFERED = 50  # places for a file that has one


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
    for waiting in Incoming(here.root, here.user).waiting():
        if waiting.id == request.form.get("discard"):
            waiting.discard()
    with editing(here.root):
        files = Expecting(here.root)
        shown = [each for each in _proposals(here, files, places(files)) if f"to-{each.upload.id}" in request.form]
        unseen = [each for each in shown if request.form.get(f"seen-{each.upload.id}") != each.seen]
        for each in unseen:
            each.upload.choose(each.to.file if each.to else "")
        if unseen and "confirm" in request.form:
            here.tell("data.look_again", "bad")
        if unseen or "confirm" not in request.form:
            return go(".overview")
        placed = [(each, each.to) for each in shown if each.to]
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
    destinations = Destinations(files, known, texts, here.as_of)
    for each in Incoming(here.root, here.user).waiting():
        content, chosen = each.path.read_bytes(), request.form.get(f"to-{each.id}", each.place)
        options = destinations.of(each.path.name, content)
        to = evident(options) if chosen is None else next((one for one in options if one.file == chosen), None)
        to = to if to and may_hold_uploads(here.root, to.file) else None
        if to is None and request.form.get(f"to-{each.id}"):
            raise Refusal(403, "place", file=chosen)
        if to and len(options) > _OFFERED:  # all are offered again once none is chosen
            options = [to, *(one for one in options[:_OFFERED] if one.likeness and one is not to)]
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
