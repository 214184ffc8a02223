"""Who is due which sheets: what they asked for, less what the ledger shows they have."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from reportgen.mail.bodies import Letter
from reportgen.mail.ledger import Entry, Ledger
from reportgen.mail.recipients import Recipient
from reportgen.mail.report import Report
from reportgen.mail.sendable import Sendable, Sheet
from reportgen.model.findings import ReportError, error, warning


@dataclass(frozen=True)
class Choices:
    """What only a person may decide."""

    correction: bool = False
    partial: bool = False
    resend: tuple[str, ...] = ()
    mark_sent: tuple[str, ...] = ()


def settle_doubts(ledger: Ledger, choices: Choices) -> None:
    resend, mark_sent = ({address.strip().lower() for address in each} for each in (choices.resend, choices.mark_sent))
    if "refused" in resend:  # all of them, as after a fault of the server. No such word for unknown ones.
        resend = resend - {"refused"} | set(ledger.refused())
    if both := sorted(resend & mark_sent):
        raise ReportError(error("usage", f"{both[0]} is named in --resend and in --mark-sent. Choose one."))
    doubts = {}
    for address in sorted(resend | mark_sent):
        states = ("unknown", "refused") if address in resend else ("unknown",)
        doubts[address] = {entry.message: entry for entry in ledger.history(address) if entry.state in states}
        if not doubts[address]:
            raise ReportError(error("usage", f"No message of this month to {address} is {' or '.join(states)}."))
    for address, entries in doubts.items():
        for entry in entries.values():
            option = "--resend" if address in resend else "--mark-sent"
            detail = f"{entry.state}, then {option}: {entry.detail}"
            ledger.settle(entry.message, "failed" if address in resend else "sent", detail)


def letters_due(
    recipients: Iterable[Recipient],
    suppressed: Collection[str],
    sendable: Sendable,
    ledger: Ledger,
    choices: Choices,
    report: Report,
) -> list[Letter]:
    """Everybody who gets no letter is entered in the report."""
    letters, holds, superseded = [], dict[str, list[str]](), []
    for recipient in recipients:
        if recipient.key in suppressed:
            report.note(recipient, "suppressed")
            continue
        history = ledger.history(recipient.key)
        if in_doubt(recipient, history, report):
            continue
        had = {(entry.fund, entry.share_class): entry.hash for entry in history}
        wanted = sendable.wanted_by(recipient)
        ready = [each for each in wanted.values() if isinstance(each, Sheet)]
        changed = [sheet for sheet in ready if had.get(sheet.key, sheet.hash) != sheet.hash]
        due = [sheet for sheet in ready if sheet.key not in had or (choices.correction and sheet in changed)]
        held = [why for key, why in wanted.items() if isinstance(why, str) and (choices.correction or key not in had)]
        for why in held:
            holds.setdefault(why, []).append(recipient.address)
            report.note(recipient, "held back")
        if changed and not choices.correction:
            superseded.append(recipient.address)
        if due and (choices.partial or not held):
            letters.append(Letter(recipient, due, correction=choices.correction and bool(changed)))
        elif history:
            report.note(recipient, "already sent")
        elif not held:
            report.note(recipient, "nothing due")
            problem = f"{recipient.address} gets nothing: none of their classes is open on the as-of date."
            report.findings.append(warning("mail", problem, recipient.where))
    report.findings += (error("mail", f"Not sent to {_some(who)}: {why}.") for why, who in holds.items())
    if superseded:
        problem = f"Documents have changed since they were sent to {_some(superseded)}"
        report.findings.append(warning("mail", f"{problem}. To send the new ones, add --correction."))
    return letters


def in_doubt(recipient: Recipient, history: list[Entry], report: Report) -> bool:
    """Nothing more goes to an address until a person has settled what became of the last message."""
    for entry in history:
        if entry.state == "unknown":
            report.unknown(recipient, entry.message_id, f"{entry.at[:16].replace('T', ' ')} UTC, {entry.detail}")
        elif entry.state == "refused":
            report.refused(recipient, entry.detail)
    return any(entry.state != "sent" for entry in history)


def _some(addresses: list[str]) -> str:
    return ", ".join(addresses[:3]) + (f" and {len(addresses) - 3} more" if len(addresses) > 3 else "")
