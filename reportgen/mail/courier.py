"""Delivers letters, at a limited rate and with short retries, and keeps the ledger ahead of the server."""

import time
from collections import deque
from collections.abc import Callable

from reportgen.mail.bodies import Letter, Writer
from reportgen.mail.connection.smtp import Server
from reportgen.mail.connection.tls import Unreachable
from reportgen.mail.ledger.month import Ledger, State
from reportgen.mail.message import Message, compose, split
from reportgen.mail.replies import Reply, Verdict, gist
from reportgen.mail.report import Report
from reportgen.mail.streak import Failure, Streak
from reportgen.model.findings import ReportError

PAUSES = (0, 1, 4, 10)  # seconds before each try
PATIENCE = 300  # seconds of such pauses in one run; after that, a message gets two tries and no pause
WINDOW = 61  # seconds: a minute, and one for the message to reach the server

_STATES: dict[Verdict, State] = {"sent": "sent", "unknown": "unknown"}  # a refusal waits for its streak to end


class Courier:
    """`release` is called once, when the first message is about to leave. Call `finish` whatever happens."""

    def __init__(
        self, server: Server, ledger: Ledger, writer: Writer, report: Report, release: Callable[[], None]
    ) -> None:
        self._server, self._ledger, self._writer, self._report = server, ledger, writer, report
        self._release: Callable[[], None] | None = release
        self._streak, self._paused = Streak(ledger, report), 0
        # Begun from the ledger, so that a second run keeps to the limit too.
        self._recent = deque(ledger.recent(writer.settings.per_minute), maxlen=writer.settings.per_minute)

    def deliver(self, letter: Letter, limit: int) -> None:
        """Raises ReportError for what no other recipient would escape."""
        recipient = letter.recipient
        before = self._ledger.last_failure(recipient.key)
        for part in split(letter, self._writer, min(limit, connect(self._server) or limit)):
            message, reply, entry = self._persist(part)
            if reply.verdict == "sent":
                self._report.note(recipient, "sent")
                self._streak.end(cleared=True)
                continue
            if reply.verdict == "unknown":
                self._report.unknown(recipient, message.id, reply.text)
            again = before is not None and gist(before) == gist(reply.text) and reply.verdict != "unknown"
            self._streak.add(Failure(recipient, reply, entry, again))
            return

    def finish(self) -> None:
        self._streak.end()
        self._ledger.leave_trace()

    def _persist(self, letter: Letter) -> tuple[Message, Reply, int]:
        for pause in PAUSES if self._paused < PATIENCE else (0, 0):
            time.sleep(pause)
            self._paused += pause
            self._keep_to_the_rate()
            connect(self._server)
            message = compose(letter, self._writer)
            reply, entry = self._attempt(letter, message)
            if reply.verdict != "later":
                break
            self._server.quit()  # the session may be what is spent: its token, or its number of messages
        return message, reply, entry

    def _attempt(self, letter: Letter, message: Message) -> tuple[Reply, int]:
        files = [sheet.attachment for sheet in letter.sheets]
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
        if not entered:
            return reply, self._ledger.add(letter.recipient.key, message.id, files, state, reply.text)
        self._ledger.settle(entered[0], state, reply.text)
        return reply, entered[0]

    def _keep_to_the_rate(self) -> None:
        if len(self._recent) == self._recent.maxlen and (wait := self._recent[0] + WINDOW - time.time()) > 0:
            if wait > 10:
                self._server.quit()  # servers drop a connection that idles
            time.sleep(min(wait, WINDOW))


def connect(server: Server) -> int | None:
    """With retries. Gives the server's limit on a message's size, if it has one."""
    for pause in PAUSES:
        time.sleep(pause)
        try:
            return server.connect()
        except Unreachable as failure:
            findings = failure.findings
    raise ReportError(*findings)
