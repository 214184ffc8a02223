"""Nobody is mailed twice, and nobody is skipped unnoticed."""

import signal
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from shutil import copytree, rmtree
from types import SimpleNamespace

import pytest

from reportgen.mail import courier
from reportgen.mail.replies import refusal
from tests.mail.mailing import EVERYBODY, ONE, RECIPIENTS, THREE, TWO
from tests.mail.server import attachments
from tests.month import finish, wait_for

LEDGER = "records/ledger.sqlite"


def test_a_second_run_sends_nothing_whatever_the_output_folder(month, server, tmp_path):
    month.send()
    assert "0 sent, 3 already sent" in month.send()
    copytree(month.root / "output", tmp_path / "elsewhere")
    rmtree(month.root / "output")
    month.edit("recipients.csv", f"{ONE},Advisory Team,en", "ONE@example.org,Advisory Team,de")
    assert "0 sent, 3 already sent" in month.send("--out", tmp_path / "elsewhere")
    assert "0 to send, 3 already sent" in month.send("--out", tmp_path / "elsewhere", "--dry-run")
    assert server.to == EVERYBODY


def test_a_new_recipient_and_a_new_class_get_only_what_is_new(month, server):
    month.send()
    month.write({"recipients.csv": f"{RECIPIENTS}{THREE},,en,abc,\nfour@example.org,,en,abc,\n"})
    month.send()
    assert server.to[3:] == [THREE, "four@example.org"]
    assert list(attachments(server.messages[3])) == ["factsheet_abc_A_en.pdf"]


def test_a_correction_is_an_explicit_act_and_goes_once(month, server):
    month.send()
    month.edit("funds/abc.yaml", "ABC Fund", "ABC Fonds")
    month.build()
    month.send("--correction", status=1)  # not approved yet
    month.approve()
    assert "add --correction" in month.send()
    assert server.to == EVERYBODY
    assert "1 sent, 2 already sent" in month.send("--correction")
    assert "0 sent, 3 already sent" in month.send("--correction")
    assert server.to == [*EVERYBODY, ONE]
    assert server.messages[3]["Subject"].startswith("Correction: ")
    assert attachments(server.messages[3]) == {"factsheet_abc_A_en.pdf": month.pdfs()["factsheet_abc_A_en.pdf"]}


@pytest.mark.parametrize(
    ("step", "reply"),
    [("RCPT", "451 4.7.1 Later"), ("DATA", "451 4.3.0 Later"), ("RCPT", "421 Closing"), ("RCPT", "drop")],
)
def test_451_is_retried_in_the_same_run(month, server, step, reply):
    server.replies[step, TWO] = [reply, reply]
    assert "3 sent" in month.send()
    assert server.to == EVERYBODY and server.tried.count(TWO) == 3


def test_a_lasting_451_is_left_to_the_next_run(month, server):
    server.replies["DATA", TWO] = ["451 4.3.0 Later"] * 4
    assert "2 sent, 0 already sent, 0 refused, 0 unknown, 1 not sent." in month.send(status=1)
    assert "1 sent, 2 already sent" in month.send()
    assert server.to == [ONE, THREE, TWO]


@pytest.mark.parametrize(("step", "whom"), [("RCPT", TWO), ("DATA", "refused")])
def test_550_is_not_retried_unasked(month, server, step, whom):
    server.replies[step, TWO] = ["550 5.1.1 No such user"]
    output = month.send(status=1)
    assert "recipients.csv:3" in output and "No such user" in output and "2 sent, 0 already sent, 1 refused" in output
    assert "0 sent, 2 already sent, 1 refused" in month.send(status=1)
    assert server.tried == EVERYBODY
    month.send("--resend", whom)
    assert server.to == [ONE, THREE, TWO]


@pytest.mark.parametrize(
    ("step", "address", "reply"),
    [
        ("DATA", TWO, "550 5.4.5 Daily user sending quota exceeded"),
        ("MAIL", "factsheets@example.org", "530 5.7.0 Log in"),
    ],
)
def test_a_refusal_of_the_account_stops_the_run_and_blames_no_recipient(month, server, step, address, reply):
    server.replies[step, address] = [reply]
    output = month.send(status=1)
    assert "0 refused" in output and "recipients.csv" not in output and THREE not in server.tried
    month.send()
    assert server.to == EVERYBODY


