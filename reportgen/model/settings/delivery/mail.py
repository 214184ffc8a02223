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


def _ehlo_name(value: str) -> str:
    if not re.fullmatch(rf"(?i){_LABEL}(\.{_LABEL})*|\[[0-9a-z:.]+\]", value, re.ASCII):
        raise ValueError(f"found {value!r}. Write a machine's or a domain's name, like reports.example.org.")
    return value


def _tenant(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9.-]*", value) or value in ("common", "organizations", "consumers"):
        raise ValueError(f"found {value!r}. Write your directory's id, or its name, like example.onmicrosoft.com.")
    return value


def _authority(value: str) -> str:
    if not re.fullmatch(r"https://[A-Za-z0-9.-]+(:\d{1,5})?/?", value):
        raise ValueError(f"found {value!r}. Write https:// and the server's name. The tenant has its own line.")
    return value.rstrip("/")


Mailbox = Annotated[tuple[str, str], PlainValidator(_mailbox)]  # name, address


class MicrosoftSettings(Settings):
    """An application that is registered in the house's tenant."""

    tenant: Annotated[str, AfterValidator(_tenant)]
    client_id: str
    certificate: File | None = None  # with its private key; without one, the secret is the client secret
    authority: Annotated[str, AfterValidator(_authority)] = "https://login.microsoftonline.com"
    scope: str = "https://outlook.office365.com/.default"


class MailSettings(Settings):
    host: Annotated[str, AfterValidator(_host)] | None = None
    port: int | None = Field(default=None, ge=1, le=65535)
    security: Literal["starttls", "tls", "none"] = "starttls"
    ca_file: File | None = None
    ehlo_name: Annotated[str, AfterValidator(_ehlo_name)] | None = None
    username: str | None = None
    auth: Literal["password", "xoauth2"] = "password"
    microsoft: MicrosoftSettings | None = None
    secret_env: Annotated[str, AfterValidator(_variable)] = "REPORTGEN_MAIL_SECRET"
    secret_command: str | None = None
    sender: Mailbox
    reply_to: Mailbox | None = None
    unsubscribe: Annotated[str, AfterValidator(_unsubscribe)] | None = None
    one_click: bool = True
    recipients: Source
    hidden_rows: Literal["send", "skip"] | None = None
    suppressed: Source | None = None
    approval: Literal["required", "none"] = "required"
    per_minute: int = Field(default=25, ge=1)
    max_megabytes: Annotated[Number, Field(gt=0)] = 10

    @model_validator(mode="after")
    def _login(self) -> Self:
        given = self.model_fields_set
        if self.username and self.security == "none":
            raise ValueError("no login is sent over an unencrypted connection. Set `security` to starttls or tls.")
        if not self.username and (stray := sorted(given & {"auth", "microsoft", "secret_env", "secret_command"})):
            raise ValueError(f"`{stray[0]}` needs a `username`. Add it.")
        if {"secret_env", "secret_command"} <= given:
            raise ValueError("keep one of `secret_env` and `secret_command`.")
        if self.microsoft and "auth" in given and self.auth == "password":
            raise ValueError("`microsoft` logs in with a token. Remove `auth`.")
        return self

    @property
    def uses_token(self) -> bool:
        return self.auth == "xoauth2" or self.microsoft is not None

    @property
    def offers_one_click(self) -> bool:
        return self.one_click and (self.unsubscribe or "").startswith("https://")

    @property
    def max_bytes(self) -> int:
        return round(self.max_megabytes * 1e6)

    @property
    def server_port(self) -> int:
        return self.port or _PORTS[self.security]
