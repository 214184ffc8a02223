"""What speaks for or against each row being a total, before any sum is tried."""

from collections.abc import Collection, Sequence

import numpy as np

from reportgen.load.holdings.kinds import group_named, is_collective, is_security, is_total
from reportgen.load.holdings.layout.rows import Rows
from reportgen.load.holdings.layout.totals import Look

_DESCRIBING = ("isin", "code", "price", "asset_class", "instrument", "sector", "country", "currency", "rating", "use")
_IDENTIFYING = ("isin", "code", "price", "maturity")


def looks_of(rows: Rows, entries: list[int], labels: Sequence[str], cash: Collection[int]) -> list[Look]:
    def filled(roles: tuple[str, ...]) -> list[int]:
        counts = np.zeros(len(entries), int)
        for texts in (rows.texts(role) for role in roles if rows.columns(role)):
            counts += np.array([bool(texts[row].strip("-–— ")) for row in entries], bool)
        return list(counts.tolist())

    described, names = filled(_DESCRIBING), rows.texts("name")
    usual = float(np.median(described or [0]))

    def look(row: int, label: str, count: int, identifiers: int) -> Look:
        if names[row] and (identifiers or is_security(label)):
            return "security"
        if is_total(label) and not (label.casefold().startswith("total") and count >= usual > 1 and names[row]):
            return "total"
        if row in cash:
            return "cash"
        if not names[row]:
            return "group" if label else "total"
        if is_collective(label) or ((count < usual or usual < 2) and group_named(label)):
            return "group"
        return "bare" if count < usual / 2 else "open"

    looks = list(map(look, entries, labels, described, filled(_IDENTIFYING)))
    if looks.count("security") >= 2 * looks.count("open"):
        return ["unlike" if each == "open" else each for each in looks]
    return looks
