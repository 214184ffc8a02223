"""Work in this process: for a few documents, quicker than starting a worker."""

import ctypes
import threading
from dataclasses import dataclass
from typing import Generic, TypeVar

from reportgen.batch.workers.task import Failure, Task, perform, timed_out
from reportgen.release.expected_documents import Examiner

R = TypeVar("R")

ONE_AT_A_TIME = threading.Lock()  # neither WeasyPrint nor PDFium may be used by two threads at once


class _TimeIsUp(BaseException):
    """No `except Exception` on the way may swallow it."""


@dataclass(frozen=True, eq=False)
class Here(Generic[R]):
    """Runs when its result is asked for."""

    task: Task[R]
    examiner: Examiner

    def result(self) -> R | Failure:
        # Unlike a signal, this works on Windows and outside the main thread.
        target = (ctypes.c_ulong(threading.get_ident()), ctypes.py_object(_TimeIsUp))
        timer = threading.Timer(self.task.timeout, ctypes.pythonapi.PyThreadState_SetAsyncExc, target)
        with ONE_AT_A_TIME:
            try:
                timer.start()
                try:
                    return perform(self.task, self.examiner)
                finally:
                    timer.cancel()
                    timer.join()
            except _TimeIsUp:
                return timed_out(self.task)
