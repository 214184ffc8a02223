"""The workbench on a socket."""

import logging
import threading
from contextlib import suppress
from pathlib import Path

from waitress import create_server

from reportgen.load.house import HOUSE_FILE, no_house_file
from reportgen.model.findings import ReportError, error
from reportgen.web.access.door import LOOPBACK, door_for, workbench_settings
from reportgen.web.app import create_app
from reportgen.web.bench import Bench
from reportgen.web.texts.preview import warm_up

_MARGIN = 10  # megabytes over the limit that still get our own page; waitress turns down the rest unread


class Server:
    def __init__(self, root: Path, host: str = LOOPBACK, port: int = 0) -> None:
        if not (root / HOUSE_FILE).is_file():
            raise ReportError(no_house_file(root))
        self.bench = Bench(root.resolve(), door := door_for(root, host))
        app = create_app(self.bench)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page of pictures always queues
        most = round((workbench_settings(root).max_megabytes + _MARGIN) * 1e6)
        try:
            self._server = create_server(
                app, host=host, port=port, threads=8, ident="reportgen", max_request_body_size=most
            )
        except (OSError, ValueError) as failure:
            problem = getattr(failure, "strerror", None) or str(failure).rstrip(".")
            message = f"Cannot listen on {host}, port {port}: {problem}. Choose another with --port."
            raise ReportError(error("serve", message)) from None
        door.port = int(self._server.effective_port)
        # A browser shares cookies among the ports of one address.
        app.config["SESSION_COOKIE_NAME"] = f"reportgen-{door.port}"
        local = f"http://{host}:{door.port}/"
        self.address = f"{local} behind {door.proxy}/" if door.proxy else f"{local}?token={door.token}"

    def run(self) -> None:
        """Until Ctrl-C. Work in progress then stops as if its button were pressed."""
        threading.Thread(target=warm_up, daemon=True).start()
        with suppress(KeyboardInterrupt):
            self._server.run()
        self.bench.jobs.close()
