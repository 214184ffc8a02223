"""Recipients in a row who got the same answer. Only what follows shows whether they or the server are at fault."""

from dataclasses import dataclass

from reportgen.mail.ledger.month import Ledger
from reportgen.mail.recipients import Recipient
from reportgen.mail.replies import Reply, gist, names_the_address
from reportgen.mail.report import Report, some
from reportgen.model.findings import ReportError, error

SEVERAL = 3
SEVERAL_ADDRESSES = 10  # a firm that closes leaves a few dead addresses side by side


@dataclass(frozen=True)
class Failure:
    recipient: Recipient
    reply: Reply
    entry: int  # in the ledger, where it stands as free to be tried again
    again: bool  # an earlier run got this answer for this recipient


class Streak:
    def __init__(self, ledger: Ledger, report: Report) -> None:
        self._ledger, self._report = ledger, report
        self._failures: list[Failure] = []

    def add(self, failure: Failure) -> None:
        """Raises ReportError when it is time to stop.

        Those who failed alike in an earlier run do not count, so that they never bar the way to the rest.
        """
        reply = failure.reply
        if self._failures and gist(self._failures[0].reply.text) != gist(reply.text):
            self.end()
        self._failures.append(failure)
        if reply.verdict == "account" and (reply.step == "sender" or not failure.again):
            problem = f"The server takes no mail from this account ({reply.text}). No recipient is at fault."
        elif sum(not each.again for each in self._failures) >= self._limit:
            who = some([each.recipient.address for each in self._failures])
            problem = (
                f"The server confirmed none of the messages to {who} ({reply.text}), so the fault is probably its own."
            )
        else:
            return
        for each in self._take():
            self._report.note(each.recipient, "not sent")
        raise ReportError(error("mail", f"{problem} Run `send` again later: it goes on where this one stopped."))

    def end(self, cleared: bool = False) -> None:
        """`cleared`: the server has since taken a message, so it does not refuse everybody."""
        if not self._failures:
            return
        blamed = cleared or len(self._failures) < self._limit
        for each in self._take():
            if blamed and each.reply.verdict == "refused":
                self._ledger.settle(each.entry, "refused", each.reply.text)
                self._report.refused(each.recipient, each.reply.text)
            elif each.reply.verdict != "unknown":
                problem = f"The server did not take the message to {each.recipient.address} for now"
                self._report.note(each.recipient, "not sent", f"{problem} ({each.reply.text}). Run `send` again later.")

    @property
    def _limit(self) -> int:
        return SEVERAL_ADDRESSES if names_the_address(self._failures[0].reply.text) else SEVERAL

    def _take(self) -> list[Failure]:
        failures, self._failures = self._failures, []
        return failures
