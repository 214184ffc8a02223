"""Nobody is mailed twice after a rename, an upgrade, or the loss of the ledger."""

import re
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path
from shutil import copytree

import pytest

from reportgen.mail.due import Choices
from reportgen.mail.ledger.file import open_ledger
from reportgen.mail.send import settle
from reportgen.mail.state import month_entries, month_state
from tests.mail.mailing import EVERYBODY, HEADER, ONE, THREE, TWO, Mailing
from tests.mail.server import attachments, serving

LEDGER, AS_OF = "records/ledger.sqlite", date(2024, 11, 30)


@pytest.fixture
def released(tmp_path):
    """Mailed by the first release to two recipients, with a server to mail to."""
    house = Mailing(copytree(Path(__file__).parents[1] / "promises/ed883e9/house", tmp_path / "released"))
    with serving() as house.server:
        settings = house.root / "reportgen.yaml"
        settings.write_text(re.sub(r"port: \d+", f"port: {house.server.port}", settings.read_text("utf-8")), "utf-8")
        yield house


def format_1(month):
    with closing(sqlite3.connect(month.root / LEDGER)) as ledger:
        ledger.executescript((Path(__file__).parent / "ledger-format-1.sql").read_text())


def rows(month, query):
    with closing(sqlite3.connect(month.root / LEDGER)) as ledger:
        return ledger.execute(query).fetchall()


def test_a_renamed_fund_or_class_is_known_by_its_isin(month, server):
    month.write({"recipients.csv": f"{HEADER}{ONE},,en,CH0999000018,\n"})
    month.send()
    (month.root / "funds/xyz.yaml").rename(month.root / "funds/equity.yaml")
    month.edit("funds/equity.yaml", "id: A,", "id: A-CHF,")
    month.build("--lang", "en")
    month.approve()
    assert "0 sent, 1 already sent" in month.send()
    assert "1 sent" in month.send("--correction")
    assert server.to == [ONE, ONE] and list(month_state(month.root, month.root / "output", AS_OF).funds) == ["equity"]


def test_a_renamed_class_without_an_isin_waits_for_a_persons_word(month, server):
    month.write({"recipients.csv": f"{HEADER}{ONE},,en,abc,\n"})
    month.send()
    month.edit("funds/abc.yaml", "id: A,", "id: B,")
    month.build("--lang", "en")
    month.approve()
    assert '--renamed "abc/A=FUND/CLASS"' in month.send("--partial", status=1)
    assert "no class 'abc/C'" in month.send("--renamed", "abc/A=abc/C", status=2)
    assert "held 'abc/Z'" in month.send("--renamed", "abc/Z=abc/B", status=2)
    assert "1 to send" in month.send("--renamed", "abc/A=none", "--dry-run")
    month.send("--renamed", "abc/A=abc/B")
    assert "0 sent, 1 already sent" in month.send()
    assert server.to == [ONE]


def test_format_1_keeps_every_row_and_gains_the_isins(month, server):
    format_1(month)
    messages, frozen = rows(month, "SELECT * FROM message"), (month.root / LEDGER).read_bytes()
    files = rows(month, "SELECT * FROM attachment")
    month.send("--dry-run", status=1)
    assert (month.root / LEDGER).read_bytes() == frozen
    month.send(status=1)
    assert rows(month, "PRAGMA user_version") == [(2,)] and rows(month, "SELECT * FROM message") == messages
    isins = ["CH0999000018", None, "CH0999000018", "CH0999000026", "CH0999000018"]
    assert rows(month, "SELECT * FROM attachment") == [(*a, b, None) for a, b in zip(files, isins, strict=True)]


def test_a_rename_before_the_first_send_of_this_version_holds_back(released):
    released.write({"recipients.csv": f"email,language,classes\n{ONE},en,equity\n"})
    (released.root / "funds/xyz.yaml").rename(released.root / "funds/equity.yaml")
    released.build("--lang", "en")
    released.approve()
    assert "1 held back" in released.send(status=1)
    assert "1 already sent" in released.send("--renamed", "xyz=equity")
    assert released.server.tried == []


