"""Keeps workers busy with a bounded number of tasks, so that results never pile up in memory."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from reportgen.documents.job import Job, Outcome


def as_finished(
    jobs: Iterable[Job],
    size: Callable[[], int],
    submit: Callable[[Job], Any],
    wait: Callable[[list[Any]], Iterable[Any]],
) -> Iterator[tuple[Job, Outcome]]:
    """`submit` gives a future; `wait` gives those of several futures that are done."""
    waiting = iter(jobs)
    running: dict[Any, Job] = {}
    while True:
        running |= {submit(job): job for job in islice(waiting, max(0, size() - len(running)))}
        if not running:
            return
        for future in wait(list(running)):
            yield running.pop(future), future.result()
