"""One test message to oneself. It is recorded nowhere."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from reportgen.mail.bodies import Letter
from reportgen.mail.connection.smtp import Server
from reportgen.mail.courier import connect
from reportgen.mail.mailing import Mailing, read_mail_settings, read_mailing
from reportgen.mail.message import compose, plain_message, split
from reportgen.mail.sendable import Sheet
from reportgen.model.findings import Finding, ReportError, error, raise_errors, warning
from reportgen.model.settings.delivery.mail import parse_address
from reportgen.store.locks import locked
from reportgen.store.manifest import MANIFEST

_TEXT = "This is a test from reportgen. The mail server and the login work.\n"


def send_test(root: Path, out: Path, as_of: date, address: str) -> tuple[str, list[Finding]]:
    """Gives the server's answer, and warnings. The guards hold: it carries no sheet that `send` would not mail."""
    try:
        address = parse_address(address)
    except ValueError as mistake:
        raise ReportError(error("usage", str(mistake))) from None
    folder, findings = out / as_of.isoformat(), list[Finding]()
    _, settings = read_mail_settings(root, True, findings)
    raise_errors(findings)
    content = None
    if (folder / MANIFEST).is_file():
        with locked(folder):
            mailing = read_mailing(root, folder, as_of, True, findings)
        if address.lower() in mailing.suppressed:
            raise ReportError(error("usage", f"{address} has opted out. Send the test to another address."))
        if letter := _sample(mailing, address):
            writer = mailing.writer([letter], findings)
            content = compose(split(letter, writer, settings.max_bytes)[0], writer).content
    if content is None:
        findings.append(warning("mail", f"No factsheet of {as_of} is ready to be mailed, so the test holds none."))
        content = plain_message(settings, address, "[Test] reportgen", _TEXT)
    server = Server(settings, root)
    try:
        connect(server)
        reply = server.send(address, content, lambda: None)
        server.quit()
    finally:
        server.drop()
    if reply.verdict != "sent":
        raise ReportError(error("mail", f"The server did not confirm the test message to {address} ({reply.text})."))
    return reply.text, list(dict.fromkeys(findings))


def _sample(mailing: Mailing, address: str) -> Letter | None:
    """The address's own letter if it is on the list; else the first one's, without their name and their privileges."""
    own = [each for each in mailing.recipients if each.key == address.lower()]
    for recipient in own or (replace(each, address=address, name="", qualified=False) for each in mailing.recipients):
        if sheets := [each for each in mailing.sendable.wanted_by(recipient).values() if isinstance(each, Sheet)]:
            return Letter(recipient, sheets, test=True)
    return None
