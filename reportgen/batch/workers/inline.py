"""Rendering in this process: for a few documents, quicker than starting a worker."""

import ctypes
import threading

from reportgen.batch.workers.task import perform, timed_out
from reportgen.documents.job import Job, Outcome
from reportgen.model.theme import Theme

_ONE_AT_A_TIME = threading.Lock()  # neither WeasyPrint nor PDFium may be used by two threads at once


class _TimeIsUp(BaseException):
    """No `except Exception` on the way may swallow it."""


def perform_here(job: Job, theme: Theme, timeout: float) -> Outcome:
    # Unlike a signal, this works on Windows and outside the main thread.
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
    timer = threading.Timer(timeout, interrupt, (ctypes.c_ulong(threading.get_ident()), ctypes.py_object(_TimeIsUp)))
    with _ONE_AT_A_TIME:
        try:
            timer.start()
            try:
                return perform(job, theme)
            finally:
                timer.cancel()
                timer.join()
        except _TimeIsUp:
            return (timed_out(job, timeout),)
