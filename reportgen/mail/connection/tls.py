"""What the ways to the mail server and to the token server share."""

import ssl
from pathlib import Path

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.settings.delivery.mail import MailSettings

TIMEOUT = 60  # seconds


class Unreachable(ReportError):
    """No connection for now."""


def tls_context(settings: MailSettings, root: Path) -> ssl.SSLContext:
    """Trusts the system's authorities, and the house's own."""
    context = ssl.create_default_context()
    if file := settings.ca_file:
        try:
            content = (root / file).read_bytes()
            context.load_verify_locations(cadata=content.decode("ascii", "ignore") if b"-----" in content else content)
        except (OSError, ValueError):
            message = "This is no certificate that we can read. Export it as PEM or DER."
            raise ReportError(error("mail", message, Where(file))) from None
    return context
