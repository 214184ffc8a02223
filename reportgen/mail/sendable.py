"""The guards: which factsheets of a month may leave the house, and why the others may not."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from reportgen.documents.kinds import DEFAULT_KIND
from reportgen.load.storage import file_hash
from reportgen.mail.recipients import Recipient
from reportgen.release.approve import CHANGED, why_not_final
from reportgen.release.doubts import open_doubts
from reportgen.release.history import History
from reportgen.release.restatements import find_restatements
from reportgen.store.manifest import Document, Manifest, OpenClass, Section


@dataclass(frozen=True, eq=False)
class Sheet:
    """A factsheet that may be mailed."""

    section: Section
    share_class: OpenClass
    document: Document
    path: Path
    size: int

    @property
    def key(self) -> tuple[str, str]:
        return self.section.owner, self.share_class.id

    @property
    def hash(self) -> str:
        return self.document.files[self.path.name]

    def read(self) -> bytes | None:
        """The released bytes, or None if the file no longer holds them."""
        try:
            content = self.path.read_bytes()
        except OSError:
            return None
        return content if sha256(content).hexdigest() == self.hash else None


class Sendable:
    def __init__(self, folder: Path, manifest: Manifest, history: History, unattended: bool) -> None:
        self._folder, self._manifest, self._history, self._unattended = folder, manifest, history, unattended
        self._restated = {each.subject for each in find_restatements(manifest, history)}
        self._known: dict[tuple[str, str, str], Sheet | str] = {}

    def wanted_by(self, recipient: Recipient) -> dict[tuple[str, str], Sheet | str]:
        """By fund and class: the sheet, or why it cannot go. A class that is not open that month is left out."""
        found: dict[tuple[str, str], Sheet | str] = {}
        for wish in recipient.wishes:
            section = self._manifest.sections.get(f"{DEFAULT_KIND}/{wish.fund}")
            if section is None or (section.blocked and not section.classes):
                why = "is blocked by an error" if section else "has not been built"
                found[wish.fund, wish.share_class or ""] = f"the fund {wish.fund} {why}"
                continue
            for each in section.classes:
                if wish.share_class in (None, each.id) and (recipient.qualified or each.audience == "public"):
                    if (key := (wish.fund, each.id, recipient.language)) not in self._known:
                        self._known[key] = self._sheet(section, each, recipient.language)
                    found[wish.fund, each.id] = self._known[key]
        return found

    def _sheet(self, section: Section, share_class: OpenClass, language: str) -> Sheet | str:
        name = f"the factsheet of {section.owner}/{share_class.id} in {language}"
        documents = (
            d
            for d in section.documents.values()
            if (d.share_class, d.language, d.market) == (share_class.id, language, None)
        )
        if (document := next(documents, None)) is None:
            return f"{name} {'is blocked by an error' if section.blocked else 'has not been built'}"
        if why := why_not_final(document):
            return f"{name} {why}"
        path = self._folder / document.pdf
        if file_hash(path) != document.files[document.pdf]:
            return f"{name} {CHANGED}"
        if not self._history.approvals.is_approved(document):
            if section.subject in self._restated:
                return f"{name} has restated figures, which need `reportgen approve --acknowledge`"
            if self._manifest.holds_doubts and (
                doubts := open_doubts(self._manifest, section, [document], self._history)
            ):
                rules = ", ".join(dict.fromkeys(each.rule for each in doubts))
                return f"{name} is in doubt ({rules}), which needs mending or `reportgen approve --acknowledge`"
            if not self._unattended:
                return f"{name} is not approved"
        return Sheet(section, share_class, document, path, path.stat().st_size)
