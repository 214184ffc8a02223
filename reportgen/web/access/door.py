"""Who gets in: one person with the token, or a team through the house's login proxy."""

import hmac
import os
import secrets
from contextlib import suppress
from dataclasses import dataclass, field
from getpass import getuser
from ipaddress import ip_address
from pathlib import Path

from flask import Request, session

from reportgen.load.files import Files
from reportgen.load.house import HOUSE_FILE
from reportgen.load.settings.validation import validate
from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.model.findings import Finding, ReportError, closest, error
from reportgen.model.settings.base import Located
from reportgen.model.settings.delivery.workbench import HouseWorkbench, WorkbenchSettings
from reportgen.web.refusal import Refusal

LOOPBACK = "127.0.0.1"
SECRET_VARIABLE = "REPORTGEN_PROXY_SECRET"
USER_HEADER, SECRET_HEADER = "X-Reportgen-User", "X-Reportgen-Secret"
_SHORTEST_SECRET = 32


@dataclass
class Door:
    proxy: str | None = None  # its address, as a browser's Origin gives it
    token: str = field(default_factory=lambda: secrets.token_urlsafe(32), repr=False)  # or the proxy's secret
    port: int = 0

    def admit(self, request: Request) -> str:
        """The name of the user."""
        origins = [self.proxy] if self.proxy else [f"http://{name}:{self.port}" for name in (LOOPBACK, "localhost")]
        host = request.headers.get("Host", "").lower()
        if (own := next((each for each in origins if each.partition("//")[2] == host), None)) is None:
            raise Refusal(403, "host")
        # A link from elsewhere may lead here. Nothing else from elsewhere is answered, not even a picture.
        followed = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
        foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
        if request.headers.get("Origin", own) != own or (foreign and not followed):
            raise Refusal(403, "cross_site")
        return self._from_proxy(request) if self.proxy else self._with_token(request)

    def signature(self, purpose: str) -> str:
        return hmac.new(self.token.encode(), purpose.encode(), "sha256").hexdigest()

    def form_key(self, user: str) -> str:
        """In every form of ours. Another site cannot know it."""
        return self.signature(f"form {user}")

    def require_form_key(self, request: Request, user: str) -> None:
        if not _same(request.form.get("key", ""), self.form_key(user)):
            raise Refusal(403, "cross_site")

    def _with_token(self, request: Request) -> str:
        if _same(request.args.get("token", ""), self.token):
            session["admitted"] = True
        elif "token" in request.args or not session.get("admitted"):
            raise Refusal(403, "token")
        with suppress(OSError, KeyError, ImportError):
            return getuser()
        return "local"

    def _from_proxy(self, request: Request) -> str:
        user = request.headers.get(USER_HEADER, "")
        with suppress(UnicodeError):  # WSGI reads every header as Latin-1
            user = user.encode("latin-1").decode()
        if not _same(request.headers.get(SECRET_HEADER, ""), self.token) or not user or not user.isprintable():
            raise Refusal(403, "proxy")
        return user


def door_for(root: Path, host: str) -> Door:
    proxy = workbench_settings(root).proxy
    if not proxy and host != LOOPBACK:
        message = (
            f"The workbench listens on {LOOPBACK} only. For a team, put it behind a login proxy: `workbench: proxy`."
        )
        raise ReportError(error("usage", message))
    if not proxy:
        return Door()
    try:
        ip_address(host)
    except ValueError:
        raise ReportError(error("usage", f"--host takes one IP address of this machine, like {LOOPBACK}.")) from None
    if len(secret := os.environ.get(SECRET_VARIABLE, "")) < _SHORTEST_SECRET:
        message = f"Set {SECRET_VARIABLE} to the secret that the proxy sends: {_SHORTEST_SECRET} characters or more."
        raise ReportError(error("serve", message))
    return Door(proxy, secret)


def workbench_settings(root: Path) -> WorkbenchSettings:
    """Read apart from the other settings: a missing data file must not lock out those who bring it."""
    files, found = Files(root), list[Finding]()
    tree = read_yaml(files.read(HOUSE_FILE), HOUSE_FILE, found)
    own = Located(tree.where)
    # With a misspelt name too, which would otherwise lift every role.
    for key in (key for key in tree if closest(key, ["workbench"]) or key in WorkbenchSettings.model_fields):
        own.take(tree, key)
    return validate(HouseWorkbench, own, files, (), found).workbench


def _same(given: str, expected: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), expected.encode(errors="replace"))
