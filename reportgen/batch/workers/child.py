"""A worker process: jobs in on standard input, outcomes out on standard output. It ends when its parent does."""

import faulthandler
import gc
import os
import pickle
import sys
from contextlib import suppress

from reportgen import pango
from reportgen.batch.workers.task import perform
from reportgen.documents.kinds import KINDS
from reportgen.model.findings import ReportError


def serve(kinds: list[str]) -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not end up among the replies

    def reply(value: object) -> None:
        pickle.dump(value, replies)
        replies.flush()

    # The slow imports, while the parent is still loading.
    pango.is_available()
    for kind in kinds:
        KINDS[kind].parts()
    gc.freeze()  # layout makes many objects; spare each collection the modules
    reply("ready")
    theme = None
    while True:
        job, new_theme, timeout = pickle.load(sys.stdin.buffer)
        theme = new_theme or theme  # sent once
        assert theme
        # The parent kills a worker that hangs. This is for one whose parent was killed first.
        faulthandler.dump_traceback_later(2 * timeout, exit=True)
        try:
            reply(perform(job, theme))
        except ReportError as failure:
            reply(failure)
        faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        serve(sys.argv[1:])
    os._exit(0)
