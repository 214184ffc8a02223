"""All that a month's mailing rests on: settings, lists, and the sheets that may go."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from reportgen.load.files import Files
from reportgen.load.house import HOUSE_FILE, read_house_settings
from reportgen.load.tables.reader import Reader
from reportgen.load.theme import read_theme
from reportgen.mail.bodies import Letter, Writer
from reportgen.mail.known_classes import KnownClasses
from reportgen.mail.logo import mail_logo
from reportgen.mail.recipients import Recipient, read_recipients, read_suppressed
from reportgen.mail.sendable import Sendable
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors, warning
from reportgen.model.settings.delivery.mail import MailSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.release.approve import checked_manifest
from reportgen.release.history import History
from reportgen.store.manifest import Manifest


@dataclass(frozen=True)
class Mailing:
    root: Path
    house: HouseSettings
    settings: MailSettings
    manifest: Manifest
    known: KnownClasses
    recipients: list[Recipient]
    suppressed: set[str]
    sendable: Sendable

    def writer(self, letters: Sequence[Letter], findings: list[Finding]) -> Writer:
        languages = dict.fromkeys(letter.recipient.language for letter in letters)
        theme = read_theme(Files(self.root), self.house, languages, found := list[Finding]())
        raise_errors(found)
        findings += found
        logo = mail_logo(theme, findings) if letters else None
        return Writer(self.settings, theme, self.known.funds, self.manifest.as_of, logo)


def read_mail_settings(root: Path, needs_server: bool, findings: list[Finding]) -> tuple[HouseSettings, MailSettings]:
    house, _ = read_house_settings(Files(root), findings)
    if house is None:
        raise ReportError(*findings)
    if (settings := house.mail) is None:
        raise ReportError(error("mail", "Add a `mail` block with `sender` and `recipients`.", Where(HOUSE_FILE)))
    if settings.host is None and needs_server:
        findings.append(error("mail", "No server is named. Add `host`, or use --dry-run.", house.at("mail")))
    if settings.offers_one_click and "{email}" not in (settings.unsubscribe or ""):
        message = (
            "Mail programs offer to unsubscribe with one click on this link, but it does not tell you who clicked. "
            "Put {email} in it, or set `one_click: false`."
        )
        findings.append(warning("mail", message, settings.at("unsubscribe")))
    return house, settings


def read_mailing(root: Path, folder: Path, as_of: date, needs_server: bool, findings: list[Finding]) -> Mailing:
    """Raises ReportError with all mistakes in the settings and the lists."""
    _, manifest = checked_manifest(root, folder, as_of)
    house, settings = read_mail_settings(root, needs_server, findings)
    reader = Reader(Files(root))
    known = KnownClasses(reader, house, manifest)
    reader.findings = findings
    recipients, suppressed = list[Recipient](), set[str]()
    with collect(findings):
        recipients = read_recipients(reader, settings, house.languages, known, findings)
    with collect(findings):
        suppressed = read_suppressed(reader, settings.suppressed, findings) if settings.suppressed else set()
    raise_errors(findings)
    if not recipients:
        raise ReportError(error("recipients", "This list names nobody.", Where(settings.recipients.file)))
    sendable = Sendable(folder, manifest, History(root, as_of), known, settings.approval == "none", house.file_names)
    return Mailing(root, house, settings, manifest, known, recipients, suppressed, sendable)
