"""One SMTP connection, step by step, so that it is always known whether a message may have been delivered."""

import re
import smtplib
import ssl
from base64 import b64encode
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from reportgen.mail.connection.secret import read_secret
from reportgen.mail.connection.tls import TIMEOUT, Unreachable, tls_context
from reportgen.mail.replies import Reply, Step, refusal, turns_passwords_off
from reportgen.model.findings import ReportError, error
from reportgen.model.settings.delivery.mail import MailSettings

FINAL_TIMEOUT = 600  # for the answer to a whole message, as RFC 5321 asks: giving up leaves its outcome unknown

_TOKENS = "Log in with a token: set `microsoft` under `mail`, or `auth: xoauth2` with a token of your own."


class Server:
    def __init__(self, settings: MailSettings, root: Path) -> None:
        self._settings, self._root = settings, root
        self._smtp: smtplib.SMTP | None = None
        self._secrets: list[str] = []
        self._token: Callable[[], str] | None = None

    def connect(self) -> int | None:
        """Unless connected. Gives the server's limit on a message's size, if it has one."""
        if self._smtp is None:
            try:
                self._open()
            except BaseException:
                self.drop()
                raise
        assert self._smtp
        size = self._smtp.esmtp_features.get("size", "")
        return (int(size) or None) if size.isdecimal() else None

    def send(self, recipient: str, message: bytes, before_the_end: Callable[[], None]) -> Reply:
        """`before_the_end` runs at the last moment at which the message can still be abandoned."""
        smtp = self._smtp
        assert smtp
        steps: list[tuple[Step, str, tuple[int, ...]]] = [
            ("sender", f"MAIL FROM:<{self._settings.sender[1]}>", (250,)),
            ("recipient", f"RCPT TO:<{recipient}>", (250, 251)),
            ("message", "DATA", (354,)),
        ]
        try:
            for step, command, expected in steps:
                code, text = smtp.docmd(command)
                if code not in expected:
                    self._reset()
                    return refusal(step, code, self._clean(text))
            smtp.send(re.sub(rb"(?m)^\.", b"..", message.removesuffix(b"\r\n")) + b"\r\n")
        except OSError as failure:
            self.drop()
            return Reply("later", f"the connection was lost: {self._clean(failure)}")
        before_the_end()
        try:
            assert smtp.sock
            smtp.sock.settimeout(FINAL_TIMEOUT)
            smtp.send(b".\r\n")
            code, text = smtp.getreply()
            smtp.sock.settimeout(TIMEOUT)
        except OSError as failure:
            code, text = -1, str(failure).encode()
        if 200 <= code < 300:
            return Reply("sent", f"{code} {self._clean(text)}")
        if 400 <= code < 600:
            self._reset()
            return refusal("message", code, self._clean(text))
        self.drop()
        return Reply("unknown", f"no answer came after the message: {self._clean(text)}")

    def quit(self) -> None:
        if self._smtp:
            with suppress(OSError):
                self._smtp.quit()
        self.drop()

    def drop(self) -> None:
        """Close without a word: in the middle of a message, anything more would become part of it."""
        if self._smtp:
            self._smtp.close()
        self._smtp = None

    def _reset(self) -> None:
        with suppress(OSError):
            if self._smtp and self._smtp.rset()[0] == 250:
                return
        self.drop()

    def _open(self) -> None:
        settings = self._settings
        host, port = settings.host or "", settings.server_port
        # Asked for on each connection: a token may have expired meanwhile.
        secret = self._secret() if settings.username else None
        try:
            if settings.security == "tls":
                context = tls_context(settings, self._root)
                smtp: smtplib.SMTP = smtplib.SMTP_SSL(host, port, settings.ehlo_name, timeout=TIMEOUT, context=context)
            else:
                smtp = smtplib.SMTP(host, port, settings.ehlo_name, timeout=TIMEOUT)
            self._smtp = smtp
            self._greet(smtp)
            if settings.security == "starttls":
                if not smtp.has_extn("starttls"):
                    raise self._stop("does not offer STARTTLS. Check `port` and `security`.", "security")
                smtp.starttls(context=tls_context(settings, self._root))
                self._greet(smtp)
            if secret is not None:
                self._log_in(smtp, settings.username or "", secret)
        except ssl.SSLCertVerificationError as failure:
            advice = "Check `host`. If your house has its own certificate authority, name its file in `ca_file`."
            raise self._stop(f"has a certificate that fails: {failure.verify_message}. {advice}", "host") from None
        except ssl.SSLError as failure:
            raise self._stop(f"does not speak TLS ({failure.reason}). Check `port` and `security`.", "host") from None
        except smtplib.SMTPResponseException as failure:
            said = f"{failure.smtp_code} {self._clean(failure.smtp_error)}"
            if failure.smtp_code >= 500:
                raise self._stop(f"refuses the connection: {said}", "host") from None
            raise self._stop(f"is not ready ({said}). Run `send` again later.", "host", Unreachable) from None
        except OSError as failure:
            problem = f"cannot be reached ({self._clean(failure)}). Check `host`, `port` and `security`."
            raise self._stop(problem, "host", Unreachable) from None

    def _secret(self) -> str:
        if not self._settings.microsoft:
            return read_secret(self._settings, self._root)
        if self._token is None:
            try:
                from reportgen.mail.connection.microsoft import Tokens
            except ImportError:
                message = 'This login needs the library MSAL. In the folder of reportgen: pip install ".[microsoft]"'
                raise ReportError(error("mail", message, self._settings.at("microsoft"))) from None
            self._token = Tokens(self._settings, self._root).current
        return self._token()

    def _greet(self, smtp: smtplib.SMTP) -> None:
        # Not `ehlo_or_helo_if_needed`: a server that hangs up on our name would lose its reason to the second try.
        code, text = smtp.ehlo()
        with suppress(OSError):
            if code >= 500 and smtp.helo()[0] == 250:
                return
        if code != 250:
            advice = "If it minds the name, set `ehlo_name` to this machine's full name, or to your domain."
            problem = f"answers EHLO {smtp.local_hostname} with: {code} {self._clean(text)}. {advice}"
            raise self._stop(problem, "ehlo_name", ReportError if code >= 500 else Unreachable)

    def _log_in(self, smtp: smtplib.SMTP, user: str, secret: str) -> None:
        # Not `smtplib.login`: it fails on a password outside ASCII, and repeats a wrong one for each mechanism.
        ways = {"PLAIN": [f"\0{user}\0{secret}"], "LOGIN": [user, secret]}
        if self._settings.uses_token:
            ways = {"XOAUTH2": [f"user={user}\1auth=Bearer {secret}\1\1"]}
        offered = smtp.esmtp_features.get("auth", "").upper().split()
        if (way := next((way for way in ways if way in offered), None)) is None:
            kind = "token" if self._settings.uses_token else "password"
            advice = _TOKENS if "XOAUTH2" in offered else "Check `auth`."
            raise self._stop(f"offers no login by {kind}, but: {', '.join(offered) or 'none'}. {advice}", "auth")
        answers = [b64encode(answer.encode()).decode() for answer in ways[way]]
        self._secrets += [answers[-1], secret]
        code, text = smtp.docmd(f"AUTH {way}" if way == "LOGIN" else f"AUTH {way} {answers.pop()}")
        for answer in [*answers, ""]:  # XOAUTH2 gives its refusal only after an empty line
            if code == 334:
                code, text = smtp.docmd(answer)
        said = f"{code} {self._clean(text)}"
        if 400 <= code < 500:
            raise self._stop(f"takes no login for now ({said}). Run `send` again later.", "username", Unreachable)
        if code != 235:
            raise self._stop(f"refuses the login of {user}: {said}. {self._login_advice(said)}", "username")

    def _login_advice(self, said: str) -> str:
        if self._settings.microsoft:
            return "Check the application's permission SMTP.SendAsApp, its right to this mailbox, and SMTP AUTH there."
        if turns_passwords_off(said) and not self._settings.uses_token:
            return f"Password login is off for this tenant, or the password is wrong. {_TOKENS}"
        return "Check the name and its secret."

    def _stop(self, problem: str, key: str, kind: type[ReportError] = ReportError) -> ReportError:
        server = f"{self._settings.host}:{self._settings.server_port}"
        return kind(error("mail", f"The server {server} {problem}", self._settings.at(key)))

    def _clean(self, said: object) -> str:
        """A server may quote what it was sent."""
        text = said.decode(errors="replace") if isinstance(said, bytes) else str(said)
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return " ".join(text.split())[:400]
