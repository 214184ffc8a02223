"""`reportgen serve`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import options


def serve(
    folder: options.Dir = Path(),
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="Default: any free port.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Listen here; only behind a login proxy (`workbench: proxy`).")
    ] = "127.0.0.1",
) -> None:
    """Open the folder as a workbench in the browser. Ctrl-C ends it."""
    import threading
    import webbrowser

    from reportgen.web.server import Server

    server = Server(folder, host, port)
    print(server.address, flush=True)
    if not no_browser and not server.bench.door.proxy:
        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    server.run()
