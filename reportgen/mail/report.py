"""How a mailing went, recipient by recipient."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from reportgen.mail.recipients import Recipient
from reportgen.model.findings import Finding, error

Outcome = Literal["sent", "already sent", "suppressed", "nothing due", "held back", "not sent", "refused", "unknown"]

# A recipient with several outcomes, as for a message in parts, counts under the last of these.
_GRAVITY: tuple[Outcome, ...] = (
    "nothing due",
    "suppressed",
    "already sent",
    "sent",
    "held back",
    "not sent",
    "refused",
    "unknown",
)
_ALWAYS: tuple[Outcome, ...] = ("sent", "already sent", "refused", "unknown")


@dataclass
class Report:
    outcomes: dict[str, Outcome] = field(default_factory=dict)  # by address
    findings: list[Finding] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # of a dry run

    def note(self, recipient: Recipient, outcome: Outcome, problem: str | None = None) -> None:
        self.outcomes[recipient.key] = max(outcome, self.outcomes.get(recipient.key, outcome), key=_GRAVITY.index)
        if problem and (finding := error("mail", problem, recipient.where)) not in self.findings:
            self.findings.append(finding)

    def refused(self, recipient: Recipient, detail: str) -> None:
        advice = f"Correct or remove the address, or try it again with --resend {recipient.address}"
        self.note(recipient, "refused", f"The server refused the message to {recipient.address} ({detail}). {advice}")

    def unknown(self, recipient: Recipient, message_id: str, detail: str) -> None:
        problem = (
            f"It is unknown whether {recipient.address} got the message {message_id} ({detail}). Look it up on the "
            f"server, then run `send` with --mark-sent {recipient.address} or with --resend {recipient.address}"
        )
        self.note(recipient, "unknown", problem)

    def summary(self, dry_run: bool = False) -> str:
        counts = Counter(self.outcomes.values())
        shown = [*_ALWAYS, *(each for each in reversed(_GRAVITY) if counts[each] and each not in _ALWAYS)]
        return ", ".join(f"{counts[each]} {'to send' if dry_run and each == 'sent' else each}" for each in shown)


def some(addresses: list[str]) -> str:
    return ", ".join(addresses[:3]) + (f" and {len(addresses) - 3} more" if len(addresses) > 3 else "")
