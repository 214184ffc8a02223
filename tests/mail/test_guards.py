"""What must never leave the house, with or without approval."""

from datetime import date
from shutil import rmtree
from types import SimpleNamespace

import pytest

from tests.mail.mailing import EVERYBODY, HEADER, ONE, THREE, TWO
from tests.mail.server import attachments
from tests.support import FUND

DECEMBER = "2024-12-31"


def draft(month):
    month.build("--draft", "--fund", "abc", "--lang", "en")


def blocked(month):
    month.write({"abc.csv": "date,value\n"})
    month.build(status=1)


def unreadable(month):
    month.edit("funds/abc.yaml", "classes", "klasses")
    month.build(status=1)


def edited(month):
    with (month.folder / "factsheet_abc_A_en.pdf").open("ab") as file:
        file.write(b"\n")


def deleted(month):
    (month.folder / "factsheet_abc_A_en.pdf").unlink()


def data_changed_and_not_rebuilt(month):
    month.edit("abc.csv", "\n2024-11-29,", "\n2024-12-01,")


def test_nothing_goes_without_approval(unapproved, server):
    for arguments in ((), ("--dry-run",), ("--partial",)):
        assert "is not approved" in unapproved.send(*arguments, status=1)
    assert server.tried == [] and not list(unapproved.folder.glob("mail/*"))


@pytest.mark.parametrize("approval", ["required", "none"])
@pytest.mark.parametrize("spoil", [draft, blocked, unreadable, edited, deleted, data_changed_and_not_rebuilt])
def test_a_spoiled_document_holds_back_its_recipients_only(unapproved, server, approval, spoil):
    unapproved.configure(server, approval=approval)
    if approval == "required":
        unapproved.approve(*(("--fund", "xyz") if spoil is draft else ()))
    if spoil is draft and approval == "required":
        (records := unapproved.root / "records").rename(aside := unapproved.root / "aside")
        draft(unapproved)  # as if it had been made before the approval
        aside.rename(records)
    else:
        spoil(unapproved)
    output = unapproved.send(status=1)
    assert f"Not sent to {ONE}" in output and "1 held back" in output
    assert server.to == [TWO, THREE]


def test_a_rebuilt_document_needs_a_new_approval(month, server):
    month.edit("funds/abc.yaml", "ABC Fund", "ABC Fonds")
    month.build()
    assert "abc/A in en is not approved" in month.send(status=1)
    month.approve()
    assert "1 sent, 2 already sent" in month.send()
    assert server.to == [TWO, THREE, ONE]


def test_partial_sends_what_is_ready_and_the_rest_follows(unapproved, server):
    unapproved.approve("--fund", "xyz")
    unapproved.send("--partial", status=1)
    unapproved.approve()
    unapproved.send()
    assert server.to == [*EVERYBODY, ONE]
    assert [list(attachments(server.messages[n])) for n in (0, 3)] == [
        ["factsheet_xyz_A_en.pdf"],
        ["factsheet_abc_A_en.pdf"],
    ]


def test_a_mistake_in_the_house_stops_everything(month, server):
    month.edit("reportgen.yaml", "languages", "langages")
    assert "langages" in month.send(status=1)
    assert server.tried == []


def test_rows_added_after_the_as_of_date_stop_nothing(month, server):
    month.edit("nav.csv", "2024-12-31,", "2025-01-02,")
    month.send()
    assert server.to == EVERYBODY


def test_unattended_mail_stops_at_a_restatement_until_it_is_acknowledged(unapproved, server):
    month = unapproved
    month.configure(server, approval="none")
    month.write({"recipients.csv": f"{HEADER}{ONE},,en,xyz,\n{TWO},,en,abc,\n"})
    month.build()
    month.send()
    rmtree(month.root / "output")
    month.correct_nav()
    assert "2024-10 from 1.0000 % to 1.5000 %" in month.build("--lang", "en", as_of=DECEMBER)
    for _ in range(2):
        assert "restated figures" in month.send(as_of=DECEMBER, status=1)
    assert server.to == [ONE, TWO, TWO]
    month.approve("--acknowledge", as_of=DECEMBER)
    month.send(as_of=DECEMBER)
    assert server.to == [ONE, TWO, TWO, ONE]


def test_an_unattended_mailing_is_no_approval(unapproved, server):
    unapproved.configure(server, approval="none")
    unapproved.send()
    unapproved.configure(server)
    unapproved.write({"recipients.csv": f"{HEADER}four@example.org,,en,abc,\n"})
    assert "is not approved" in unapproved.send(status=1)


@pytest.mark.parametrize(("today", "warned"), [(date(2025, 1, 29), False), (date(2025, 1, 30), True)])
def test_figures_more_than_60_days_old_get_a_warning(month, server, monkeypatch, today, warned):
    monkeypatch.setattr("reportgen.mail.send.date", SimpleNamespace(today=lambda: today))
    output = month.send()
    assert ("are 61 days old" in output) == ("days old" in output) == warned
    assert server.to == EVERYBODY and "days old" not in month.send()


def test_a_held_doubt_holds_its_fund_back_in_an_unattended_run(unapproved, server):
    month = unapproved
    month.configure(server, house="doubts: hold\n", approval="none")
    month.write({"recipients.csv": f"{HEADER}{ONE},,en,abc,\n{TWO},,en,xyz,\n", "payouts.csv": b""})
    month.write({"funds/xyz.yaml": FUND.replace("nav.csv", "abc.csv")})  # without the spikes of its own data
    month.edit("funds/abc.yaml", "abc.csv}", "abc.csv, distributions: payouts.csv}")
    month.build("--lang", "en")
    for _ in range(2):
        assert "abc/A in en is in doubt (file-empty)" in month.send(status=1)
    assert server.to == [TWO]
    month.approve("--acknowledge")
    month.send()
    assert server.to == [TWO, ONE]
