"""A letter to the bytes that go over the wire, in several messages if it is too large for one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from email.header import Header
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formataddr, formatdate, make_msgid

from reportgen.mail.bodies import Letter, Writer
from reportgen.mail.logo import CID
from reportgen.mail.sendable import Sheet
from reportgen.model.findings import ReportError, error
from reportgen.model.settings.delivery.mail import MailSettings
from reportgen.release.approve import CHANGED

# Headers set raw stay as they are. Folding would encode a long List-Unsubscribe, which mail clients then ignore.
_POLICY = SMTP.clone(refold_source="none", cte_type="7bit")
_PART_OVERHEAD = 1000  # bytes: an attachment's own headers, and the words "part 1 of 2"


@dataclass(frozen=True)
class Message:
    id: str
    content: bytes


def compose(letter: Letter, writer: Writer) -> Message:
    message = _without_attachments(letter, writer)
    for sheet in letter.sheets:
        if (pdf := sheet.read()) is None:
            raise ReportError(error("mail", f"{sheet.path.name} {CHANGED}. Build again."))
        message.add_attachment(pdf, "application", "pdf", filename=sheet.name)
    return Message(message["Message-ID"], message.as_bytes())


def split(letter: Letter, writer: Writer, limit: int) -> list[Letter]:
    """Each of them is at most `limit` bytes long."""
    room = limit - len(_without_attachments(letter, writer).as_bytes())
    groups: list[list[Sheet]] = []
    left = 0
    for sheet in letter.sheets:
        size = sheet.size * 78 // 57 + _PART_OVERHEAD  # base64 puts 57 bytes on a line of 78
        if size > room:
            problem = f"{sheet.path.name} alone makes a message of {(limit - room + size) / 1e6:.2f} MB"
            advice = "Raise `max_megabytes` if your server allows it, or use smaller images."
            raise ReportError(error("mail", f"{problem}, and the limit is {limit / 1e6:g} MB. {advice}"))
        if size > left:
            groups.append([])
            left = room
        groups[-1].append(sheet)
        left -= size
    return [replace(letter, sheets=group, part=(number, len(groups))) for number, group in enumerate(groups, 1)]


def plain_message(settings: MailSettings, address: str, subject: str, text: str) -> bytes:
    return _text_message(settings, ("", address), subject, text, {}).as_bytes()


def _without_attachments(letter: Letter, writer: Writer) -> EmailMessage:
    settings, recipient, bodies = writer.settings, letter.recipient, writer.write(letter)
    opt_out = {"List-Unsubscribe": f"<{bodies.opt_out}>"}
    if settings.offers_one_click:
        opt_out["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"  # RFC 8058
    message = _text_message(settings, (recipient.name, recipient.address), bodies.subject, bodies.text, opt_out)
    message.add_alternative(bodies.html, subtype="html", cte="quoted-printable")
    if writer.logo and f"cid:{CID}" in bodies.html:  # a picture that the page does not show would be an attachment
        *_, page = message.iter_parts()
        assert isinstance(page, EmailMessage)
        page.add_related(writer.logo.png, "image", "png", cid=f"<{CID}>", disposition="inline", filename="logo.png")
        page.set_param("type", "text/html")
    return message


def _text_message(
    settings: MailSettings, to: tuple[str, str], subject: str, text: str, more: dict[str, str]
) -> EmailMessage:
    subject = Header(subject, "ascii", header_name="Subject").encode() if _is_plain(subject) else _encoded(subject)
    headers = {
        "From": _mailbox(settings.sender),
        "To": _mailbox(to),
        "Reply-To": settings.reply_to and _mailbox(settings.reply_to),
        "Subject": subject,
        "Date": formatdate(localtime=True),
        "Message-ID": make_msgid(domain=settings.sender[1].rpartition("@")[2]),
        **more,
        "Auto-Submitted": "auto-generated",  # spares the sender the out-of-office replies
    }
    message = EmailMessage(_POLICY)
    for name, value in headers.items():
        if value:
            message.set_raw(name, value)
    message.set_content(text, cte="quoted-printable")
    return message


def _mailbox(mailbox: Sequence[str]) -> str:
    name, address = mailbox
    return formataddr((name, address)) if _is_plain(name) else f"{_encoded(name)}\n <{address}>"


def _is_plain(text: str) -> bool:
    """Text that looks like an encoded word must be encoded itself, or a mail client would decode it."""
    return bool(re.fullmatch(r"[ -~]*", text)) and "=?" not in text


def _encoded(text: str) -> str:
    return Header(text, "utf-8", header_name="Reply-To").encode()
