"""Access tokens for Microsoft 365, by the client-credentials flow. Needs the extra `microsoft`."""

import os
from pathlib import Path
from typing import Any

import msal
import requests
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
from cryptography.hazmat.primitives.serialization import pkcs12
from requests.adapters import HTTPAdapter

from reportgen.mail.connection.secret import read_secret
from reportgen.mail.connection.tls import TIMEOUT, Unreachable, tls_context
from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.model.settings.delivery.mail import MailSettings


class Tokens:
    """MSAL keeps a token, in memory only, until it nears its end."""

    def __init__(self, settings: MailSettings, root: Path) -> None:
        assert settings.microsoft
        self._settings, self._own, self._root = settings, settings.microsoft, root
        self._application: Any = None
        self._secret = ""

    def current(self) -> str:
        try:
            self._application = self._application or self._register()
            answer = self._application.acquire_token_for_client([self._own.scope])
        except requests.exceptions.SSLError:
            problem = "has a certificate that fails. If your proxy signs it, name its authority in `ca_file`."
            raise ReportError(self._finding(problem)) from None
        except (OSError, RuntimeError, msal.exceptions.MsalError) as failure:  # the last two: it is down
            problem = f"cannot be reached ({self._clean(failure)}). Check the network, and HTTPS_PROXY if you use one."
            raise Unreachable(self._finding(problem)) from None
        except (ValueError, KeyError):
            problem = f"does not know the tenant {self._own.tenant}. Check `tenant` and `authority`."
            raise ReportError(self._finding(problem)) from None
        if token := answer.get("access_token"):
            return str(token)
        said = self._clean(answer.get("error_description") or answer.get("error"))
        if answer.get("error") == "temporarily_unavailable":
            raise Unreachable(self._finding(f"gives no token for now ({said}). Run `send` again later."))
        credential = "certificate" if self._own.certificate else "secret (its value, not its id)"
        advice = f"Check `client_id`, and that the {credential} is the application's and has not expired."
        raise ReportError(self._finding(f"gives no token ({said}). {advice}"))

    def _register(self) -> Any:
        settings, own = self._settings, self._own
        named = settings.secret_command or "secret_env" in settings.model_fields_set
        if not own.certificate or named or os.environ.get(settings.secret_env):
            self._secret = read_secret(settings, self._root)
        credential = _certificate(self._root, own.certificate, self._secret) if own.certificate else self._secret
        session = requests.Session()
        session.mount("https://", _Adapter(tls_context(settings, self._root)))
        # With discovery of instances or regions, MSAL would ask other hosts than the one that is named.
        return msal.ConfidentialClientApplication(
            own.client_id,
            credential,
            authority=f"{own.authority}/{own.tenant}",
            instance_discovery=False,
            azure_region=False,
            http_client=session,
        )

    def _finding(self, problem: str) -> Finding:
        return error("mail", f"The token server {self._own.authority} {problem}", self._settings.at("microsoft"))

    def _clean(self, said: object) -> str:
        text = str(said).replace(self._secret, "***") if self._secret else str(said)
        return " ".join(text.split())[:400]


class _Adapter(HTTPAdapter):
    """With our authorities, and a timeout."""

    def __init__(self, context: Any) -> None:
        self._context = context
        super().__init__()

    def build_connection_pool_key_attributes(self, *args: Any, **kwargs: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*args, **kwargs)
        return host, {**pool, "ssl_context": self._context}

    def send(self, *args: Any, **kwargs: Any) -> Any:
        kwargs["timeout"] = TIMEOUT
        return super().send(*args, **kwargs)


def _certificate(root: Path, file: str, passphrase: str) -> dict[str, str]:
    """From PEM or PFX, as MSAL takes it. A passphrase that the key does not need is left aside."""
    for password in dict.fromkeys([passphrase.encode() or None, None]):
        try:
            key, certificate = _load((root / file).read_bytes(), password)
        except (OSError, ValueError, TypeError, UnsupportedAlgorithm):
            continue
        if isinstance(key, RSAPrivateKey) and certificate:
            plain = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
            thumbprint = certificate.fingerprint(hashes.SHA1()).hex()
            return {"private_key": key.private_bytes(*plain).decode(), "thumbprint": thumbprint}
    message = (
        "We cannot read a certificate and its private RSA key from this. Export both into one PFX or PEM file. "
        "If it has a passphrase, give that as the secret."
    )
    raise ReportError(error("mail", message, Where(file)))


def _load(content: bytes, password: bytes | None) -> tuple[object, x509.Certificate | None]:
    if b"-----BEGIN" in content:
        return serialization.load_pem_private_key(content, password), x509.load_pem_x509_certificate(content)
    return pkcs12.load_key_and_certificates(content, password)[:2]