@pytest.mark.parametrize(
    ("code", "text", "verdict"),
    [
        (552, "5.2.2 Mailbox quota exceeded", "refused"),
        (552, "5.2.2 The email account that you tried to reach is over quota", "refused"),
        (552, "5.3.4 Message size exceeds fixed limit", "refused"),
        (550, "5.1.1 <daily.quota@example.org>: unknown user", "refused"),
        (550, "5.7.1 Rejected by the policy of this domain", "refused"),
        (550, "Quota exceeded", "account"),
        (554, "5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", "account"),
        (554, "5.7.1 <two@example.org>: Relay access denied", "account"),
        (550, "5.7.60 Client does not have permissions to send as this sender", "account"),
        (452, "4.2.2 Quota", "later"),
    ],
)
def test_whose_fault_a_refusal_is(code, text, verdict):
    assert refusal("recipient", code, text).verdict == verdict


@pytest.mark.parametrize(("choice", "afterwards"), [("--mark-sent", []), ("--resend", [TWO])])
def test_a_connection_cut_after_the_body_is_unknown_until_a_person_decides(month, server, choice, afterwards):
    server.replies["DATA", TWO] = ["cut"]
    output = month.send(status=1)
    assert "2 sent, 0 already sent, 0 refused, 1 unknown." in output and server.messages[1]["Message-ID"] in output
    assert "0 sent, 2 already sent, 0 refused, 1 unknown." in month.send("--correction", status=1)
    month.send(choice, ONE, status=2)
    month.send(choice, TWO, "--dry-run")
    month.send(status=1)
    assert server.to == EVERYBODY
    month.send(choice, TWO)
    assert "3 already sent" in month.send()
    assert server.to == EVERYBODY + afterwards


@pytest.mark.parametrize(
    ("step", "status", "summary"),
    [
        ("RCPT", 0, "2 sent, 1 already sent, 0 refused, 0 unknown"),
        ("DATA", 1, "1 sent, 1 already sent, 0 refused, 1 unknown"),
    ],
)
def test_the_sender_is_killed_midway_and_run_again(month, server, step, status, summary):
    server.replies[step, TWO] = ["stall"]
    with month.started("send") as started:
        wait_for(server.stalled.is_set)
        started.kill()
    assert summary in month.send(status=status)
    assert server.to == EVERYBODY


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_gives_a_true_summary(month, server):
    server.replies["DATA", TWO] = ["stall"]
    with month.started("send") as started:
        wait_for(server.stalled.is_set)
        started.send_signal(signal.SIGINT)
        assert "1 sent, 0 already sent, 0 refused, 1 unknown, 1 not sent." in finish(started, 1)


def test_two_senders_at_once(month, server):
    server.replies["RCPT", TWO] = ["stall"]
    with month.started("send") as first:
        wait_for(server.stalled.is_set)
        with month.started("send") as second:
            assert "Waiting for another reportgen" in second.stdout.readline()
            assert server.to == [ONE]
            server.go_on.set()
            assert "3 sent" in finish(first)
            assert "0 sent, 3 already sent" in finish(second)
    assert server.to == EVERYBODY


def test_the_rate_limit_holds_across_runs(month, server, monkeypatch):
    waits = []
    monkeypatch.setattr(
        courier, "time", SimpleNamespace(time=courier.time.time, sleep=lambda s: s and waits.append(len(server.to)))
    )
    month.configure(server, per_minute=2)
    month.send()
    month.write({"recipients.csv": f"{RECIPIENTS}four@example.org,,en,abc,\n"})
    month.send()
    assert waits == [2, 3] and len(server.to) == 4


def test_a_ledger_of_format_1_is_read(month, server):
    with closing(sqlite3.connect(month.root / LEDGER)) as ledger:
        ledger.executescript((Path(__file__).parent / "ledger-format-1.sql").read_text())
    assert "0 sent, 1 already sent, 1 refused, 1 unknown." in month.send(status=1)
    assert server.tried == []


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda content: content[:63] + b"\3" + content[64:], "has format 3"),
        (lambda content: b"", "damaged"),
        (lambda content: b"not a database" * 99, "damaged"),
        (lambda content: content[:5000], "damaged"),
    ],
)
def test_a_newer_or_damaged_ledger_stops_everything(month, server, spoil, said):
    month.send()
    path = month.root / LEDGER
    path.write_bytes(spoiled := spoil(path.read_bytes()))
    for output in (month.send(status=1), month.send("--dry-run", status=1)):
        assert said in output and "ledger.sqlite" in output
    assert server.to == EVERYBODY and path.read_bytes() == spoiled
