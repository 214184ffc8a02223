"""A real SMTP server on loopback that does as a test tells it."""

import asyncio
import ssl
import threading
from base64 import b64decode
from contextlib import contextmanager
from email import message_from_bytes, policy

import trustme
from aiosmtpd.smtp import SMTP, AuthResult

USER, PASSWORD, TOKEN = "robot@example.org", "pässwort-for-tests", "token-for-tests"
AUTHORITY = trustme.CA()
CERTIFICATE = AUTHORITY.issue_cert("127.0.0.1")


class Mailbox:
    """`replies[step, address]` lists the answers to give first; `cut` and `drop` break off, `stall` waits."""

    def __init__(self):
        self.port = None
        self.envelopes, self.logins, self.tried, self.encrypted = [], [], [], []
        self.replies, self.names = {}, []
        self.stalled, self.go_on = threading.Event(), threading.Event()

    @property
    def to(self):
        return [address for envelope in self.envelopes for address in envelope.rcpt_tos]

    @property
    def messages(self):
        return [parse(envelope.content) for envelope in self.envelopes]

    def _reply(self, step, address):
        return (self.replies.get((step, address)) or [None]).pop(0)

    async def handle_EHLO(self, server, session, envelope, name, responses):
        self.names.append(name)
        if reply := self._reply("EHLO", None):
            server.loop.call_soon(server.transport.close)
            return [reply]
        session.host_name = name
        return responses

    async def handle_MAIL(self, server, session, envelope, address, options):
        if reply := self._reply("MAIL", address):
            return reply
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.tried.append(address)
        if (reply := self._reply("RCPT", address)) == "drop":
            server.transport.abort()
        elif reply == "stall":
            reply = await self._stall()
        if not reply:
            envelope.rcpt_tos.append(address)
        return reply or "250 OK"

    async def handle_DATA(self, server, session, envelope):
        reply = self._reply("DATA", envelope.rcpt_tos[0])
        if reply in (None, "cut", "stall"):
            self.envelopes.append(envelope)
            self.encrypted.append(server.transport.get_extra_info("ssl_object") is not None)
        if reply == "cut":
            server.transport.abort()
        elif reply == "stall":
            reply = await self._stall()
        return reply or "250 Queued"

    async def auth_XOAUTH2(self, server, arguments):
        self.logins.append("XOAUTH2")
        if b64decode(arguments[1]) == f"user={USER}\1auth=Bearer {TOKEN}\1\1".encode():
            return AuthResult(success=True)
        await server.challenge_auth('{"status":"401"}')
        return AuthResult(success=False, handled=False)

    def check_password(self, server, session, envelope, mechanism, data):
        self.logins.append(mechanism)
        if reply := self._reply("AUTH", None):
            return AuthResult(success=False, handled=False, message=reply)
        if (data.login, data.password) == (USER.encode(), PASSWORD.encode()):
            return AuthResult(success=True)
        return AuthResult(success=False, handled=False, message=f"535 5.7.8 Not {data.password.decode()}")

    async def _stall(self):
        self.stalled.set()
        while not self.go_on.is_set():
            await asyncio.sleep(0.01)


def parse(content):
    return message_from_bytes(content, policy=policy.default)


def attachments(message):
    return {part.get_filename(): part.get_content() for part in message.iter_attachments()}


@contextmanager
def serving(security="none", certificate=None, **options):
    mailbox, loop, context = Mailbox(), asyncio.new_event_loop(), None
    if certificate:
        certificate.configure_cert(context := ssl.create_default_context(ssl.Purpose.CLIENT_AUTH))

    def session():
        starttls = context if security == "starttls" else None
        return SMTP(
            mailbox,
            hostname="localhost",
            loop=loop,
            tls_context=starttls,
            auth_require_tls=False,
            authenticator=mailbox.check_password,
            **options,
        )

    server = loop.run_until_complete(
        loop.create_server(session, "127.0.0.1", 0, ssl=context if security == "tls" else None)
    )
    mailbox.port = server.sockets[0].getsockname()[1]
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        yield mailbox
    finally:
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        server.close()
        for task in asyncio.all_tasks(loop):
            task.cancel()
        loop.run_until_complete(asyncio.sleep(0.01))
        loop.close()
