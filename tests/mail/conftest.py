import pytest

from reportgen.mail import courier
from tests.mail.mailing import RECIPIENTS, Mailing
from tests.mail.server import AUTHORITY, PASSWORD, USER, serving


@pytest.fixture
def unapproved(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.setattr(courier, "PAUSES", (0,) * len(courier.PAUSES))
    month = Mailing.copy(tmp_path, tmp_path_factory)
    month.write({"recipients.csv": RECIPIENTS})
    return month


@pytest.fixture
def month(unapproved):
    unapproved.approve()
    unapproved.configure()
    return unapproved


@pytest.fixture
def server(unapproved, request):
    """The house is set up to mail to it."""
    if "month" in request.fixturenames:
        request.getfixturevalue("month")
    with serving() as mailbox:
        unapproved.configure(mailbox)
        yield mailbox


@pytest.fixture
def secure(month, monkeypatch):
    """Gives a function that sets the house up to log in to a server."""
    month.write({"ca.pem": AUTHORITY.cert_pem.bytes()})
    monkeypatch.setenv("REPORTGEN_MAIL_SECRET", PASSWORD)
    return lambda server, **settings: month.configure(
        server, **{"security": "starttls", "ca_file": "ca.pem", "username": USER} | settings
    )
