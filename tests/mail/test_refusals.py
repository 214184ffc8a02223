"""Whose fault a refusal is: by step, code and repetition."""

from types import SimpleNamespace

import pytest

from reportgen.mail import courier
from reportgen.mail.replies import refusal
from tests.mail.mailing import EVERYBODY, HEADER, ONE, THREE, TWO

MANY = [f"desk{number}@example.org" for number in range(14)]


@pytest.fixture
def many(month, server):
    month.write({"recipients.csv": HEADER + "".join(f"{each},,en,abc,\n" for each in MANY)})
    month.configure(server, per_minute=10000)


@pytest.fixture
def pauses(monkeypatch, month):
    """The real ones, counted and not waited for."""
    waited = []
    monkeypatch.setattr(courier, "PAUSES", (0, 1, 4, 10))
    monkeypatch.setattr(courier, "time", SimpleNamespace(time=courier.time.time, sleep=waited.append))
    return waited


@pytest.mark.parametrize("step", ["sender", "recipient", "message"])
@pytest.mark.parametrize(
    "text",
    [
        *(f"5.2.{n} Sender throttled due to continuous mailbox full errors" for n in (251, 253, 254, 255)),
        "5.2.251 Absender gedrosselt",
        "5.7.1 Invalid credentials for relay [192.0.2.1]. The IP address you've registered does not match",
    ],
)
def test_the_account_is_at_fault_at_any_step(step, text):
    assert refusal(step, 550, text).verdict == "account"


@pytest.mark.parametrize(
    "text",
    [
        "5.7.133 RESOLVER.RST.SenderNotAuthenticatedForGroup; authentication required",
        "5.1.1 No such user at daily.example",
        "5.7.1 limited.example does not accept this message",
        "5.7.1 Refused by quota.limit.example, see https://daily.example/rate-limit",
        "5.1.2 Host not found: relay.denied.example",
        "5.2.1 The user you are trying to contact has reached a daily rate limit",
        "No mailbox here, says 5.2.251.7",
    ],
)
def test_words_do_not_make_it_the_accounts_fault(text):
    assert refusal("recipient", 550, text).verdict == "refused"


@pytest.mark.parametrize(("step", "address"), [("MAIL", "factsheets@example.org"), ("RCPT", TWO), ("DATA", TWO)])
def test_a_throttled_account_stops_the_run_and_a_plain_send_delivers_all(month, server, step, address):
    server.replies[step, address] = ["550 5.2.251 Sender throttled"] * 2
    output = month.send(status=1)
    assert "No recipient is at fault" in output and "0 refused" in output and THREE not in server.tried
    server.replies.clear()
    month.send()
    assert server.to == EVERYBODY


def test_a_closed_group_is_named_and_those_after_it_are_mailed(month, server):
    server.replies["RCPT", ONE] = ["550 5.7.133 Sender not authenticated for group; authentication required"]
    output = month.send(status=1)
    assert f"refused the message to {ONE}" in output and "2 sent, 0 already sent, 1 refused" in output
    assert server.to == [TWO, THREE]


def test_an_address_that_seems_the_accounts_fault_bars_the_way_only_once(month, server):
    server.replies["RCPT", ONE] = [f"554 5.7.1 <{ONE}>: Relay access denied"] * 9
    month.send(status=1)
    output = month.send(status=1)
    assert f"did not take the message to {ONE}" in output and "0 refused" in output
    assert server.to == [TWO, THREE]


@pytest.mark.parametrize(
    ("reply", "tried"),
    [("550 5.7.1 Not today, {}", 3), ("554 Blocked <{}>", 3), ("451 4.3.2 Busy", 3), ("550 5.1.1 <{}> unknown", 10)],
)
def test_the_same_answer_in_a_row_leaves_them_all_for_the_next_run(month, server, many, reply, tried):
    server.replies = {("RCPT", each): [reply.format(each)] * 9 for each in MANY[1:]}
    assert "1 sent, 0 already sent, 0 refused, 0 unknown, 13 not sent." in month.send(status=1)
    assert set(server.tried) == set(MANY[: 1 + tried])
    assert "0 refused" in month.send(status=1)
    server.replies.clear()
    month.send()
    assert server.to == MANY


def test_bad_addresses_side_by_side_do_not_bar_the_way_for_good(month, server, many):
    server.replies = {("RCPT", each): ["550 No such user"] * 9 for each in MANY[:4]}
    month.send(status=1)
    assert "10 sent, 0 already sent, 4 refused, 0 unknown." in month.send(status=1)


def test_a_few_dead_addresses_or_different_refusals_stop_nothing(month, server, many):
    replies = [*["550 5.1.1 No such user"] * 4, "550 5.7.1 Policy", "552 5.2.2 Full", "550 5.7.1 Policy"]
    server.replies = {("RCPT", each): [reply] for each, reply in zip(MANY, replies, strict=False)}
    assert "7 sent, 0 already sent, 7 refused, 0 unknown." in month.send(status=1)


def test_a_server_that_never_confirms_leaves_few_in_doubt(month, server, many):
    server.replies = {("DATA", each): ["cut"] for each in MANY}
    assert "3 unknown, 11 not sent." in month.send(status=1)


def test_a_busy_server_costs_three_recipients_pauses(month, server, many, pauses):
    server.replies = {("RCPT", each): ["451 4.3.2 Busy"] * 9 for each in MANY}
    month.send(status=1)
    assert sum(pauses) == 3 * 15


def test_a_server_that_yields_only_at_the_last_try_is_not_waited_for_without_end(
    month, server, many, pauses, monkeypatch
):
    monkeypatch.setattr(courier, "PATIENCE", 30)
    server.replies = {("RCPT", each): ["451 4.3.2 Busy"] * 3 for each in MANY}
    assert "2 sent" in month.send(status=1)
    assert sum(pauses) == 30
