"""Files that Windows will not give up at once."""

import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)  # seconds


def patiently(act: Callable[[], T]) -> T:
    """A virus scanner, an indexer or a viewer holds a new file for a moment."""
    for pause in PAUSES:
        try:
            return act()
        except PermissionError:
            time.sleep(pause)
    return act()
