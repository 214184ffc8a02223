"""A column after reading."""

from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from reportgen.load.tables.cells import Positions


@dataclass(eq=False)
class Parsed:
    values: NDArray[Any]
    style: str = ""
    problems: list[tuple[Positions, str]] = field(default_factory=list)  # cells, and what follows "'cell' ..."
    notes: dict[str, NDArray[Any]] = field(
        default_factory=dict
    )  # masks: "%", "native", "month", "serial", "multiple", a currency

    def take(self, positions: Positions) -> "Parsed":
        """For a column without problems."""
        notes = {note: part for note, mask in self.notes.items() if (part := mask[positions]).any()}
        return Parsed(self.values[positions], self.style, [], notes)
