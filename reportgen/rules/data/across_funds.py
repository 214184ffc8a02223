"""The rules that span funds. They need only a summary of each."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Protocol

from reportgen.model.findings import Finding, Where, error

RULES = frozenset({"isin-twice"})


class Named(Protocol):
    @property
    def id(self) -> str: ...
    @property
    def isin(self) -> str | None: ...
    @property
    def closed(self) -> bool: ...
    @property
    def where(self) -> Where: ...


def isin_once(funds: Mapping[str, Iterable[Named]]) -> Iterator[Finding]:
    holders: dict[str, list[tuple[str, Named]]] = {}
    for fund, classes in funds.items():
        for each in classes:
            if each.isin and not each.closed:
                holders.setdefault(each.isin, []).append((fund, each))
    for isin, holding in holders.items():
        listed = ", ".join(f"{fund}/{each.id}" for fund, each in holding[:5])
        for fund, each in holding if len(holding) > 1 else ():
            message = f"{isin} is given to more than one share class: {listed}. Correct one."
            yield replace(error("isin-twice", message, each.where), fund=fund, share_class=each.id)
