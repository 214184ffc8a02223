"""Delivers letters, at a limited rate and with short retries, and keeps the ledger ahead of the server."""

import time
from collections import deque
from collections.abc import Callable

from reportgen.mail.bodies import Letter, Writer
from reportgen.mail.ledger import Ledger, State
from reportgen.mail.message import Message, compose, split
from reportgen.mail.replies import Reply, Verdict
from reportgen.mail.report import Report
from reportgen.mail.smtp import Server, Unreachable
from reportgen.model.findings import ReportError, error

PAUSES = (0, 1, 4, 10)  # seconds before each try
WINDOW = 61  # seconds: a minute, and one for the message to reach the server

_STATES: dict[Verdict, State] = {"sent": "sent", "refused": "refused", "unknown": "unknown"}


class Courier:
    """`release` is called once, when the first message is about to leave."""

    def __init__(self, server: Server, ledger: Ledger, writer: Writer, release: Callable[[], None]) -> None:
        self._server, self._ledger, self._writer = server, ledger, writer
        self._release: Callable[[], None] | None = release
        # Begun from the ledger, so that a second run keeps to the limit too.
        self._recent = deque(ledger.recent(writer.settings.per_minute), maxlen=writer.settings.per_minute)

    def deliver(self, letter: Letter, limit: int, report: Report) -> None:
        """Raises ReportError for what no other recipient would escape."""
        recipient = letter.recipient
        for part in split(letter, self._writer, min(limit, self._connect() or limit)):
            for pause in PAUSES:
                time.sleep(pause)
                self._keep_to_the_rate()
                self._connect()
                message = compose(part, self._writer)
                if (reply := self._attempt(part, message)).verdict != "later":
                    break
            match reply.verdict:
                case "sent":
                    report.note(recipient, "sent")
                    continue
                case "later":
                    problem = f"The server did not take the message to {recipient.address} for now ({reply.text})."
                    report.note(recipient, "not sent", f"{problem} Run `send` again later.")
                case "refused":
                    report.refused(recipient, reply.text)
                case "unknown":
                    report.unknown(recipient, message.id, reply.text)
                case "account":
                    problem = f"The server takes no mail from this account ({reply.text}). No recipient is at fault."
                    raise ReportError(error("mail", problem, self._writer.settings.at("sender")))
            return

    def _attempt(self, letter: Letter, message: Message) -> Reply:
        files = [(*sheet.key, sheet.path.name, sheet.hash) for sheet in letter.sheets]
        entered: list[int] = []

        def enter() -> None:
            if self._release:
                self._release()
                self._release = None
            # If this process dies from here on, the entry says just what is known.
            detail = "the run ended before the server answered"
            entered.append(self._ledger.add(letter.recipient.key, message.id, files, "unknown", detail))

        reply = self._server.send(letter.recipient.address, message.content, enter)
        self._recent.append(time.time())
        state = _STATES.get(reply.verdict, "failed")
        if entered:
            self._ledger.settle(entered[0], state, reply.text)
        else:
            self._ledger.add(letter.recipient.key, message.id, files, state, reply.text)
        return reply

    def _connect(self) -> int | None:
        for pause in PAUSES:
            time.sleep(pause)
            try:
                return self._server.connect()
            except Unreachable as failure:
                reason = str(failure)
        settings = self._writer.settings
        problem = f"The server {settings.host}:{settings.server_port} cannot be reached ({reason})."
        raise ReportError(error("mail", f"{problem} Check `host`, `port` and `security`.", settings.at("host")))

    def _keep_to_the_rate(self) -> None:
        if len(self._recent) == self._recent.maxlen and (wait := self._recent[0] + WINDOW - time.time()) > 0:
            if wait > 10:
                self._server.quit()  # servers drop a connection that idles
            time.sleep(min(wait, WINDOW))
