"""A token server on loopback, over TLS, that answers as Microsoft documents."""

import json
import ssl
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl

from tests.mail.server import CERTIFICATE, TOKEN

TENANT = "example.onmicrosoft.example"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        base = f"{self.server.authority}/{TENANT}"
        if self.path != f"/{TENANT}/v2.0/.well-known/openid-configuration":
            return self._answer(400, {"error": "invalid_tenant"})
        ends = {"authorization_endpoint": f"{base}/authorize", "token_endpoint": f"{base}/oauth2/v2.0/token"}
        self._answer(200, ends | {"issuer": f"{base}/v2.0"})

    def do_POST(self):
        self.server.forms.append(dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode())))
        self._answer(*self.server.answer)

    def _answer(self, status, body):
        content = json.dumps(body).encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@contextmanager
def serving_tokens(certificate=CERTIFICATE):
    certificate.configure_cert(context := ssl.create_default_context(ssl.Purpose.CLIENT_AUTH))
    with HTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        server.authority, server.forms = f"https://127.0.0.1:{server.server_port}", []
        server.answer = 200, {"access_token": TOKEN, "token_type": "Bearer", "expires_in": 3599}
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
