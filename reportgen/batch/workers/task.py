"""The one task that every kind of worker runs."""

import io
import os

from reportgen import pango
from reportgen.documents.job import Job, Outcome, Rendered
from reportgen.model.findings import Finding, ReportError, error
from reportgen.model.theme import Theme

PREVIEW_WIDTH = 300  # pixels


def perform(job: Job, theme: Theme) -> Outcome:
    """What fails in one document is its outcome. Raises only for what would fail them all."""
    if not pango.is_available():
        raise ReportError(error("pango", pango.advice()))
    try:
        files = job.render(theme)
        return Rendered(files, preview(files[f"{job.stem}.pdf"]))
    except ReportError as failure:
        return failure.findings
    except Exception as failure:
        if os.environ.get("REPORTGEN_DEBUG"):
            raise
        message = f"Making {job.stem} failed: {failure!r}. Report this, with the output of REPORTGEN_DEBUG=1."
        return (error("internal", message),)


def preview(pdf: bytes) -> bytes:
    import pypdfium2

    with pypdfium2.PdfDocument(pdf) as document:
        page = document[0]
        picture = page.render(scale=PREVIEW_WIDTH / page.get_width(), may_draw_forms=False).to_pil()
        picture.save(buffer := io.BytesIO(), "JPEG", quality=80)
    return buffer.getvalue()


def timed_out(job: Job, seconds: float) -> Finding:
    advice = "Look for a long loop in your templates, or allow more with --timeout."
    return error("timeout", f"Making {job.stem} was stopped after {seconds:g} seconds. {advice}")
