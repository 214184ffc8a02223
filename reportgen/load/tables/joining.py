"""What several files of one source say, as one. Where they overlap they must agree, or the last by name wins."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from reportgen.load.files import by_name
from reportgen.model.findings import Finding, Where, error, raise_errors
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.source import Source

_SHOWN = 3


class Placed(Protocol):
    @property
    def where(self) -> Where: ...


P = TypeVar("P", bound=Placed)


def ranks(files: NDArray[np.object_]) -> NDArray[np.intp]:
    """The place of each among these files, by name."""
    places = {name: place for place, name in enumerate(sorted(set(files), key=by_name))}
    return np.array([places[name] for name in files], np.intp)


def join_quotes(source: Source, parts: Sequence[Quotes]) -> Quotes:
    """A part may hold a day once for each of its files."""
    if len(parts) == 1 and parts[0].files is None:
        return parts[0]
    quotes = Quotes.joined(parts, source.file)
    assert quotes.files is not None
    quotes = quotes.take(np.lexsort((ranks(quotes.files), quotes.series.index.to_numpy())))
    days, values = quotes.series.index.to_numpy(), quotes.series.to_numpy()
    repeated = days[1:] == days[:-1]
    if not source.corrections:
        differing = np.flatnonzero(repeated & ~np.isclose(values[1:], values[:-1], rtol=1e-12, atol=0))
        raise_errors(
            _conflict(
                f"{quotes.day(n)} has two values: {values[n]:.12g} in {quotes.where(n)} "
                f"and {values[n + 1]:.12g} in {quotes.where(n + 1)}",
                quotes.where(n + 1),
            )
            for n in differing[:_SHOWN].tolist()
        )
    # A value that is only repeated stays with its first file, so that a later one changes nothing for its month.
    changed = np.append(True, ~repeated | (values[1:] != values[:-1]))
    quotes, days = quotes.take(np.flatnonzero(changed)), days[changed]
    return quotes.take(np.flatnonzero(np.append(days[1:] != days[:-1], True)))


def join_rows(
    source: Source, rows: Iterable[P], key: Callable[[P], Hashable], value: Callable[[P], Hashable]
) -> list[P]:
    """For each `key`, the rows of one file. Files agree if their rows with that key have the same values."""
    by_key: dict[Hashable, dict[str, list[P]]] = {}
    for row in (rows := list(rows)):
        by_key.setdefault(key(row), {}).setdefault(row.where.file or "", []).append(row)
    kept, findings = dict[Hashable, str](), list[Finding]()
    for each, files in by_key.items():
        first, *later = sorted(files, key=by_name)
        for file in later:
            if not (differing := _difference(files[first], files[file], value)):
                continue
            if source.corrections:
                first = file
            elif len(findings) < _SHOWN:
                about = ", ".join(str(part) for part in (each if isinstance(each, tuple) else [each]) if part)
                one, other = differing
                findings.append(_conflict(f"{one} and {other} differ for {about.replace(' 00:00:00', '')}", other))
        kept[each] = first
    raise_errors(findings)
    return [row for row in rows if kept[key(row)] == (row.where.file or "")]


def _difference(ones: list[P], others: list[P], value: Callable[[P], Hashable]) -> tuple[Where, Where] | None:
    """A row of each that the other file lacks; failing that, its first."""
    unmatched: dict[Hashable, list[P]] = {}
    for row in ones:
        unmatched.setdefault(value(row), []).append(row)
    extra = []
    for row in others:
        if twins := unmatched.get(value(row)):
            twins.pop()
        else:
            extra.append(row)
    lacking = [row for rows in unmatched.values() for row in rows]
    return ((lacking or ones)[0].where, (extra or others)[0].where) if lacking or extra else None


def _conflict(what: str, where: Where) -> Finding:
    remedy = "Correct one of them, or set `corrections: latest` so that the last file by name wins."
    return error("table", f"{what}. {remedy}", where)
