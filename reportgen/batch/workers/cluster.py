"""Workers on a Dask cluster. They share no disk: they ask for each file through the scheduler."""

import pickle
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeVar
from uuid import uuid4

from reportgen.batch.workers.base import Context, Promise, Question
from reportgen.batch.workers.process import Worker
from reportgen.load.storage import Storage
from reportgen.model.findings import ReportError, error
from reportgen.store.hashes import code_hash
from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.batch.workers.task import Failure, Task
    from reportgen.release.expected_documents import Examiner

R = TypeVar("R")

CONNECT_TIMEOUT = 15  # seconds
ANSWER_TIMEOUT = 300

_thread = threading.local()


class Cluster:
    def __init__(self, address: str, timeout: float) -> None:
        self._address, self._timeout = address, timeout
        self._client: Any = None
        self._shared: Any = None
        self._closing = threading.Event()
        self._threads, self._counted, self._last_staffed = 0, float("-inf"), 0.0

    @property
    def count(self) -> int:
        return max(2, self._threads)

    def expect(self, documents: int) -> None:
        """Connect early, so that a wrong address shows before anything is withdrawn."""
        if self._client or not documents:
            return
        try:
            from distributed import Client
        except ImportError:
            message = '--scheduler needs Dask. In the folder of reportgen, run: pip install ".[dask]"'
            raise ReportError(error("cluster", message)) from None
        connect: Any = Client
        try:
            self._client = connect(self._address, timeout=CONNECT_TIMEOUT, set_as_default=False)
        except (OSError, ValueError, TypeError) as failure:
            raise self._error(f"cannot be reached: {failure}") from None

    def serve(self, examiner: "Examiner", storage: Storage) -> None:
        self._context, self._storage = Context(examiner.common), storage

    def submit(self, task: "Task[R]") -> "Promise[R | Failure]":
        with self.guarded():
            if self._shared is None:
                self.expect(1)
                self._last_staffed = time.monotonic()
                # A task and not `scatter`, so that the scheduler can supply it again after a worker dies.
                self._shared = self._client.submit(bytes, pickle.dumps(self._context), pure=False)
                questions = _queue(self._context.id, self._client)
                threading.Thread(target=self._answer, args=(questions,), daemon=True).start()
            future = self._client.submit(perform_remotely, pickle.dumps(task), self._shared, code_hash(), pure=False)
        return _Remote(self, future)

    def wait(self, promises: list[Any]) -> Iterable[Any]:
        with self.guarded():
            if (now := time.monotonic()) > self._counted + 2:
                self._threads, self._counted = sum(self._client.nthreads().values()), now
                if self._threads:
                    self._last_staffed = now
                elif now > self._last_staffed + self._timeout:
                    raise self._error(f"has had no worker for {self._timeout:g} seconds")
            if not (done := [each for each in promises if each.future.done()]):
                time.sleep(0.02)
        return done

    def close(self) -> None:
        self._closing.set()
        if self._client:
            self._client.close()

    @contextmanager
    def guarded(self) -> Iterator[None]:
        try:
            yield
        except ReportError:
            raise
        except (Exception, CancelledError) as failure:  # Dask has no one type for a lost scheduler or worker
            raise self._error(f"failed: {failure!r}") from None

    def _answer(self, questions: Any) -> None:
        """Questions come as plain words, so that nothing from the cluster is unpickled here on their account."""
        with suppress(Exception, CancelledError):  # the client was closed, or is lost: `wait` reports that
            while not self._closing.is_set():
                with suppress(TimeoutError):
                    asker, method, name = questions.get(timeout=1)
                    if method in ("read", "is_file", "names"):
                        _queue(asker, self._client).put(pickle.dumps(Question(method, name).answer(self._storage)))

    def _error(self, problem: str) -> ReportError:
        advice = "Check the scheduler and its workers; the next build makes what is still missing."
        return ReportError(error("cluster", f"The cluster at {self._address} {problem}. {advice}"))


@dataclass(frozen=True, eq=False)
class _Remote:
    cluster: Cluster
    future: Any

    def result(self) -> Any:
        with self.cluster.guarded():
            return pickle.loads(self.future.result())


def perform_remotely(task: bytes, pickled_context: bytes, code: str) -> bytes:
    """Each of Dask's threads drives a worker process, so a hang or a crash is handled as in a local build."""
    if code != code_hash():
        message = (
            f"A worker of the cluster has another reportgen ({__version__}), or other versions of the libraries "
            "that render. Install the same on every machine, and restart the workers."
        )
        raise ReportError(error("cluster", message))
    context = _context(pickled_context)
    if getattr(_thread, "build", None) != context.id:
        _thread.worker = getattr(_thread, "worker", None) or Worker(())
        _thread.questions, _thread.answers, _thread.build = _queue(context.id), _queue(uuid4().hex), context.id

    def ask(question: Question) -> object:
        _thread.questions.put((_thread.answers.name, question.method, question.name))
        return pickle.loads(_thread.answers.get(timeout=ANSWER_TIMEOUT))

    return pickle.dumps(_thread.worker.perform(pickle.loads(task), context, ask))


def _queue(name: str, client: Any = None) -> Any:
    from distributed import Queue, get_client

    queue: Any = Queue
    own: Any = get_client
    return queue(name, client or own())


@lru_cache(maxsize=2)
def _context(pickled: bytes) -> Context:
    context: Context = pickle.loads(pickled)
    return context
