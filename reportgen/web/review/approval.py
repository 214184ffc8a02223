"""Approves exactly the bytes and doubts that a page showed."""

from flask import request
from pydantic import BaseModel, ValidationError

from reportgen.release.approve import Approved, Seen, approve
from reportgen.web.access.four_eyes import OwnTexts
from reportgen.web.month.standing import Standing
from reportgen.web.refusal import Refusal
from reportgen.web.visit import Visit, one_line


class _Shown(BaseModel):
    """As `Fund.seen` put it into the form."""

    id: str
    files: dict[str, str]
    doubts: list[str]


def approve_seen(here: Visit) -> Approved:
    here.require("approve")
    here.bench.jobs.require_idle()
    try:
        shown = [_Shown.model_validate_json(each) for each in request.form.getlist("seen")]
    except ValidationError:
        raise Refusal(400, "request") from None
    if not shown:
        raise Refusal(400, "nothing_chosen")
    acknowledge, reason, only = "acknowledge" in request.form, one_line("reason"), tuple(each.id for each in shown)
    if acknowledge and not reason:
        raise Refusal(400, "reason")
    seen = Seen(
        {name: content for each in shown for name, content in each.files.items()},
        frozenset(key for each in shown for key in each.doubts),
    )
    if here.settings.four_eyes:
        sections = [each for each in Standing(here.root, here.as_of).manifest.sections.values() if each.owner in only]
        if own := OwnTexts(here.root, here.as_of, here.user).among(sections):
            raise Refusal(403, "own_text", file=own[0])
    by = (one_line("by") if may_sign_freely(here) else "") or here.user
    result = approve(here.root, here.out, here.as_of, by, only, acknowledge, reason or None, seen)
    here.log(
        "approved", owners=list(only), detail="; ".join(filter(None, ("" if by == here.user else by, reason))) or None
    )
    return result


def may_sign_freely(here: Visit) -> bool:
    """Alone and without roles, one types a name as for `--by`."""
    return not (here.bench.door.proxy or here.settings.roles or here.settings.four_eyes)
