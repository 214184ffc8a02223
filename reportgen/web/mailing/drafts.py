"""The messages of a dry run, read back for the screen."""

import re
from base64 import b64encode
from email import message_from_bytes, policy
from email.message import EmailMessage
from pathlib import Path
from typing import cast


def read_message(path: Path) -> EmailMessage:
    return message_from_bytes(path.read_bytes(), policy=policy.default)


def body(message: EmailMessage, kind: str) -> str:
    """`plain` or `html`. Pictures that travel with it are written into the page."""
    part = cast(EmailMessage | None, message.get_body((kind,)))
    text = str(part.get_content()) if part else ""
    for each in message.walk():
        if each["Content-ID"] and each.get_content_maintype() == "image":
            inlined = f"data:{each.get_content_type()};base64,{b64encode(each.get_content()).decode()}"
            text = re.sub(f"cid:{re.escape(each['Content-ID'].strip('<>'))}", inlined, text)
    return text
