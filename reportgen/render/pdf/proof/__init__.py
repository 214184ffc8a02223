"""The proof of a PDF: its text, read back, is held against its HTML, whatever template made it."""

from collections.abc import Iterable
from typing import Any

import pypdfium2

from reportgen.model.findings import ReportError, error
from reportgen.render.pdf.legibility import Statement, statement_findings
from reportgen.render.pdf.proof.completeness import miscounted, unprinted
from reportgen.render.pdf.proof.laid_out import LaidOut
from reportgen.render.pdf.proof.placement import cut_off, off_the_page, overlapping
from reportgen.render.pdf.proof.printed import Printed
from reportgen.render.pdf.weasy import Source

_MOST = 3  # findings of one kind: one fault in the layout seldom hits one word only


def prove(pdf: bytes, document: Any, source: Source, statements: Iterable[Statement]) -> None:
    """`document` is WeasyPrint's. It may be put together from several layouts, of parts of `source`."""
    layouts = [LaidOut(page) for page in document.pages]
    with pypdfium2.PdfDocument(pdf) as read:
        pages = [Printed(page, layout) for page, layout in zip(read, layouts, strict=True)]
        findings = statement_findings(pages, statements)
        faults = [list(miscounted(source, layouts))]
        faults += (
            [f"On page {number}, {fault}" for number, page in enumerate(pages, 1) for fault in check(page)]
            for check in (off_the_page, cut_off, overlapping, unprinted)
        )
    findings += (error("proof", message) for kind in faults for message in list(dict.fromkeys(kind))[:_MOST])
    if findings:
        raise ReportError(*findings)
