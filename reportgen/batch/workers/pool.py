"""Workers on this machine."""

import os
from collections.abc import Collection, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, TypeVar

from reportgen.batch.workers.base import Context, Promise
from reportgen.batch.workers.process import Worker
from reportgen.load.storage import Storage

if TYPE_CHECKING:
    from reportgen.batch.workers.task import Failure, Task
    from reportgen.release.expected_documents import Examiner

R = TypeVar("R")

FEW = 9  # documents that are made sooner than workers start


def usable_cores() -> int:
    """Those this process may run on, within a container's limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_text().split())
    except (OSError, ValueError):
        return cores
    return max(1, min(cores, -(-quota // period)))


class Pool:
    def __init__(self, jobs: int | None, rendered: Collection[str]) -> None:
        """`rendered`: the kinds of document whose code a worker imports while it waits for its first task."""
        self._jobs, self._rendered = jobs, rendered
        self._workers: list[Worker] = []
        self._idle = SimpleQueue[Worker]()
        self._threads = ThreadPoolExecutor(jobs or usable_cores())

    @property
    def count(self) -> int:
        return len(self._workers) or 1

    def expect(self, documents: int) -> None:
        if documents > FEW or (self._jobs or 1) > 1:
            while len(self._workers) < min(self._jobs or usable_cores(), documents):
                self._workers.append(Worker(self._rendered))
                self._idle.put(self._workers[-1])

    def serve(self, examiner: "Examiner", storage: Storage) -> None:
        self._examiner, self._storage, self._context = examiner, storage, Context(examiner.common)

    def submit(self, task: "Task[R]") -> "Promise[R | Failure]":
        from reportgen.batch.workers.inline import Here

        return self._threads.submit(self._perform, task) if self._workers else Here(task, self._examiner)

    def wait(self, promises: list[Any]) -> Iterable[Any]:
        here = [each for each in promises if not isinstance(each, Future)]
        return here[:1] or wait(promises, 1, FIRST_COMPLETED).done  # with a timeout, Ctrl-C gets through on Windows

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.close()

    def _perform(self, task: "Task[R]") -> "R | Failure":
        worker = self._idle.get()
        try:
            return worker.perform(task, self._context, lambda question: question.answer(self._storage))
        finally:
            self._idle.put(worker)
