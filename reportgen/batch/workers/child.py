"""A worker process: tasks in on standard input, outcomes out on standard output. It ends when its parent does."""

import faulthandler
import gc
import os
import pickle
import sys
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any, Literal

from reportgen import pango
from reportgen.batch.workers.base import Question
from reportgen.batch.workers.task import perform
from reportgen.documents.kinds import KINDS
from reportgen.load.files import Files
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError
from reportgen.release.expected_documents import Examiner

# Laid-out blocks are kept for a few sheets, and so outlive the collection after each. Left alone, they pile up.
SWEEP_EVERY = 10  # tasks


class Parent:
    def __init__(self) -> None:
        self._replies = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)  # what a library prints must not end up among the replies

    def tell(self, value: object) -> None:
        self._replies.write(pickle.dumps(value))
        self._replies.flush()

    def hear(self) -> Any:
        return pickle.load(sys.stdin.buffer)


class ParentsStorage:
    """The house's files, by way of the parent: it reads each once for all its workers."""

    def __init__(self, parent: Parent) -> None:
        self._parent, self._remembered = parent, lru_cache(maxsize=4096)(self._ask)

    def read(self, name: str) -> bytes:
        return bytes(self._ask("read", name))

    def is_file(self, name: str) -> bool:
        return bool(self._remembered("is_file", name))

    def names(self, folder: str) -> tuple[str, ...]:
        return tuple(self._remembered("names", folder))

    def _ask(self, method: Literal["read", "is_file", "names"], name: str) -> Any:
        try:
            self._parent.tell(Question(method, name))
            answer = self._parent.hear()
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            raise SystemExit from None  # it is gone, which is no fault of the file's
        if isinstance(answer, Exception):
            raise answer
        return answer


def serve(kinds: list[str]) -> None:
    parent = Parent()
    for kind in kinds:  # the slow imports, while the parent is still loading
        pango.is_available()
        KINDS[kind].parts()
    gc.freeze()  # layout makes many objects; spare each collection the modules
    parent.tell("ready")
    examiner = None
    for number in count(1):
        task, context = parent.hear()
        if context:  # sent once
            examiner = Examiner(Reader(Files(Path(), ParentsStorage(parent))), context.common)
        assert examiner
        # The parent kills a worker that hangs. This is for one whose parent was killed first.
        faulthandler.dump_traceback_later(2 * task.timeout, exit=True)
        try:
            parent.tell(perform(task, examiner))
        except ReportError as failure:
            parent.tell(failure)
        faulthandler.cancel_dump_traceback_later()
        if number % SWEEP_EVERY == 0:
            gc.collect()


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError, SystemExit):
        serve(sys.argv[1:])
    os._exit(0)
