"""The two tasks that every kind of worker runs: examine a fund, render a document."""

import io
import os
from dataclasses import dataclass
from typing import Protocol, TypeVar

from reportgen import pango
from reportgen.documents.job import Packed, Rendered
from reportgen.model.findings import Finding, ReportError, error
from reportgen.release.expected_documents import Examiner, Expected, Order

R = TypeVar("R", covariant=True)

Failure = tuple[Finding, ...]

PREVIEW_WIDTH = 300  # pixels
LOADING_TIMEOUT = 3600  # seconds; --timeout is for documents, and a large portfolio loads for longer


class Task(Protocol[R]):
    @property
    def name(self) -> str: ...
    @property
    def timeout(self) -> float: ...
    def run(self, examiner: Examiner) -> R: ...


@dataclass(frozen=True)
class Examine:
    order: Order
    timeout: float = LOADING_TIMEOUT

    @property
    def name(self) -> str:
        return f"the figures of {self.order.owner.id}"

    def run(self, examiner: Examiner) -> list[Expected]:
        return examiner.expected(self.order)


@dataclass(frozen=True)
class Render:
    job: Packed
    draft: bool
    timeout: float

    @property
    def name(self) -> str:
        return self.job.stem

    def run(self, examiner: Examiner) -> Rendered:
        if not pango.is_available():
            raise CannotRender(error("pango", pango.advice()))
        files = self.job.render(examiner.common.theme, self.draft)
        return Rendered(files, *_preview(files[f"{self.name}.pdf"]))


class CannotRender(ReportError):
    """It would fail every document, so it stops the build."""


def perform(task: Task[R], examiner: Examiner) -> R | Failure:
    """What fails in one task is its outcome."""
    try:
        return task.run(examiner)
    except CannotRender:
        raise
    except ReportError as failure:
        return failure.findings
    except Exception as failure:
        if os.environ.get("REPORTGEN_DEBUG"):
            raise
        message = f"Making {task.name} failed: {failure!r}. Report this, with the output of REPORTGEN_DEBUG=1."
        return (error("internal", message),)


def timed_out(task: Task[object]) -> Failure:
    advice = "Look for a long loop in your templates, or allow more with --timeout."
    return (error("timeout", f"Making {task.name} was stopped after {task.timeout:g} seconds. {advice}"),)


def _preview(pdf: bytes) -> tuple[bytes, int]:
    """With the number of pages."""
    import pypdfium2

    with pypdfium2.PdfDocument(pdf) as document:
        page = document[0]
        picture = page.render(scale=PREVIEW_WIDTH / page.get_width(), may_draw_forms=False).to_pil()
        picture.save(buffer := io.BytesIO(), "JPEG", quality=80)
        return buffer.getvalue(), len(document)
