"""One command at a time in a folder. The system frees the lock of a process that dies."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from reportgen.model.findings import ReportError, Where, error
from reportgen.store.atomic import cannot_write

PATIENCE = 600  # seconds


@contextmanager
def locked(folder: Path, name: str = ".lock") -> Iterator[None]:
    lock = FileLock(folder / name)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            logging.getLogger("reportgen").warning("Waiting for another reportgen that is working in %s.", folder)
            lock.acquire(timeout=PATIENCE)
    except Timeout:
        message = "Another reportgen is still working here. Run this again when it has finished."
        raise ReportError(error("busy", message, Where(str(folder)))) from None
    except OSError as failure:
        raise ReportError(cannot_write(folder, failure)) from None
    try:
        yield
    finally:
        lock.release()
