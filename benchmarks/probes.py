"""Measurements that each want a process of their own: `python -m benchmarks.probes NAME FOLDER` prints CPU seconds."""

import sys
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.generate import AS_OF, PUBLISHED


def _warm(work: Callable[[int], object], times: int) -> float:
    work(0)
    start = time.process_time()
    for number in range(times):
        work(number)
    return (time.process_time() - start) / times


def figures(folder: Path) -> float:
    """Loading, figures and rules, without the start of the program."""
    import reportgen

    return _warm(lambda _: reportgen.load_folder(folder).check(AS_OF, published=PUBLISHED), 3)


if __name__ == "__main__":
    print({probe.__name__: probe for probe in (figures,)}[sys.argv[1]](Path(sys.argv[2])))
