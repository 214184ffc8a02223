"""The returns of one class, packed: a manifest holds hundreds of thousands."""

from array import array
from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import isnan, nan
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

Pair = tuple[float | None, float | None]  # the return, and the benchmark's


class Returns(Mapping[str, Pair]):
    def __init__(self, pairs: Mapping[str, Any]) -> None:
        self._places = _places(tuple(pairs))
        self._values = array("d")
        for own, benchmark in pairs.values():
            self._values.extend((nan if own is None else own, nan if benchmark is None else benchmark))

    def __getitem__(self, key: str) -> Pair:
        place = 2 * self._places[key]
        own, benchmark = self._values[place : place + 2]
        return None if isnan(own) else own, None if isnan(benchmark) else benchmark

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)

    def __reduce__(self) -> tuple[Any, ...]:
        return Returns, (dict(self),)  # so that the keys are shared again on arrival


@lru_cache(maxsize=1024)
def _places(keys: tuple[str, ...]) -> dict[str, int]:
    return {key: place for place, key in enumerate(keys)}


def packed(value: Any) -> Returns:
    try:
        return value if isinstance(value, Returns) else Returns(value)
    except (TypeError, ValueError, AttributeError):
        raise ValueError("these are no pairs of returns") from None


StoredReturns = Annotated[Mapping[str, Pair], PlainValidator(packed), PlainSerializer(lambda value: dict(value))]
