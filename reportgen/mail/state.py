"""Where a month's mailing stands, by recipient and by fund. It writes nothing, and waits for no running `send`."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path
from typing import Literal

from reportgen.mail.due import Choices, letters_due
from reportgen.mail.known_classes import KnownClasses
from reportgen.mail.ledger.month import Entry, Ledger
from reportgen.mail.ledger.renames import class_of
from reportgen.mail.mailing import Mailing, read_mailing
from reportgen.mail.report import Outcome, Report
from reportgen.model.findings import Finding, collect
from reportgen.release.approve import built_folder


@dataclass(frozen=True)
class Delivery:
    """What last became of one class's sheet for one address."""

    address: str
    fund: str
    share_class: str
    state: Literal["due", "sent", "refused", "unknown", "not sent"]
    answer: str = ""  # the server's
    at: datetime | None = None
    message_id: str = ""


@dataclass(frozen=True)
class RecipientState:
    address: str
    name: str
    language: str
    market: str
    outcome: Outcome | Literal["due"]  # what a plain `send` would make of it
    deliveries: list[Delivery]


@dataclass
class MonthState:
    recipients: list[RecipientState] = field(default_factory=list)  # of the list, if it can be read
    funds: dict[str, list[Delivery]] = field(default_factory=dict)  # also to those who have left the list
    findings: list[Finding] = field(default_factory=list)  # what `send` would say


def month_entries(root: Path, as_of: date) -> list[Entry]:
    """The ledger's own rows, oldest first. It loads no house. Raises ReportError if the ledger is lost or damaged."""
    with closing(Ledger(root, as_of, rehearsal=True)) as ledger:
        return ledger.entries()


def month_state(root: Path, out: Path, as_of: date) -> MonthState:
    """Raises no ReportError. Without a build, or with a faulty list, `funds` still shows what the ledger holds."""
    state, report = MonthState(), Report()
    mailing: Mailing | None = None
    with collect(state.findings):
        mailing = read_mailing(root, built_folder(root, out, as_of), as_of, False, found := list[Finding]())
        state.findings += found
    with collect(state.findings), closing(Ledger(root, as_of, rehearsal=True)) as ledger:
        latest = _latest(ledger.entries(), mailing.known if mailing else None)
        letters = letters_due(mailing, ledger, Choices(), report) if mailing else []
        for letter in letters:
            for sheet in letter.sheets:
                latest.setdefault((letter.recipient.key, *sheet.key), Delivery(letter.recipient.key, *sheet.key, "due"))
        own: dict[str, list[Delivery]] = {}
        for delivery in latest.values():
            own.setdefault(delivery.address, []).append(delivery)
            state.funds.setdefault(delivery.fund, []).append(delivery)
        state.recipients += (
            RecipientState(
                each.address,
                each.name,
                each.language,
                each.market.code,
                report.outcomes.get(each.key) or "due",
                own.get(each.key, []),
            )
            for each in (mailing.recipients if mailing else ())
        )
    state.findings += report.findings
    return state


def _latest(entries: Iterable[Entry], known: KnownClasses | None) -> dict[tuple[str, str, str], Delivery]:
    latest = {}
    for entry in entries:
        key = (class_of(entry, known) if known else None) or (entry.fund, entry.share_class)
        latest[entry.recipient, *key] = Delivery(
            entry.recipient,
            *key,
            "not sent" if entry.state == "failed" else entry.state,
            entry.detail,
            datetime.fromisoformat(entry.at),
            entry.message_id,
        )
    return latest
