"""Keeps the garbage collector from walking a document's boxes again and again while they are being made."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collecting_afterwards() -> Iterator[None]:
    """Use it as a decorator, so that the function's locals are gone by the time of the one collection."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
        gc.collect(0)  # all that was made meanwhile is still in the youngest generation
