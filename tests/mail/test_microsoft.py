"""The client-credentials flow. Every test names the authority on loopback, and no other host can be looked up."""

import socket
import sys
from base64 import urlsafe_b64decode

import jwt
import pytest
import trustme
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.serialization import pkcs12

from tests.mail.mailing import EVERYBODY, TWO, assert_nowhere
from tests.mail.server import AUTHORITY, CERTIFICATE, TOKEN, serving
from tests.mail.token_server import TENANT, serving_tokens

CLIENT, SECRET = "00000000-0000-4000-8000-000000000001", "client-secret-for-tests"


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    look_up = socket.getaddrinfo

    def guarded(host, *rest, **named):
        if host != "127.0.0.1":
            pytest.fail(f"{host} was asked for")
        return look_up(host, *rest, **named)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture
def tokens():
    with serving_tokens() as server:
        yield server


@pytest.fixture
def exchange(secure, tokens, monkeypatch):
    monkeypatch.setenv("REPORTGEN_MAIL_SECRET", SECRET)
    with serving("starttls", CERTIFICATE) as server:
        usual = {"tenant": TENANT, "client_id": CLIENT, "authority": tokens.authority}
        server.set_up = lambda **own: secure(server, microsoft=usual | own)
        server.set_up()
        yield server


@pytest.fixture(scope="module")
def application():
    issued = AUTHORITY.issue_cert("reportgen.example", key_type=trustme.KeyType.RSA)
    key = serialization.load_pem_private_key(issued.private_key_pem.bytes(), None)
    return key, x509.load_pem_x509_certificate(issued.cert_chain_pems[0].bytes()), issued.private_key_and_cert_chain_pem


def test_a_secret_gets_one_token_for_all_connections(month, exchange, tokens):
    exchange.replies["RCPT", TWO] = ["drop"]
    output = month.send()
    assert (exchange.to, exchange.logins) == (EVERYBODY, ["XOAUTH2"] * 2)
    (form,) = tokens.forms
    asked = {"grant_type": "client_credentials", "scope": "https://outlook.office365.com/.default"}
    assert form.items() >= (asked | {"client_id": CLIENT, "client_secret": SECRET}).items()
    assert_nowhere(SECRET, month, output)
    assert_nowhere(TOKEN, month, output)


@pytest.mark.parametrize("kind", ["pem", "pfx"])
def test_a_certificate_signs_the_request(month, exchange, tokens, application, monkeypatch, kind):
    key, certificate, pem = application
    locked = serialization.BestAvailableEncryption(SECRET.encode())
    pfx = pkcs12.serialize_key_and_certificates(None, key, certificate, None, locked)
    month.write({"application": pem.bytes() if kind == "pem" else pfx})
    exchange.set_up(certificate="application")
    monkeypatch.delenv("REPORTGEN_MAIL_SECRET")
    if kind == "pfx":
        assert "If it has a passphrase" in month.send(status=1)
        monkeypatch.setenv("REPORTGEN_MAIL_SECRET", SECRET)
    month.send()
    (form,) = tokens.forms
    signed, end = form["client_assertion"], f"{tokens.authority}/{TENANT}/oauth2/v2.0/token"
    assert jwt.decode(signed, certificate.public_key(), ["RS256"], audience=end, leeway=60)["iss"] == CLIENT
    assert urlsafe_b64decode(jwt.get_unverified_header(signed)["x5t"] + "==") == certificate.fingerprint(hashes.SHA1())
    assert "client_secret" not in form and exchange.to == EVERYBODY


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ((401, {"error": "invalid_client", "error_description": f"AADSTS7000222: {SECRET} expired"}), "AADSTS7000222"),
        ((503, {}), "cannot be reached"),
        ((200, {"access_token": "of-no-use", "expires_in": 3599}), "SMTP.SendAsApp"),
    ],
)
def test_without_a_good_token_nobody_is_blamed(month, exchange, tokens, answer, said):
    tokens.answer = answer
    output = month.send(status=1)
    assert said in output and "0 refused, 0 unknown, 3 not sent" in output and SECRET not in output


@pytest.mark.parametrize(
    ("tenant", "said"), [("other.example", "does not know the tenant other.example"), ("a/b", "your directory's id")]
)
def test_a_wrong_tenant_gets_no_secret(month, exchange, tokens, tenant, said):
    exchange.set_up(tenant=tenant)
    assert said in month.send(status=1) and tokens.forms == []


def test_a_token_server_with_a_bad_certificate_gets_no_secret(month, exchange):
    with serving_tokens(trustme.CA().issue_cert("127.0.0.1")) as stranger:
        exchange.set_up(authority=stranger.authority)
        assert "has a certificate that fails" in month.send(status=1)
    assert stranger.forms == []


def test_without_the_extra_its_name_is_given(month, exchange, monkeypatch):
    monkeypatch.delitem(sys.modules, "reportgen.mail.connection.microsoft", raising=False)
    monkeypatch.setitem(sys.modules, "msal", None)
    assert "[microsoft]" in month.send(status=1)
