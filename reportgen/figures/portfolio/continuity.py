"""Do the valuations and the flows tell one story? A gap between them would pass for a gain or a loss."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.model.findings import Finding, doubt, error
from reportgen.performance.dietz import Flags
from reportgen.performance.lookup import Floats

_LISTED = 5
# A trade's rate differs from the closing rate, so a transfer between currencies cancels only roughly.
_ACROSS_CURRENCIES = 0.03


def check_continuity(book: Book) -> list[Finding]:
    return list(dict.fromkeys([*_arrivals_and_departures(book), *_flows_into_nothing(book), *_transfers(book)]))


def _arrivals_and_departures(book: Book) -> Iterator[Finding]:
    valuations, values, days, day = book.portfolio.valuations, book.values, book.days, book.day
    booked = ~book.kind.among("income")
    keys, inverse = np.unique(book.flow_key[booked], return_inverse=True)
    # The last entry answers for every step without a flow.
    keys, sums = np.append(keys, np.iinfo(np.intp).max), np.bincount(inverse, book.amounts[booked], len(keys) + 1)

    def unexplained(rows: Flags, offset: int, sign: int) -> Flags:
        """The flows of the step cover less than half the value. A derivative may settle at any amount."""
        wanted = book.key[rows] + offset
        at = np.searchsorted(keys, wanted)
        flow, result = np.where(keys[at] == wanted, sums[at], 0), rows.copy()
        result[rows] = np.where(book.derivative[rows], flow == 0, sign * flow / values[rows] < 0.5)
        return result

    def finding(make: Callable[..., Finding], rule: str, text: str, row: int, later: int = 0) -> Finding:
        source, on = book.rows[row], day[row] + later
        if make is error and (empty := _empty_cell(book, valuations.position[source], day[row] + (later or -1))):
            return empty
        facts = {"day": days[on], "before": days[on - 1], "value": f"{valuations.amounts[source]:.2f}"}
        message = f"'{valuations.position[source]}' {text.format(**facts)}"
        return make(rule, message, valuations.at(source), days[on].item())

    held, continued = values != 0, np.append(book.follows[1:], False)
    vanishes = (
        "is worth {value} on {before} and has no value on {day}, with no flow that takes this out. "
        "Add the valuation or the flow. If it was written off, add a row with the value 0."
    )
    gone = unexplained(held & ~continued & (day < len(days) - 1), 0, -1)
    yield from _first(gone, day, lambda row: finding(error, "position-missing", vanishes, row, 1))
    appears = (
        "is worth {value} on {day} and has no value on {before}, with no flow that brings this in. "
        "Add the valuation or the flow. If it is all gain, add a row with the value 0 on {before}."
    )
    new = unexplained(held & ~book.follows & (day > 0) & ~book.derivative, -1, 1)
    yield from _first(new, day, lambda row: finding(error, "position-missing", appears, row))
    falls = "falls from {value} to 0 on {day}, with no flow that takes this out: a loss. If it was sold, add the flow."
    lost = unexplained(held & continued & ~np.roll(held, -1) & ~book.derivative, 0, -1)
    yield from _first(lost, day, lambda row: finding(doubt, "position-zero", falls, row, 1))
    rises = "goes from 0 to {value} on {day}, with no flow that brings this in. If it was bought, add the flow."
    found = unexplained(held & book.follows & ~np.roll(held, 1) & ~book.derivative, -1, 1)
    yield from _first(found, day, lambda row: finding(doubt, "position-zero", rises, row))


def _flows_into_nothing(book: Book) -> Iterator[Finding]:
    """Income may follow a sale, and a position may come and go between two valuations. Other flows need a value."""
    flows, distance = book.portfolio.flows, book.key[book.owner] - book.flow_key
    loose = (distance != 0) & (distance != 1) & book.moving & ~book.derivative[book.owner]
    inverse = np.unique(book.flow_key, return_inverse=True)[1]
    paid, received = (np.bincount(inverse, loose * np.maximum(s * book.amounts, 0))[inverse] for s in (1, -1))
    bad = loose & ((received < paid / 2) | ((distance > 1) & (paid < received / 2)))

    def finding(row: int) -> Finding:
        source, day = book.flow_rows[row], book.days[book.step[row] + 1]
        message = (
            f"'{flows.position[source]}' has this flow, but no value on {day}. "
            "Add the valuation; write 0 if it was worth nothing then."
        )
        empty = _empty_cell(book, flows.position[source], book.step[row] + 1)
        return empty or error("position-missing", message, flows.at(source), day.item())

    yield from _first(bad, book.step, finding)


def _empty_cell(book: Book, position: str, valuation: int) -> Finding | None:
    day = book.days[valuation].item()
    message = f"The value is empty: '{position}' has no value on {day}. Fill it in; write 0 if it was worth nothing."
    where = book.portfolio.valuations.blanks.get((position, day))
    return error("position-missing", message, where, day) if where else None


def _transfers(book: Book) -> Iterator[Finding]:
    transfer = book.kind.among("transfer")
    inverse = np.unique(book.flow_days, return_inverse=True)[1]

    def by_day(amounts: Floats) -> Floats:
        return np.bincount(inverse, transfer * amounts).astype(float)[inverse]

    net, foreign = by_day(book.amounts), ~book.flow_currency.among(book.settings.currency)
    allowed = 0.005 * by_day(np.ones(len(net))) + _ACROSS_CURRENCIES * by_day(np.abs(book.amounts) * foreign)
    bad = np.flatnonzero(transfer & (np.abs(net) > allowed))
    firsts = np.zeros(len(net), bool)
    firsts[bad[np.unique(inverse[bad], return_index=True)[1]]] = True

    def finding(row: int) -> Finding:
        message = (
            f"The transfers of {book.flow_days[row]} add up to {book.settings.currency} {net[row]:.2f}, not to 0. "
            "Add the other side; money from or to the outside is a deposit or withdrawal."
        )
        return error("transfer", message, book.portfolio.flows.at(book.flow_rows[row]), book.flow_days[row].item())

    yield from _first(firsts, book.step, finding)


def _first(bad: Flags, order: np.ndarray, finding: Callable[[int], Finding]) -> list[Finding]:
    rows = np.flatnonzero(bad)
    findings = [finding(row) for row in rows[np.argsort(order[rows], kind="stable")][:_LISTED].tolist()]
    if len(rows) > _LISTED:
        findings[-1] = replace(findings[-1], message=f"{findings[-1].message} Further cases: {len(rows) - _LISTED}.")
    return findings
