"""Work that outlasts a request: a build or a mailing, one at a time."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.web.refusal import Refusal


class Stopped(KeyboardInterrupt):
    """Builds and mailings know how to end on Ctrl-C: they keep what is done."""


@dataclass
class Job:
    kind: Literal["build", "mail"]
    as_of: date
    by: str
    done: int = 0
    total: int = 0
    running: bool = True
    stopping: bool = False
    stopped: bool = False
    counts: dict[str, int] = field(default_factory=dict)  # its result
    findings: Sequence[Finding] = ()

    def progress(self, done: int, total: int) -> None:
        self.done, self.total = done, max(done, total)
        if self.stopping:
            self.stopped = True
            raise Stopped


class Jobs:
    def __init__(self) -> None:
        self.latest: Job | None = None
        self._lock, self._thread = threading.Lock(), threading.Thread()

    @property
    def running(self) -> Job | None:
        return self.latest if self.latest and self.latest.running else None

    def of(self, kind: str, as_of: date) -> Job | None:
        return self.latest if self.latest and (self.latest.kind, self.latest.as_of) == (kind, as_of) else None

    def require_idle(self) -> None:
        if job := self.running:
            raise Refusal(409, "busy", user=job.by)

    def start(self, job: Job, work: Callable[[Job], None]) -> None:
        with self._lock:
            self.require_idle()
            self.latest, self._thread = job, threading.Thread(target=_run, args=(job, work))
            self._thread.start()

    def wait(self) -> None:
        if self._thread.is_alive():
            self._thread.join()

    def close(self) -> None:
        if job := self.running:
            job.stopping = True
        self.wait()


def _run(job: Job, work: Callable[[Job], None]) -> None:
    try:
        work(job)
    except Stopped:
        pass
    except Exception as failure:
        job.findings = [*job.findings, *as_findings(failure)]
    finally:
        job.running = False


def as_findings(failure: Exception) -> Sequence[Finding]:
    if isinstance(failure, ReportError):
        return failure.findings
    if isinstance(failure, OSError):
        return [error("file", f"{failure.strerror or failure}.", Where(failure.filename and str(failure.filename)))]
    return [error("internal", f"reportgen failed: {failure!r}. Report this, with the output of REPORTGEN_DEBUG=1.")]
