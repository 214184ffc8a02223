"""Settings for mailing. Secrets have no place here: only where to get them."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import File, Number

_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"[a-z0-9]([a-z0-9-]*[a-z0-9])?"
_PORTS = {"starttls": 587, "tls": 465, "none": 25}


def parse_address(value: str) -> str:
    """One bare address, with its domain in ASCII and lower case."""
    local, _, domain = value.strip().rpartition("@")
    try:
        # Python's IDNA turns ß into ss, which is another domain.
        domain = "" if "ß" in domain else domain.encode("idna").decode().lower()
    except UnicodeError:
        domain = ""
    address = f"{local}@{domain}"
    if not re.fullmatch(rf"{_ATOM}(\.{_ATOM})*@({_LABEL}\.)+[a-z][a-z0-9-]+", address) or len(address) > 254:
        raise ValueError(f"{value!r} is no e-mail address. Write one alone, like name@example.org.")
    return address


def _mailbox(value: Any) -> tuple[str, str]:
    match = re.fullmatch(r"([^<>]*)<([^<>]*)>", str(value).strip())
    name, address = (match[1].strip().strip('"'), match[2]) if match else ("", str(value))
    if not name.isprintable():
        raise ValueError(f"found {value!r}. Write it on one line, like Example Funds <name@example.org>.")
    return name, parse_address(address)


def _unsubscribe(value: str) -> str:
    if re.fullmatch(r"https://[!#-;=?-~]{3,600}", value):
        return value
    try:
        return parse_address(value.removeprefix("mailto:"))
    except ValueError:
        raise ValueError(f"found {value!r}. Write an e-mail address, or a link that starts with https://.") from None


def _host(value: str) -> str:
    if not re.fullmatch(r"[\w-]{1,63}(\.[\w-]{1,63})*\.?|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*", value):
        raise ValueError("write the server's name alone, like smtp.example.org. The port has its own line.")
    return value


def _variable(value: str) -> str:
    if not re.fullmatch(r"[A-Z_][A-Z0-9_]*", value):  # not quoted: it may be the secret itself
        raise ValueError("write the name of an environment variable, like MAIL_SECRET, and never the secret.")
    return value


Mailbox = Annotated[tuple[str, str], PlainValidator(_mailbox)]  # name, address


class MailSettings(Settings):
    host: Annotated[str, AfterValidator(_host)] | None = None
    port: int | None = Field(default=None, ge=1, le=65535)
    security: Literal["starttls", "tls", "none"] = "starttls"
    ca_file: File | None = None
    username: str | None = None
    auth: Literal["password", "xoauth2"] = "password"
    secret_env: Annotated[str, AfterValidator(_variable)] = "REPORTGEN_MAIL_SECRET"
    secret_command: str | None = None
    sender: Mailbox
    reply_to: Mailbox | None = None
    unsubscribe: Annotated[str, AfterValidator(_unsubscribe)] | None = None
    recipients: Source
    suppressed: Source | None = None
    approval: Literal["required", "none"] = "required"
    per_minute: int = Field(default=25, ge=1)
    max_megabytes: Annotated[Number, Field(gt=0)] = 10

    @model_validator(mode="after")
    def _login(self) -> Self:
        given = self.model_fields_set
        if self.username and self.security == "none":
            raise ValueError("no login is sent over an unencrypted connection. Set `security` to starttls or tls.")
        if not self.username and (stray := sorted(given & {"auth", "secret_env", "secret_command"})):
            raise ValueError(f"`{stray[0]}` needs a `username`. Add it.")
        if {"secret_env", "secret_command"} <= given:
            raise ValueError("keep one of `secret_env` and `secret_command`.")
        return self

    @property
    def server_port(self) -> int:
        return self.port or _PORTS[self.security]
