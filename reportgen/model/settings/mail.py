"""Settings for mailing."""

from typing import Literal

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source


class MailSettings(Settings):
    host: str | None = None
    port: int = 587
    security: Literal["starttls", "tls", "none"] = "starttls"
    sender: str
    recipients: Source
    approval: Literal["required", "none"] = "required"
