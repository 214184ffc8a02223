"""One worker process, seen from its parent.

It is a fresh interpreter on every system. `multiprocessing` would run the caller's script again, and its pools can
neither stop one task that hangs nor say which task a worker died on.
"""

import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar, cast

from reportgen import pango
from reportgen.batch.workers.base import Context, Question
from reportgen.model.findings import ReportError, error

if TYPE_CHECKING:
    from reportgen.batch.workers.task import Failure, Task

R = TypeVar("R")

Answerer = Callable[[Question], object]

LIFETIME = 1000  # tasks; a fresh process then gives back what the libraries have kept
START_TIMEOUT = 300  # seconds

_LOST = (EOFError, OSError, ValueError, pickle.UnpicklingError)


class Worker:
    """Starts at once, and again whenever it has died. `perform` is for one thread at a time; `close` for any."""

    _process: "subprocess.Popen[bytes]"
    _ready: bool  # its imports are done
    _late: bool  # we killed it for taking too long
    _done: int
    _context: str | None  # the id of the one it holds

    def __init__(self, kinds: Collection[str]) -> None:
        self._kinds = kinds
        self._guard = threading.Lock()
        self._closed = False
        self._start()

    def perform(self, task: "Task[R]", context: Context, answer: Answerer) -> "R | Failure":
        """A worker may be killed through no fault of its task, so each task gets two."""
        from reportgen.batch.workers.task import timed_out

        for _ in range(2):
            if self._done >= LIFETIME or self._process.poll() is not None:
                self._end()
                self._start()
            try:
                if not self._ready:
                    self._ready = self._exchange(None, START_TIMEOUT, answer) == "ready"
                outcome = self._exchange((task, None if context.id == self._context else context), task.timeout, answer)
            except _LOST:
                self._end()
                if self._late and self._ready:
                    return timed_out(task)
                continue
            self._context, self._done = context.id, self._done + 1
            if isinstance(outcome, ReportError):
                raise outcome
            return cast("R | Failure", outcome)
        status = f"exit status {self._process.returncode}"
        if not self._ready:
            raise ReportError(error("worker", f"Worker processes do not start ({status}). Check the installation."))
        message = f"Two workers died while making {task.name} ({status}). If memory is short, lower --jobs."
        return (error("worker", message),)

    def close(self) -> None:
        with self._guard:
            self._closed = True
        self._end()

    def _start(self) -> None:
        paths = os.pathsep.join(str(Path(path).absolute()) for path in sys.path)
        with self._guard:
            if self._closed:
                raise ReportError(error("worker", "The build was stopped."))
            # A worker that is killed cannot remove what its libraries leave behind.
            self._scratch = tempfile.mkdtemp(prefix="reportgen-", dir=pango.temporary_folder())
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "reportgen.batch.workers.child", *self._kinds],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1", "TMPDIR": self._scratch},
                # Ctrl-C is for the parent alone, which then ends its workers.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        self._ready, self._done, self._context = False, 0, None

    def _exchange(self, request: object, timeout: float, answer: Answerer) -> object:
        process, self._late = self._process, False
        assert process.stdin and process.stdout

        def give_up() -> None:
            self._late = True
            process.kill()

        timer = threading.Timer(timeout, give_up)
        timer.daemon = True
        timer.start()
        try:
            while True:
                if request is not None:
                    process.stdin.write(pickle.dumps(request))
                    process.stdin.flush()
                if not isinstance(reply := pickle.load(process.stdout), Question):
                    return reply
                request = answer(reply)
        finally:
            timer.cancel()

    def _end(self) -> None:
        process = self._process
        process.kill()
        process.wait()
        shutil.rmtree(self._scratch, ignore_errors=True)
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
