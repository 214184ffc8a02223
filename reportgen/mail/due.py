"""Who is due which sheets: what they asked for, less what the ledger shows they have."""

from dataclasses import dataclass
from typing import Literal

from reportgen.mail.bodies import Letter
from reportgen.mail.ledger.month import Entry, Ledger
from reportgen.mail.ledger.renames import class_of, possibly_renamed
from reportgen.mail.mailing import Mailing
from reportgen.mail.recipients import Recipient
from reportgen.mail.report import Report, some
from reportgen.mail.sendable import LeftOut, Sheet
from reportgen.model.findings import ReportError, error, warning
from reportgen.release.file_names import require_distinct


@dataclass(frozen=True)
class Choices:
    """What only a person may decide."""

    correction: bool = False
    partial: bool = False
    resend: tuple[str, ...] = ()
    mark_sent: tuple[str, ...] = ()
    renamed: tuple[str, ...] = ()  # each `old=new`
    lost_ledger: Literal["send", "mark-sent"] | None = None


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


def letters_due(mailing: Mailing, ledger: Ledger, choices: Choices, report: Report) -> list[Letter]:
    """Everybody who gets no letter is entered in the report."""
    letters, superseded = [], []
    holds, omissions = dict[str, list[str]](), dict[str, list[str]]()
    for recipient in mailing.recipients:
        if recipient.key in mailing.suppressed:
            report.note(recipient, "suppressed")
            continue
        wanted = mailing.sendable.wanted_by(recipient)
        ready = [each for each in wanted.values() if isinstance(each, Sheet)]
        if choices.lost_ledger == "mark-sent" and ready:
            ledger.add(recipient.key, "", [each.attachment for each in ready], "sent", "--lost-ledger mark-sent")
        history = ledger.history(recipient.key)
        if in_doubt(recipient, history, report):
            continue
        had = {class_of(entry, mailing.known): entry.hash for entry in history}
        changed = [sheet for sheet in ready if had.get(sheet.key, sheet.hash) != sheet.hash]
        held = [why for key, why in wanted.items() if isinstance(why, str) and (choices.correction or key not in had)]
        due = []
        for sheet in ready:
            if sheet.key not in had and (why := possibly_renamed(history, sheet.share_class.isin, mailing.known)):
                held.append(why)
            elif sheet.key not in had or (choices.correction and sheet in changed):
                due.append(sheet)
        for why in dict.fromkeys(held):
            holds.setdefault(why, []).append(recipient.address)
            report.note(recipient, "held back")
        if changed and not choices.correction:
            superseded.append(recipient.address)
        if due and (choices.partial or not held):
            require_distinct(((each.path.name, each.name) for each in due), mailing.house.at("file_names"))
            letters.append(Letter(recipient, due, correction=choices.correction and bool(changed)))
            for omission in (each for each in wanted.values() if isinstance(each, LeftOut)):
                omissions.setdefault(omission.why, []).append(recipient.address)
        elif history:
            report.note(recipient, "already sent")
        elif not held:
            report.note(recipient, "nothing due")
            problem = f"{recipient.address} gets nothing: none of their classes is open on the as-of date."
            report.findings.append(warning("mail", problem, recipient.where))
    report.findings += dict.fromkeys(each for letter in letters for sheet in letter.sheets for each in sheet.doubts)
    report.findings += (error("mail", f"Not sent to {some(who)}: {why}.") for why, who in holds.items())
    report.findings += (warning("mail", f"Left out for {some(who)}: {why}.") for why, who in omissions.items())
    if superseded:
        problem = f"Documents have changed since they were sent to {some(superseded)}"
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
