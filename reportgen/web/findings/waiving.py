"""Adds a waiver to a fund's `waivers/<id>.yaml`, or takes one out."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path

import yaml

from reportgen.load.files import Files
from reportgen.load.house import open_house
from reportgen.load.tables.reader import Reader
from reportgen.load.waivers import FORMAT, SignedWaiver, signed_waivers, waiver_file
from reportgen.model.digest import digest
from reportgen.model.findings import Finding
from reportgen.release.expected_documents import Examiner, Order
from reportgen.store.approvals import now
from reportgen.store.manifest import Section
from reportgen.web.folder import Supposing, editing, keep_present, put
from reportgen.web.refusal import Refusal

_HEAD = "# Waivers made in the workbench. It writes this file anew each time, so comments do not stay.\n"


def waive(
    root: Path, as_of: date, sections: list[Section], finding: Finding, by: str, reason: str, lasting: bool
) -> None:
    """As narrowly as a waiver can be. It is tried out first: not every error can be waived."""
    given = {"rule": finding.rule, "class": finding.share_class, "date": finding.date, "market": finding.market}
    signed = {"reason": reason, "by": by, "made": now().isoformat(), "as_of": None if lasting else as_of}
    owner = sections[0].owner
    with editing(root):
        content = _written([*signed_waivers(Files(root), owner), SignedWaiver.model_validate(given | signed)])
        after = _findings(root, as_of, sections, {waiver_file(owner): content})
        if not any(
            each.waived and (each.rule, each.share_class) == (finding.rule, finding.share_class) for each in after
        ):
            raise Refusal(409, "unwaivable")
        put(root, waiver_file(owner), content)


def withdraw(root: Path, owner: str, key: str) -> SignedWaiver:
    with editing(root):
        waivers = signed_waivers(Files(root), owner)
        if (gone := next((each for each in waivers if waiver_key(each) == key), None)) is None:
            raise Refusal(404, "missing")
        keep_present(root, waiver_file(owner))
        put(root, waiver_file(owner), _written(each for each in waivers if each is not gone))
    return gone


def waiver_key(waiver: SignedWaiver) -> str:
    return digest(_plain(waiver))[:16]


def _plain(waiver: SignedWaiver) -> dict[str, str]:
    names = {name: field.alias or name for name, field in SignedWaiver.model_fields.items()}
    return {key: str(value) for name, key in names.items() if (value := getattr(waiver, name)) is not None}


def _written(waivers: Iterable[SignedWaiver]) -> bytes:
    content = {"format": FORMAT, "waivers": [_plain(each) for each in waivers]}
    return (_HEAD + yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=9999)).encode()


def _findings(root: Path, as_of: date, sections: list[Section], changed: dict[str, bytes]) -> list[Finding]:
    reader = Reader(Files(root, Supposing(root, changed)))
    common, owners = open_house(reader, [sections[0].owner])
    days = {each.kind: each.published for each in sections if each.subject == sections[0].subject}
    owner = next(each for each in owners if f"{each.type}/{each.id}" == sections[0].subject)
    found = [each.section for each in Examiner(reader, common).expected(Order(owner, as_of, days, ""))]
    return [f for section in found for f in (*section.findings, *(each.finding for each in section.if_repeated))]
