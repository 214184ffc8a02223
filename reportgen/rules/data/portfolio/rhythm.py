"""Regular flows that are missing."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.flow_rhythms import Break
from reportgen.model.findings import Finding, doubt


def flows_missing(book: Book, breaks: Sequence[Break]) -> Iterator[Finding]:
    """A file that stops breaks the rhythm of deposits and of withdrawals, and is reported once."""
    said: Break | None = None
    for each in breaks:
        # An old break that never ended must not hide a new one, so they must share most of its time.
        if said and (min(each.until, said.until) - each.after) * 2 > said.until - said.after:
            continue
        said = each
        message = (
            f"{each.flows} of about {book.settings.currency} {each.usual:.0f} came {each.rhythm} up to {each.after}, "
            f"and then none {'up to' if each.stopped else 'before'} {each.until}. A flow that is not listed counts "
            "as a gain or loss. Bring the file up to date; if there were none, waive this."
        )
        row = book.flow_rows[(book.external & (book.flow_days == np.datetime64(each.after))).argmax()]
        yield doubt("flow-missing", message, book.portfolio.flows.at(row), each.after, f"{each.flows}: {each.after}")
