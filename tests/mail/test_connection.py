"""TLS and logins."""

import socket
import sys

import pytest
import trustme

from tests.mail.mailing import EVERYBODY, assert_nowhere
from tests.mail.server import AUTHORITY, CERTIFICATE, PASSWORD, TOKEN, serving


@pytest.mark.parametrize(
    ("security", "mechanism", "without"),
    [("starttls", "PLAIN", []), ("tls", "PLAIN", []), ("starttls", "LOGIN", ["PLAIN"])],
)
def test_a_password_over_tls(month, secure, security, mechanism, without):
    with serving(security, CERTIFICATE, auth_exclude_mechanism=without) as server:
        secure(server, security=security)
        output = month.send()
    assert (server.to, server.logins, server.encrypted) == (EVERYBODY, [mechanism], [True] * 3)
    assert_nowhere(PASSWORD, month, output)


@pytest.mark.parametrize(("token", "status"), [(TOKEN, 0), ("expired-token", 1)])
def test_xoauth2_with_a_token_from_a_command(month, secure, tmp_path, token, status):
    (tmp_path / "token_script.py").write_text(f"print({token!r})")
    with serving("starttls", CERTIFICATE) as server:
        secure(server, auth="xoauth2", secret_command=f'"{sys.executable}" ../token_script.py')
        output = month.send(status=status)
    assert (server.logins, server.to) == (["XOAUTH2"], [] if status else EVERYBODY)
    assert ("535" in output) == bool(status)
    assert_nowhere(token, month, output)


def test_535_stops_the_run_and_blames_no_recipient(month, secure, monkeypatch):
    with serving("starttls", CERTIFICATE) as server:
        secure(server, secret_env="OTHER_SECRET")
        assert "OTHER_SECRET is not set" in month.send(status=1)
        monkeypatch.setenv("OTHER_SECRET", "mistyped-secret")
        output = month.send(status=1)
        assert "535" in output and "0 refused, 0 unknown, 3 not sent" in output
        assert server.logins == ["PLAIN"]
        assert_nowhere("mistyped-secret", month, output)  # although this server quotes it
        monkeypatch.setenv("OTHER_SECRET", PASSWORD)
        month.send()
    assert server.to == EVERYBODY


def test_a_command_that_fails_is_not_quoted(month, secure, tmp_path):
    (tmp_path / "fail.py").write_text("import sys; print('half-secret'); sys.exit('half-secret')")
    with serving("starttls", CERTIFICATE) as server:
        secure(server, secret_command=f'"{sys.executable}" ../fail.py')
        output = month.send(status=1)
    assert "ended with status 1" in output and "half-secret" not in output


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.parametrize("certificate", [trustme.CA().issue_cert("127.0.0.1"), AUTHORITY.issue_cert("other.example")])
def test_a_bad_certificate_gets_no_login_and_no_mail(month, secure, security, certificate):
    with serving(security, certificate) as server:
        secure(server, security=security)
        assert "has a certificate that fails" in month.send(status=1)
    assert (server.logins, server.tried) == ([], [])


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({}, "does not offer STARTTLS"),
        ({"security": "tls"}, "does not speak TLS"),
        ({"security": "none"}, "no login is sent over an unencrypted connection"),
        ({"security": "tls", "ca_file": "nav.csv"}, "no certificate that we can read"),
        ({"password": PASSWORD}, "Unknown setting `password`"),
        ({"secret_env": PASSWORD}, "never the secret"),
        ({"sender": "Test House"}, "no e-mail address"),
        ({"unsubscribe": "example.org/out"}, "starts with https://"),
    ],
)
def test_no_login_without_encryption_or_with_wrong_settings(month, secure, settings, said):
    with serving() as server:  # it would take a login in the clear
        secure(server, **settings)
        output = month.send(status=1)
    assert said in output and PASSWORD not in output
    assert (server.logins, server.tried) == ([], [])


def test_a_server_that_is_not_there(month):
    with socket.socket() as ours:  # bound but not listening
        ours.bind(("127.0.0.1", 0))
        month.configure(host="127.0.0.1", port=ours.getsockname()[1])
        output = month.send(status=1)
    assert "cannot be reached" in output and "3 not sent" in output


@pytest.mark.parametrize(
    "reply",
    [
        "550 5.7.30 Basic authentication is not supported for Client Submission.",
        "535 5.7.139 Authentication unsuccessful, basic authentication is disabled.",
        "550 5.7.139 Authentication unsuccessful",
    ],
)
def test_a_tenant_without_password_login_is_told_the_setting(month, secure, reply):
    with serving("starttls", CERTIFICATE) as server:
        secure(server)
        server.replies["AUTH", None] = [reply]
        output = month.send(status=1)
    assert reply in output and "set `microsoft`" in output and "0 refused, 0 unknown, 3 not sent" in output


def test_a_refused_greeting_is_shown_and_the_name_is_a_setting(month, server):
    server.replies["EHLO", None] = ["421 4.7.0 Try again later, closing connection. (EHLO)"] * 4
    month.configure(server, ehlo_name="[127.0.0.1]")
    output = month.send(status=1)
    assert "answers EHLO [127.0.0.1] with: 421 4.7.0 Try again later" in output and "`ehlo_name`" in output
    month.configure(server, ehlo_name="reports.example.org\r\nNOOP")
    assert "like reports.example.org" in month.send(status=1)
    month.configure(server, ehlo_name="reports.example.org")
    month.send()
    assert server.names[4:] == ["reports.example.org"] and server.to == EVERYBODY
