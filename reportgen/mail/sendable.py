"""The guards: which factsheets of a month may leave the house, and why the others may not."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from reportgen.documents.kinds import DEFAULT_KIND
from reportgen.load.storage import file_hash
from reportgen.mail.known_classes import Key, KnownClasses, Wish
from reportgen.mail.ledger.month import Attachment
from reportgen.mail.recipients import Recipient
from reportgen.model.findings import Finding
from reportgen.model.markets.market import HOME
from reportgen.release.approve import CHANGED, why_not_final
from reportgen.release.doubts import unseen_doubts
from reportgen.release.file_names import public_name
from reportgen.release.history import History
from reportgen.release.restatements import find_restatements
from reportgen.store.manifest import Document, Manifest, OpenClass, Section
from reportgen.store.patience import patiently


@dataclass(frozen=True, eq=False)
class Sheet:
    """A factsheet that may be mailed."""

    section: Section
    share_class: OpenClass
    document: Document
    path: Path
    size: int
    name: str  # as an attachment
    doubts: tuple[Finding, ...]  # those that no approver has seen

    @property
    def key(self) -> Key:
        return self.section.owner, self.share_class.id

    @property
    def hash(self) -> str:
        return self.document.files[self.path.name]

    @property
    def attachment(self) -> Attachment:
        return Attachment(*self.key, self.path.name, self.hash, self.share_class.isin)

    def read(self) -> bytes | None:
        """The released bytes, or None if the file no longer holds them."""
        try:
            content = patiently(self.path.read_bytes)
        except OSError:
            return None
        return content if sha256(content).hexdigest() == self.hash else None


@dataclass(frozen=True)
class LeftOut:
    """A class that a fund's id would bring, but that is not published in the recipient's language."""

    why: str


class Sendable:
    def __init__(
        self,
        folder: Path,
        manifest: Manifest,
        history: History,
        known: KnownClasses,
        unattended: bool,
        file_names: str | None,
    ) -> None:
        self._folder, self._manifest, self._history, self._known = folder, manifest, history, known
        self._unattended, self._file_names = unattended, file_names
        self._restated = {each.subject for each in find_restatements(manifest, history)}
        self._sheets: dict[tuple[str, str, str, str], Sheet | LeftOut | str] = {}

    def wanted_by(self, recipient: Recipient) -> dict[Key, Sheet | LeftOut | str]:
        """The sheet, or why it cannot go. A class that is not open that month is left out."""
        found: dict[Key, Sheet | LeftOut | str] = {}
        for wish in recipient.wishes:
            found |= {key: each for key, each in self._meant(wish, recipient) if not isinstance(found.get(key), str)}
        return found

    def _meant(self, wish: Wish, recipient: Recipient) -> list[tuple[Key, Sheet | LeftOut | str]]:
        section, market = self._manifest.sections.get(f"{DEFAULT_KIND}/{wish.fund}"), recipient.market.code
        whole = wish.fund, wish.share_class or ""
        if section is None or (section.blocked and not section.classes):
            return [(whole, f"the fund {wish.fund} {'is blocked by an error' if section else 'has not been built'}")]
        seen = [each for each in section.classes if recipient.qualified or each.audience == "public"]
        named = [each for each in seen if wish.share_class in (None, each.id)]
        sold = [each for each in named if market in self._known.languages.get((wish.fund, each.id), [market])]
        if named and not sold:
            advice = "Correct the recipient's `market` or `classes`, or the fund's `sold_in`"
            return [(whole, f"{'/'.join(filter(None, whole))} is not sold in {market}. {advice}")]
        found = []
        for each in sold:
            if (key := (wish.fund, each.id, market, recipient.language)) not in self._sheets:
                self._sheets[key] = self._sheet(section, each, market, recipient.language)
            found.append((key[:2], self._sheets[key]))
        lacking: list[tuple[Key, Sheet | LeftOut | str]]
        lacking = [(key, each.why) for key, each in found if isinstance(each, LeftOut)]
        return lacking if len(lacking) == len(found) else found  # a wish that brings nothing holds back

    def _sheet(self, section: Section, share_class: OpenClass, market: str, language: str) -> Sheet | LeftOut | str:
        abroad = "" if market == HOME else f" for {market}"
        name = f"the factsheet of {section.owner}/{share_class.id}{abroad} in {language}"
        own = (d for d in section.documents.values() if (d.share_class, d.market or HOME) == (share_class.id, market))
        if (document := next((each for each in own if each.is_in(language)), None)) is None:
            published = self._known.languages.get((section.owner, share_class.id), {}).get(market, (language,))
            if language not in published:
                return LeftOut(
                    f"{section.owner}/{share_class.id} has no factsheet{abroad} in {language}, only in "
                    f"{', '.join(published)}. Change the recipient's `language` or `classes`, or its `languages`"
                )
            blocked = any(each.blocks and each.market in (None, market) for each in section.findings)
            return f"{name} {'is blocked by an error' if blocked else 'has not been built'}"
        if why := why_not_final(document):
            return f"{name} {why}"
        path = self._folder / document.pdf
        if file_hash(path) != document.files[document.pdf]:
            return f"{name} {CHANGED}"
        approved = self._history.approvals.is_approved(document)
        if not approved and section.subject in self._restated:
            return f"{name} has restated figures, which need `reportgen approve --acknowledge`"
        doubts = tuple(unseen_doubts(self._manifest, section, document, self._history))
        if doubts and self._manifest.holds_doubts:
            rules = ", ".join(dict.fromkeys(each.rule for each in doubts))
            return f"{name} is in doubt ({rules}), which needs mending or `reportgen approve --acknowledge`"
        if not approved and not self._unattended:
            return f"{name} is not approved"
        attached = public_name(self._file_names, section, document, document.pdf, self._manifest.as_of)
        return Sheet(section, share_class, document, path, path.stat().st_size, attached, doubts)
