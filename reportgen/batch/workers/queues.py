"""Keeps workers busy with a bounded number of tasks, so that results never pile up in memory."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from reportgen.batch.workers.base import Promise, Workers
from reportgen.batch.workers.task import Failure, Task

K = TypeVar("K")
R = TypeVar("R")


def in_order(workers: Workers, tasks: Iterable[tuple[K, Task[R]]], ahead: int) -> Iterator[tuple[K, R | Failure]]:
    """`ahead` tasks per worker run or wait. Each comes with a key, which comes back with its outcome."""
    waiting, running = iter(tasks), deque[tuple[K, Promise[R | Failure]]]()
    while True:
        room = max(0, ahead * workers.count - len(running))
        running += ((key, workers.submit(task)) for key, task in islice(waiting, room))
        if not running:
            return
        key, promise = running.popleft()
        while not list(workers.wait([promise])):
            pass
        yield key, promise.result()


def as_finished(workers: Workers, tasks: Iterable[tuple[K, Task[R]]]) -> Iterator[tuple[K, R | Failure]]:
    waiting, running = iter(tasks), dict[Promise[R | Failure], K]()
    while True:
        for key, task in islice(waiting, max(0, 3 * workers.count - len(running))):
            running[workers.submit(task)] = key
        if not running:
            return
        for promise in workers.wait(list(running)):
            yield running.pop(promise), promise.result()