@pytest.mark.parametrize(("choice", "again"), [("mark-sent", []), ("send", EVERYBODY)])
def test_a_lost_ledger_is_refused_until_a_person_decides(month, server, choice, again):
    month.send()
    assert "not lost" in month.send("--lost-ledger", choice, status=2)
    (month.root / LEDGER).unlink()
    month.send("--lost-ledger", choice, "--dry-run")
    for arguments in ((), ("--dry-run",)):
        assert "mailed-2024-11-30.json shows" in month.send(*arguments, status=1)
    month.send("--lost-ledger", choice, "--resend", ONE, status=2)  # it fails once the new ledger is there
    assert "Restore the newest ledger" in month.send(status=1)
    month.send("--lost-ledger", choice)
    assert "3 already sent" in month.send()
    assert server.to == EVERYBODY + again


def test_a_ledger_from_an_old_backup_is_refused(month, server):
    server.replies["RCPT", TWO] = ["550 5.4.5 Quota"]
    month.send(status=1)
    old = (month.root / LEDGER).read_bytes()
    month.send()
    newest = (month.root / LEDGER).read_bytes()
    month.write({LEDGER: old})
    assert "lacks messages" in month.send(status=1)
    month.write({LEDGER: newest})
    assert "3 already sent" in month.send()


@pytest.mark.parametrize("sign", [".sending", "approval-2024-11-30.json"])
def test_a_ledger_that_the_first_release_made_is_missed_too(released, sign):
    (released.root / LEDGER).unlink()
    if sign == ".sending":
        released.write({"records/.sending": ""})
    else:
        path = released.root / "records" / sign
        path.write_text(re.sub(r'"by": "[^"]*"', '"by": null', path.read_text("utf-8")), "utf-8")
    assert f"{sign} shows" in released.send(status=1)
    assert released.server.tried == []


def test_a_send_that_mailed_nothing_leaves_no_false_sign(month):
    assert "No server is named" in month.send(status=1)
    with serving() as server:
        month.configure(server)
        month.send()
    assert server.to == EVERYBODY


def test_a_commit_waits_for_the_disk(tmp_path):
    with closing(open_ledger(tmp_path / "ledger.sqlite", rehearsal=False)) as db:
        assert [db.execute(f"PRAGMA {each}").fetchone()[0] for each in ("synchronous", "fullfsync")] == [3, 1]


def test_the_state_of_a_month_changes_no_file(month, server):
    def files():
        return {path: path.read_bytes() for path in month.root.rglob("*") if path.is_file()}

    format_1(month)
    month.edit("recipients.csv", THREE, f"four@example.org,,en,abc,\n{THREE}")
    before = files()
    state = month_state(month.root, month.root / "output", AS_OF)
    assert [each.outcome for each in state.recipients] == ["already sent", "refused", "due", "unknown"]
    assert {each.answer for each in state.recipients[1].deliveries} == {"550 5.1.1 No such user"}
    assert [(each.address, each.state) for each in state.funds["abc"]] == [(ONE, "sent"), ("four@example.org", "due")]
    assert len(month_state(month.root, month.root / "nowhere", AS_OF).funds["xyz"]) == 4
    assert files() == before
    settle(month.root, AS_OF, Choices(mark_sent=(THREE,)))
    assert month_entries(month.root, AS_OF)[-1].state == "sent" and server.tried == []


def test_a_test_message_is_recorded_nowhere_and_names_no_client(month, server):
    month.configure(server, unsubscribe="https://example.org/out/{email}")
    month.write({"recipients.csv": f"{HEADER}{TWO},Anlagekommission,de,xyz,yes\n"})
    records = {path: path.read_bytes() for path in (month.root / "records").iterdir()}
    assert "250 Queued" in month.send("--test", "me@example.org")
    assert {path: path.read_bytes() for path in (month.root / "records").iterdir()} == records
    (message,) = server.messages
    assert server.to == ["me@example.org"] and message["Subject"].startswith("[Test] ")
    assert list(attachments(message)) == ["factsheet_xyz_A_de.pdf"]
    assert not re.search("Anlagekommission|two", message.get_body(("plain",)).get_content())
    month.send("--test", TWO)
    assert len(attachments(server.messages[1])) == 2 and "1 sent" in month.send()


def test_a_test_message_needs_no_build_and_carries_nothing_unapproved(unapproved, server):
    for as_of in ("2024-11-30", "2024-12-31"):
        assert "the test holds none" in unapproved.send("--test", ONE, as_of=as_of)
    assert [attachments(each) for each in server.messages] == [{}, {}]
    server.replies["RCPT", ONE] = ["550 5.1.1 No such user"]
    assert "No such user" in unapproved.send("--test", ONE, status=1)
    unapproved.send("--test", ONE, "--dry-run", status=2)
    unapproved.send("--test", "nobody", status=2)
    assert not (unapproved.root / "records").exists()
