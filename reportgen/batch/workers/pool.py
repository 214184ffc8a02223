"""Rendering on this machine."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from pathlib import Path
from queue import SimpleQueue

from reportgen.batch.request import Request
from reportgen.batch.workers.bounded_queue import as_finished
from reportgen.batch.workers.inline import perform_here
from reportgen.batch.workers.process import Worker
from reportgen.documents.job import Job, Outcome
from reportgen.model.theme import Theme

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
    def __init__(self, request: Request) -> None:
        self._request = request
        self._workers: list[Worker] = []

    def expect(self, documents: int) -> None:
        """Start the workers that so many documents are worth, so that they warm up meanwhile."""
        if documents > FEW or (self._request.jobs or 1) > 1:
            while len(self._workers) < min(self._request.jobs or usable_cores(), documents):
                self._workers.append(Worker(self._request.documents))

    def render(self, jobs: Sequence[Job], theme: Theme) -> Iterator[tuple[Job, Outcome]]:
        self.expect(len(jobs))
        timeout = self._request.timeout
        if not self._workers:
            yield from ((job, perform_here(job, theme, timeout)) for job in jobs)
            return
        idle = SimpleQueue[Worker]()
        for worker in self._workers:
            idle.put(worker)

        def perform(job: Job) -> Outcome:
            worker = idle.get()
            try:
                return worker.perform(job, theme, timeout)
            finally:
                idle.put(worker)

        threads = ThreadPoolExecutor(len(self._workers))
        try:
            yield from as_finished(
                jobs,
                lambda: 4 * len(self._workers),
                lambda job: threads.submit(perform, job),
                # With a timeout, Ctrl-C gets through on Windows too.
                lambda futures: wait(futures, 1, FIRST_COMPLETED).done,
            )
        finally:
            threads.shutdown(wait=False, cancel_futures=True)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
