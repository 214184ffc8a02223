"""Rendering on a Dask cluster. Jobs and the theme travel as values and documents come back as bytes."""

import pickle
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import CancelledError
from functools import lru_cache
from typing import Any

from reportgen.batch.request import Request
from reportgen.batch.workers.bounded_queue import as_finished
from reportgen.batch.workers.process import Worker
from reportgen.documents.job import Job, Outcome
from reportgen.model.findings import ReportError, error
from reportgen.model.theme import Theme
from reportgen.store.hashes import code_hash
from reportgen.version import __version__

CONNECT_TIMEOUT = 15  # seconds

_thread = threading.local()


class Cluster:
    def __init__(self, request: Request) -> None:
        self._request = request
        self._client: Any = None
        self._threads, self._counted, self._last_staffed = 0, float("-inf"), 0.0

    def expect(self, documents: int) -> None:
        """Connect early, so that a wrong address shows before the loading."""
        if self._client or not documents:
            return
        try:
            from distributed import Client
        except ImportError:
            message = '--scheduler needs Dask. In the folder of reportgen, run: pip install ".[dask]"'
            raise ReportError(error("cluster", message)) from None
        connect: Any = Client
        try:
            self._client = connect(self._request.scheduler, timeout=CONNECT_TIMEOUT, set_as_default=False)
        except (OSError, ValueError, TypeError) as failure:
            raise self._error(f"cannot be reached: {failure}") from None

    def render(self, jobs: Sequence[Job], theme: Theme) -> Iterator[tuple[Job, Outcome]]:
        self.expect(len(jobs))
        client, timeout, code = self._client, self._request.timeout, code_hash()
        self._last_staffed = time.monotonic()
        try:
            # A task and not `scatter`, so that the scheduler can supply it again after a worker dies.
            shared = client.submit(bytes, pickle.dumps(theme), pure=False)
            yield from as_finished(
                jobs,
                lambda: 4 * max(2, self._threads),
                lambda job: client.submit(render_remotely, pickle.dumps(job), shared, code, timeout, pure=False),
                self._wait,
            )
        except ReportError:
            raise
        except (Exception, CancelledError) as failure:  # Dask has no one type for a lost scheduler or worker
            raise self._error(f"failed: {failure!r}") from None

    def close(self) -> None:
        if self._client:
            self._client.close()

    def _wait(self, futures: list[Any]) -> Iterable[Any]:
        if (now := time.monotonic()) > self._counted + 2:
            self._threads, self._counted = sum(self._client.nthreads().values()), now
            if self._threads:
                self._last_staffed = now
            elif now > self._last_staffed + self._request.timeout:
                raise self._error(f"has had no worker for {self._request.timeout:g} seconds")
        if not (done := [future for future in futures if future.done()]):
            time.sleep(0.02)
        return done

    def _error(self, problem: str) -> ReportError:
        advice = "Check the scheduler and its workers; the next build makes what is still missing."
        return ReportError(error("cluster", f"The cluster at {self._request.scheduler} {problem}. {advice}"))


def render_remotely(pickled_job: bytes, pickled_theme: bytes, code: str, timeout: float) -> Outcome:
    """Each of Dask's threads drives a worker process, so a hang or a crash is handled as in a local build."""
    if code != code_hash():
        message = (
            f"A worker of the cluster has another reportgen ({__version__}), or other versions of the libraries "
            "that render. Install the same on every machine, and restart the workers."
        )
        raise ReportError(error("cluster", message))
    job: Job = pickle.loads(pickled_job)
    if not hasattr(_thread, "worker"):
        _thread.worker = Worker([job.content.kind])
    worker: Worker = _thread.worker
    return worker.perform(job, _theme(pickled_theme), timeout)


@lru_cache(maxsize=2)
def _theme(pickled: bytes) -> Theme:
    theme: Theme = pickle.loads(pickled)
    return theme
